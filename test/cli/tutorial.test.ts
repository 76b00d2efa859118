import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, nldoc, ROOT } from "../support/commands.js";
import { filesIn } from "../support/projects.js";

const tutorial = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8");
const blocksOf = (language) =>
  [...tutorial.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(([, code]) => code);

test("the tutorial's files and commands do what it says", () => {
  const [bare, described] = blocksOf("lisp");
  const cwd = folderWith({ "shapes.lsp": bare });
  expect(nldoc(["build", "-f", "text", "-o", "-"], { cwd }).stdout).toContain("(Shapes:total-area sizes)");
  writeFileSync(join(cwd, "shapes.lsp"), described);
  mkdirSync(join(cwd, "tools"));
  writeFileSync(join(cwd, "tools/nldoc-0.1.0.tgz"), "");
  for (const command of blocksOf("sh").filter((line) => !line.includes("serve"))) {
    expect(nldoc(command.trim().split(" ").slice(1), { cwd })).toMatchObject({ status: 0 });
  }
  const files = filesIn(cwd);
  expect(files["site/shapes.lsp.html"]).toMatch(/Adds up the <a href="#Shapes_area"/);
  expect(Object.keys(files)).toEqual(expect.arrayContaining([".github/workflows/nldoc.yml", "nldoc-baseline.json"]));
  writeFileSync(join(cwd, "shapes.lsp"), described.replace("=> 6", "=> 7"));
  expect(nldoc(["check"], { cwd }).status).toBe(1);
});
