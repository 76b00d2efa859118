import { expect, test } from "vitest";
import { run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { files, guide, installedManual, LIBRARY, MANUAL, saying, single } from "./models.js";

const CLEAN = { status: 0, stdout: "", stderr: "" };
const lint = (input) => run("mandoc", ["-T", "lint"], { input });
const shown = (input) =>
  run("mandoc", ["-T", "utf8"], { input, env: { LC_ALL: "C.UTF-8" } }).stdout.replace(/.\x08/gu, "");

test("modules are in section 3, and guides in 7", async () => {
  const output = await files("man", LIBRARY);
  expect(Object.keys(output)).toEqual(["contents.7", "index.7", "lib/geo.lsp.3"]);
  expect(output["lib/geo.lsp.3"]).toContain(".SH NAME\ngeo.lsp \\- Plane geometry\n");
});

testWith("mandoc")("a library passes the lint", async () => {
  const nested = guide(
    "<ul><li><pre>a</pre><li><li><h2>b</h2><blockquote><ol><li>c</ol></blockquote></ul><dl><dt><dd>d</dl><hr>",
  );
  const pages = [
    ...Object.values(await files("man", LIBRARY)),
    await single("man", LIBRARY),
    await single("man", nested),
  ];
  for (const page of pages) expect(lint(page)).toEqual(CLEAN);
});

testWith("mandoc")("users' text stays text", async () => {
  for (const words of [".so x", "'br", "T}", '\\fB\\*(x"é', "_", ".PP"]) {
    const page = await single("man", saying(words));
    const asPlain = shown(await single("man", saying("WORDS")));
    expect(lint(page)).toEqual(CLEAN);
    expect(shown(page).split(words)).toHaveLength(asPlain.split("WORDS").length);
  }
});

testWith("mandoc", MANUAL)("the manual passes the lint", async () => {
  expect(lint(await single("man", installedManual().model))).toEqual(CLEAN);
});
