import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withoutIgnored } from "../../checks/ignores.js";
import { badge } from "../../checks/reports/badge.js";
import { REPORTERS } from "../../checks/reports/index.js";
import { check, extract } from "../../index.js";
import { warning } from "../../model/diagnostics.js";
import { folderWith } from "../support/commands.js";

/** The lines on which a finding would be ignored. */
function ignoredLines(lines, isGuide = false) {
  const found = lines.map((_, index) => warning("duplicate", "", { file: "f", line: index + 1 }));
  const kept = withoutIgnored(found, lines.join("\n"), isGuide);
  return found.filter((each) => !kept.includes(each)).map(({ line }) => line);
}

const IGNORE = "; nldoc: ignore syntax, duplicate -- it is meant";

test.each([
  [
    [IGNORE, "(f", " 1)", "(g)"],
    [1, 2, 3],
  ],
  [
    [IGNORE, "", ";; Text.", "", "(f)", ";; More."],
    [1, 2, 3, 4, 5],
  ],
  [
    [IGNORE, ";; @syntax (f)", "", ";; @syntax (g)", "(g)"],
    [1, 2],
  ],
  [
    [";; @syntax (f)", ";; Text.", IGNORE, ";; @syntax (g)", ";; Text.", ";; @syntax (h)"],
    [3, 4, 5],
  ],
  [
    ["(e)", ";; @syntax (f)", ";; Text.", IGNORE, "(f)", "(g)"],
    [2, 3, 4, 5],
  ],
  [
    ["(define (f)", IGNORE, "  (g)", "  (h))"],
    [2, 3],
  ],
  [["(e)", `(f) ${IGNORE}`, "(g)"], [2]],
  [
    ["(e)", "# nldoc: ignore-file duplicate", "(g)"],
    [1, 2, 3],
  ],
  [["; nldoc: ignore syntax", "(f)"], []],
  [['(f "', IGNORE, '")'], []],
])("in %j the lines %j are ignored", (lines, expected) => {
  expect(ignoredLines(lines)).toEqual(expected);
});

test("in a guide, a comment is for the next block, or the one that holds it", () => {
  const lines = ["a", "<!-- nldoc: ignore duplicate -->", "", "```", "b", "", "```", "c", "```", IGNORE, "```", "d"];
  expect(ignoredLines(lines, true)).toEqual([2, 3, 4, 5, 6, 7, 9, 10, 11]);
  expect(ignoredLines(["```", "; nldoc: ignore-file duplicate", "```"], true)).toEqual([]);
});

const STALE = ";; @syntax (gone)\n;; Is no more.\n\n";
const WRONG = ";; @syntax (f)\n;; @example\n;; (f) => 2\n(define (f) 1)\n\n";

test("a comment accepts a warning, in a build too, and a failed example", async () => {
  const cwd = folderWith({
    "m.lsp": `; nldoc: ignore undefined-name\n${STALE}; nldoc: ignore example-failed\n${WRONG}`,
  });
  expect(await check({ cwd })).toMatchObject({
    passed: true,
    examples: [{ verdict: { status: "skipped", reason: "it fails, but example-failed is ignored" } }],
  });
  expect((await extract({ cwd })).diagnostics).toEqual([]);
});

test("a misspelt code in a comment is a finding", async () => {
  const { diagnostics } = await check({ cwd: folderWith({ "m.lsp": "; nldoc: ignore undefind-name\n(define (f))" }) });
  expect(diagnostics).toMatchObject([{ code: "unknown-code", message: expect.stringContaining("undefined-name?") }]);
});

test.each([
  [WRONG, { disable: ["example-failed"] }, {}],
  [WRONG, { examples: false }, {}],
  [";; @example\n;; (g)\n(define (f))", { disable: ["example-error"] }, { allChecks: true }],
  ["(define (f))", { disable: ["coverage"] }, { minCoverage: 50 }],
])("%j passes with %j", async (source, remedy, options) => {
  const cwd = folderWith({ "m.lsp": source });
  expect((await check({ cwd, ...options })).passed).toBe(false);
  expect((await check({ cwd, ...options, ...remedy })).passed).toBe(true);
});

test("a baseline lets only new findings fail, wherever the old ones move", async () => {
  const cwd = folderWith({ "m.lsp": STALE + WRONG });
  const checkOf = (source) => (writeFileSync(join(cwd, "m.lsp"), source), check({ cwd, baseline: "known.json" }));
  expect(await check({ cwd, baseline: "known.json", updateBaseline: true })).toMatchObject({ passed: true });

  expect(await checkOf(`\n\n${WRONG}${STALE}`)).toMatchObject({ passed: true, baseline: { known: 2, gone: 0 } });
  expect(await checkOf(WRONG)).toMatchObject({ passed: true, baseline: { known: 1, gone: 1 } });
  expect(await checkOf(STALE + WRONG.replace("=> 2", "=> 3"))).toMatchObject({ passed: false });
  expect(await checkOf(STALE + WRONG.replace(";; @ex", ";; @example\n;; (f) => 2\n;; @ex"))).toMatchObject({
    passed: false,
  });
  expect((await checkOf(STALE + WRONG + STALE.replace("gone", "lost"))).diagnostics).toMatchObject([{ line: 9 }]);
});

test("an update keeps what was not checked, and drops what is gone", async () => {
  const cwd = folderWith({ "a/m.lsp": WRONG, "b/n.lsp": `${STALE}(define (g))` });
  const update = async (options) => {
    await check({ cwd, baseline: "known.json", updateBaseline: true, ...options });
    return JSON.parse(readFileSync(join(cwd, "known.json"), "utf8")).findings.map(({ file }) => file);
  };
  for (const options of [{}, { inputs: ["b"] }, { examples: false }])
    expect(await update(options)).toEqual(["a/m.lsp", "b/n.lsp"]);
  expect(await check({ cwd, inputs: ["a"], baseline: "known.json" })).toMatchObject({
    passed: true,
    baseline: { gone: 0 },
  });
  rmSync(join(cwd, "a/m.lsp"));
  expect(await update({})).toEqual(["b/n.lsp"]);
});

test.each([
  [undefined, /known.json does not exist. --update-baseline/],
  ['{\n"format": 1,\n<<<<<<<', /known.json:3: this is not valid JSON/],
  ['{ "title": "Mine" }', /known.json:1: this is no baseline/],
  ['{\n"format": 1, "findings": [\n{ "file": 3 }]}', /known.json:3: finding 1 needs/],
])("the baseline %j is refused", async (text, message) => {
  const cwd = folderWith({ "m.lsp": WRONG, ...(text && { "known.json": text }) });
  await expect(check({ cwd, baseline: "known.json", updateBaseline: text !== undefined })).rejects.toThrow(message);
});

test("with nothing to measure, coverage says so", async () => {
  const findings = await check({ cwd: folderWith({ "m.lsp": "(set 'x 1)" }), minCoverage: 90 });
  expect(findings).toMatchObject({ passed: true, coverage: { percent: null } });
  expect(REPORTERS.text(findings)).toContain("Coverage: nothing to measure");
  expect(badge(findings.coverage)).toContain(">n/a<");
});

test("no two cases of a JUnit report have one name", async () => {
  const source = ";; @syntax (f)\n;; @see lost, gone\n(define (f))";
  const report = REPORTERS.junit(await check({ cwd: folderWith({ "a.lsp": source, "b.lsp": source }) }));
  const names = report.match(/(?<=<testcase [^>]* name=")[^"]*/g);
  expect(new Set(names).size).toBe(5);
});
