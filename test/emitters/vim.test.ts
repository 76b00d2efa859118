import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import {
  documentation,
  entry,
  files,
  installedManual,
  LIBRARY,
  MANUAL,
  page,
  saying,
  single,
  withEntries,
} from "./models.js";

const vim = (cwd, ...commands) =>
  run("vim", ["-es", "-N", "-u", "NONE", "-i", "NONE", ...[...commands, "qa!"].flatMap((command) => ["-c", command])], {
    cwd,
  });

/** Checks that `:helptags` makes our tags file and that no link dangles. Gives the tags. */
async function checkedTags(model) {
  const { tags, ...pages } = await files("vim", model);
  const folder = folderWith(pages);
  expect(vim(folder, "helptags .").status).toBe(0);
  expect(readFileSync(join(folder, "tags"), "utf8")).toBe(tags);
  const names = new Set(tags.match(/^\S+/gm));
  const links = [
    ...Object.values(pages)
      .join("")
      .matchAll(/\|(nl-[^|\s]+)\|/g),
  ].map(([, name]) => name);
  expect(links.filter((name) => !names.has(name))).toEqual([]);
  return [...names];
}

testWith("vim")("every name of a library has its tag", async () => {
  expect(await checkedTags(LIBRARY)).toEqual(expect.arrayContaining(["nl-Geo:area", "nl-Geo:height", "nl-Geo:helper"]));
});

testWith("vim")("odd and repeated names get tags of their own, and the documented one comes first", async () => {
  const model = withEntries(...["*x*", "|", "a/b", "日本", "f"].map((name) => entry(name)));
  model.pages.unshift(page("é a.lsp", [{ type: "undocumented", entries: [entry("f")] }]));
  expect(await checkedTags(model)).toEqual(expect.arrayContaining(["nl-starxstar", "nl-bar", "nl-日本", "nl-f~2"]));
  expect((await files("vim", model)).tags).toContain("nl-f\tm.lsp.txt");
});

testWith("vim", "nvim")("users' text defines no tag, in Neovim either", async () => {
  const model = saying("*mine* and *mine*");
  expect((await checkedTags(model)).filter((name) => !name.startsWith("nl-"))).toEqual([]);
  const cwd = folderWith({ "m.txt": await single("vim", model) });
  expect(run("nvim", ["--headless", "-u", "NONE", "-i", "NONE", "-c", "helptags .", "-c", "q"], { cwd }).stderr).toBe(
    "",
  );
});

testWith("vim")("users' text is no modeline", async () => {
  const cwd = folderWith({ "m.txt": await single("vim", saying("vim: set sw=3:")) });
  expect(vim(cwd, "set modeline modelines=5", "edit m.txt", "call setline(1, &sw . &ft)", "1print").stdout).toBe(
    "8help\n",
  );
});

test("users' text is no link, and starts no example", async () => {
  const lines = (await single("vim", saying("|x| >"))).split("\n");
  expect(lines).toContain("`|x|` > ");
});

test("a link is a tag, after its label if that is not the name", async () => {
  const output = await files("vim", LIBRARY);
  expect(output["index.txt"]).toContain("Call |nl-Geo:area|, or read on sides (|nl-lib/geo.lsp-sides|).");
  expect(await single("vim", documentation(LIBRARY.pages[1]))).toContain("\n>\n        (Geo:area 2 3) => 6\n<\n");
});

testWith("vim", MANUAL)("the manual has a tag for each function, and no link dangles", async () => {
  expect(await checkedTags(installedManual().model)).toEqual(
    expect.arrayContaining(["nl-append", "nl-atom?", "nl-star", "nl-+"]),
  );
});
