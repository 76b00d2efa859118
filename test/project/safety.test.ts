// Odd names, damaged output and a stranger's configuration.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build, extract, formatDiagnostic } from "../../index.js";
import { DEFAULT_LIMITS } from "../../interpreter/budget.js";
import { toJson } from "../../model/diagnostics.js";
import { settingsOf } from "../../project/options/settings.js";
import { folderWith, nldoc } from "../support/commands.js";
import { codesOf, filesIn, moduleText } from "../support/projects.js";

const configured = (options, files = {}) =>
  folderWith({ "a.lsp": moduleText("a"), "nldoc.config.json": JSON.stringify(options, undefined, 2), ...files });

test("a configuration's budgets are held to 50 times the defaults, and a flag's are not", async () => {
  const cwd = configured({ title: "T", stepsPerForm: 1e12 });
  const { diagnostics } = await extract({ cwd });
  expect(diagnostics).toMatchObject([{ code: "budget-capped", line: 3 }]);
  expect(settingsOf({}, cwd).stepsPerForm).toBe(50 * DEFAULT_LIMITS.formSteps);
  expect(settingsOf({ stepsPerForm: 1e12 }, cwd)).toMatchObject({ stepsPerForm: 1e12, diagnostics: [] });
});

test.each([
  ["deploy.sh", "#!/bin/sh\nrsync site there\n"],
  ["requirements.txt", "flask\nrequests\n"],
  ["data.json", '{ "entries": [] }\n'],
  ["page.html", "<p>Mine</p>\n"],
])("a configuration's output does not replace the user's %s, but a flag does", async (output, text) => {
  const cwd = configured({ output, clean: true }, { [output]: text });
  await expect(build({ cwd })).rejects.toThrow(/does not seem to have written/);
  expect(readFileSync(join(cwd, output), "utf8")).toBe(text);
  await build({ cwd, output });
  expect(readFileSync(join(cwd, output), "utf8")).not.toBe(text);
});

test.each(["api.html", "api.md", "api.txt", "api.json", "api.sexp", "api.sxml", "api.3"])(
  "a configuration's output replaces the %s of an earlier build",
  async (output) => {
    const cwd = configured({ output });
    await build({ cwd });
    writeFileSync(join(cwd, "a.lsp"), moduleText("a", "Reworded."));
    await build({ cwd });
    expect(readFileSync(join(cwd, output), "utf8")).toContain("Reworded.");
  },
);

test("a configuration's clean does not replace a user's file in a folder that it chose", async () => {
  const cwd = configured({ output: "web", clean: true }, { "web/index.html": "Mine" });
  expect((await build({ cwd })).diagnostics).toMatchObject([{ code: "file-in-the-way" }]);
  expect(readFileSync(join(cwd, "web/index.html"), "utf8")).toBe("Mine");
});

test.each([
  ["html", (text) => text.slice(0, 70)],
  ["html", () => ""],
  ["markdown", (text) => text.replace(/(?<=\n.*\n)[^]*/, "")],
])("after a manifest of %s is cut short, the next build leaves no page stale", async (format, cut) => {
  const cwd = folderWith({ "a.lsp": moduleText("a"), "b.lsp": moduleText("b"), "c.lsp": moduleText("c") });
  await build({ cwd, format });
  const manifest = join(cwd, "site/.nldoc-manifest");
  writeFileSync(manifest, cut(readFileSync(manifest, "utf8")));
  writeFileSync(join(cwd, "b.lsp"), moduleText("b", "Reworded."));
  if (format === "html") rmSync(join(cwd, "c.lsp"));
  expect((await build({ cwd, format })).diagnostics).toEqual([]);
  const fresh = folderWith();
  await build({ cwd, format, output: fresh, exclude: ["site"] });
  expect(filesIn(join(cwd, "site"))).toEqual(filesIn(fresh));
});

test.runIf(process.platform === "linux")(
  "an odd name gets a warning with its cause, and the rest is built",
  async () => {
    const long = `${"n".repeat(248)}.lsp`;
    const names = [long, "Case.lsp", "case.lsp", "x.lsp", "x.lsp.html/y.lsp", "z.lsp"];
    const cwd = folderWith(Object.fromEntries(names.map((name, index) => [name, moduleText(`f${index}`)])));
    writeFileSync(Buffer.concat([Buffer.from(`${cwd}/caf`), Buffer.from([0xe9]), Buffer.from(".lsp")]), "");
    mkdirSync(join(cwd, "site/z.lsp.src.html"), { recursive: true });
    const { diagnostics } = await build({ cwd });
    const messages = diagnostics.map(({ message }) => message).join("\n");
    for (const cause of ["not UTF-8", "only in case", "too long", "a folder has its name", "name of its folder"]) {
      expect(messages).toContain(cause);
    }
    expect(Object.keys(filesIn(join(cwd, "site")))).toEqual(expect.arrayContaining(["index.html", "z.lsp.html"]));
  },
);

test("no name starts a line of a CI log, and JSON holds no raw control character", () => {
  const cwd = folderWith({ "a\n::error::x.lsp": "(", "::warning::y.lsp": "(" });
  const { stderr } = nldoc(["build", "-o", "out\n::error::z"], { cwd });
  expect(stderr.trimEnd().split("\n")).toHaveLength(3);
  expect(stderr + nldoc(["build", "no\n::error::such"], { cwd }).stderr).not.toMatch(/^\s*::/m);
  const found = { file: "f", line: 1, column: 1, severity: "warning", code: "syntax", message: "##[error]x" };
  expect(formatDiagnostic(found)).not.toContain("##[");
  expect(toJson(["\x9b31m"])).toBe('["\\u009b31m"]');
  writeFileSync(join(cwd, "c.lsp"), moduleText("c", "Red \x9b31m."));
  for (const format of ["json", "index"]) {
    expect(nldoc(["build", "c.lsp", "-f", format, "-o", "-"], { cwd }).stdout).not.toContain("\x9b");
  }
});

test("a theme that an edited file overrules gets a warning", async () => {
  const cwd = folderWith({ "a.lsp": moduleText("a") });
  await build({ cwd });
  const sheet = Object.keys(filesIn(join(cwd, "site"))).find((path) => /^theme\/.*\.css$/.test(path));
  writeFileSync(join(cwd, "site", sheet), "body { color: red }");
  expect(codesOf(await build({ cwd }))).toEqual([]);
  expect(codesOf(await build({ cwd, theme: "plain" }))).toEqual([`${join(cwd, "site", sheet)} theme-overruled`]);
});

test("an output whose ending is no format's gets a hint that it is a file", () => {
  const cwd = folderWith({ "a.lsp": moduleText("a") });
  expect(nldoc(["build", "-o", "lib.v2"], { cwd }).stderr).toContain("For a folder, say -o lib.v2/");
  expect(nldoc(["build", "-o", "lib.htm"], { cwd }).stderr).not.toContain("For a folder");
});
