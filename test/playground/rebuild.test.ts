import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, nldoc } from "../support/commands.js";
import { filesIn } from "../support/projects.js";

test("a rebuild takes a button away when another file makes its example need a hidden module", () => {
  // The highlighter takes `rate` for a parameter, and so does not look it up.
  const cwd = folderWith({ "docs/use.md": "```newlisp\n(define (f rate) rate)\n```\n", "a.lsp": "(define (other) 1)" });
  const cache = folderWith();
  const buttons = (output, ...flags) => {
    expect(nldoc(["build", "--no-source-pages", "-o", output, ...flags], { cwd }).status).toBe(0);
    return filesIn(join(cwd, output))["docs/use.html"].match(/data-example/g)?.length ?? 0;
  };
  const [warm, cold] = [() => buttons("site", "--cache", cache), () => buttons("cold", "--no-cache")];
  expect(warm()).toBe(1);
  writeFileSync(join(cwd, "a.lsp"), "(define (rate) 1)");
  expect([warm(), cold()]).toEqual([0, 0]);
});
