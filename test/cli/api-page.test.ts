// Runs the examples of docs/api.md against the bundled package.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT, run } from "../support/commands.js";
import { filesIn, moduleText } from "../support/projects.js";

function runExampleUnder(heading) {
  const page = readFileSync(join(ROOT, "docs/api.md"), "utf8");
  const [, example] = /```js\n(.*?)```/s.exec(page.slice(page.indexOf(`# ${heading}\n`)));
  const cwd = folderWith({
    "example.mjs": example,
    "lib/geo.lsp": moduleText("area", 'Measures a "shape". Quickly.'),
    "lib/geo-test.lsp": moduleText("probe"),
  });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/nldoc"), "junction");
  const { status, stdout, stderr } = run(process.execPath, ["example.mjs"], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return { cwd, stdout };
}

test("a whole build", () => {
  const { cwd, stdout } = runExampleUnder("The library");
  expect(stdout).toMatch(/^\d+ files\n$/);
  expect(filesIn(join(cwd, "public"))["index.html"]).toContain("Geometry");
});

test("transforming the model", () => {
  const { stdout } = runExampleUnder("Transforming the model");
  expect(stdout).toContain("(area x)");
  expect(stdout).not.toContain("probe");
});

test("adding a format", () => {
  const { cwd } = runExampleUnder("Adding a format");
  expect(filesIn(join(cwd, "tables"))["names.csv"]).toBe(
    '"area","geo.lsp","Measures a ""shape""."\n"probe","geo-test.lsp","Does it."\n',
  );
});
