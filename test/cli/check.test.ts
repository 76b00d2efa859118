import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILTINS } from "../../interpreter/builtins/index.js";
import { folderWith, nldoc, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const SOUND =
  ";; @syntax (f)\n;; One.\n;; @example\n;; (f) => 1\n(define (f) 1)\n(define (g) 2)\n(define-macro (h) 3)\n(set 'v 1)\n";
const FAULTY = ';; @syntax (f <x>)\n;; @example\n;; (f) => "<a>\n;; ::error::x%"\n(define (f) 1)\n';

const checked = (source, ...args) => nldoc(["check", ...args], { cwd: folderWith({ "lib/a,b.lsp": source }) });

test("the example library passes", () => {
  const { status, stdout, stderr } = nldoc(["check", "examples"], { cwd: ROOT });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/Examples: \d\d passed, 0 failed/);
});

test("examples have every built-in, in the bundle too", () => {
  const names = Object.keys(BUILTINS).map((name) => `"${name}"`);
  const { stdout } = checked(`;; @syntax (f)
;; @example
;; (f) => ()
(define (f) (clean (fn (name) (primitive? (eval (sym name MAIN)))) '(${names.join(" ")})))
`);
  expect(stdout).toContain("Examples: 1 passed, 0 failed");
});

test("coverage counts functions and macros, and names the place of each that lacks docs", () => {
  const { status, stdout } = checked(SOUND, "--min-coverage", "33.3");
  expect(status).toBe(0);
  expect(stdout).toContain("Not documented\n  lib/a,b.lsp:6: g\n  lib/a,b.lsp:7: h\n");
  expect(stdout).toContain("Coverage: 33.3% (1 of 3 functions and macros).");
  expect(checked(SOUND, "--min-coverage", "34")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("below the minimum of 34%"),
  });
  expect(checked(SOUND, "--min-coverage", "much").status).toBe(2);
});

test("the badge shows the coverage", () => {
  const cwd = folderWith({ "m.lsp": SOUND });
  expect(nldoc(["check", "--badge", "out/docs.svg"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "out/docs.svg"), "utf8")).toMatch(/^<svg [^]*>33%<\/text>/);
  expect(nldoc(["check", "--badge", "m.lsp"], { cwd }).status).toBe(2);
});

test("people see expected beside actual, and warnings on standard error", () => {
  const { status, stdout, stderr } = checked(FAULTY);
  expect(status).toBe(1);
  expect(stdout).toMatch(/lib\/a,b.lsp:3:1: error: .*\n {2}code: +\(f\)\n {2}expected: "<a>\n.*\n {2}actual: +1\n/);
  expect(stderr).toMatch(/^lib\/a,b.lsp:1:1: warning: .*\[syntax-mismatch\]\n$/);
});

test("a user's text cannot start a GitHub command", () => {
  const commands = checked(FAULTY, "--reporter", "github").stdout.match(/^\s*::.*/gm);
  expect(commands).toEqual([
    expect.stringMatching(/^::warning file=lib\/a%2Cb.lsp,line=1,col=1,title=syntax-mismatch::/),
    expect.stringMatching(/^::error file=lib\/a%2Cb.lsp,line=3,.*%0A +::error::x%25/),
  ]);
});

testWith("newlisp")("the JUnit report is well-formed XML with each failure", () => {
  const cwd = folderWith({ "report.xml": checked(FAULTY, "--reporter", "junit").stdout });
  const count = `(length (ref-all "failure" (xml-parse (read-file "report.xml"))))`;
  expect(run("newlisp", ["-n", "-e", count], { cwd }).stdout).toBe("2\n");
});

test("the JSON report has everything", () => {
  expect(JSON.parse(checked(SOUND, "--reporter", "json").stdout)).toMatchObject({
    format: 1,
    passed: true,
    diagnostics: [],
    examples: [{ file: "lib/a,b.lsp", line: 4, name: "f", verdict: { status: "passed" } }],
    coverage: { documented: 1, total: 3, modules: [{ undocumented: [{ name: "g" }, { name: "h" }] }] },
  });
});
