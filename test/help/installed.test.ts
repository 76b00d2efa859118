import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installedHelp } from "../../help/installed.js";
import { BUILTINS } from "../../interpreter/builtins/index.js";
import { folderWith } from "../support/commands.js";
import { NEWLISP_DOCS, testWith } from "../support/programs.js";

const MANUAL = join(NEWLISP_DOCS, "newlisp_manual.html");
const helpWith = (manual, modules = "/absent") => installedHelp({ manual, modules }, folderWith());

test("without a manual, every built-in is described by its declaration", () => {
  const { builtins, standard } = helpWith(undefined);
  const listed = new Map(builtins.listings().map(({ name, summary }) => [name, summary]));
  expect(Object.keys(BUILTINS).filter((name) => !listed.get(name))).toEqual([]);
  expect(builtins.named("append")[0].record).toMatchObject({ kind: "builtin", text: BUILTINS.append.summary });
  expect(builtins.named("setq")[0].record.syntax).toEqual([expect.stringMatching(/^\(setq /)]);
  for (const name of ["source-form", "module", "Class", "nil", "$idx"]) expect(standard.named(name)).toHaveLength(1);
});

test("a manual that is none leaves the declarations", () => {
  const { builtins } = helpWith(join(folderWith({ "manual.html": "\0\0\0" }), "manual.html"));
  expect(builtins.named("append")[0].summary).toBe(BUILTINS.append.summary);
});

testWith(MANUAL)("the manual describes the built-ins, and those that share an entry get their own summary", () => {
  const { builtins } = helpWith(MANUAL);
  expect(builtins.named("append")[0].record.examples.length).toBeGreaterThan(1);
  expect(builtins.named("*")[0].summary).toBe(BUILTINS["*"].summary);
});

test("the standard modules are read again when one changes", () => {
  const modules = folderWith({ "m.lsp": ";; @module m\n;; @description Sums.\n(context 'M)\n; Old.\n(define (f) 1)" });
  const { standard } = helpWith(undefined, modules);
  expect(standard.named("M:f")).toMatchObject([{ summary: "Old.", isStandard: true, path: join(modules, "m.lsp") }]);
  for (const name of ["m", "m.lsp", "M"]) expect(standard.named(name)[0].summary).toBe("Sums.");
  writeFileSync(join(modules, "m.lsp"), '(define (M:f) "Newer." 1)');
  expect(standard.named("M:f")[0].summary).toBe("Newer.");
});
