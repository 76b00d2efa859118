import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DIFF_REPORTS } from "../../checks/diff/reports.js";
import { inVersionOrder, latestRelease, nextVersion } from "../../checks/diff/versions.js";
import { build } from "../../index.js";
import { diffReleases } from "../../project/releases/diff.js";
import { folderWith, ROOT } from "../support/commands.js";
import { linesOfDiff } from "./support.js";

const project = (files) => folderWith(typeof files === "string" ? { "lib.lsp": files } : files);
const diffOf = (older, newer, options = {}) => diffReleases(project(older), project(newer), options);
const changes = async (older, newer, options?) => linesOfDiff(await diffOf(older, newer, options));

async function indexOf(files, format = "index") {
  const output = join(folderWith(), `index.${format === "sexp" ? "sexp" : "json"}`);
  await build({ inputs: [project(files)], format, output });
  return output;
}

describe("parameters", () => {
  test.each([
    ["(f a b) (+ a b)", "(f a) a", "! changed f the parameter b is removed"],
    ["(f a b c) (+ a b c)", "(f a c) (+ a c)", "! changed f the parameter b is removed"],
    ["(f a b) (- a b)", "(f b a) (- a b)", "! changed f the parameters are reordered, from a b to b a"],
    ["(f a b) (- a b)", "(f a x b) (- a b)", "! changed f the new parameter x comes before others"],
    ["(f a) a", "(f a b) (+ a b)", "! changed f needs the new parameter b"],
    ["(f (a 1)) a", "(f (a 2)) a", "! changed f the default of a is now 2, and was 1"],
    ["(f a) (or a 1)", "(f a) (or a 2)", "! changed f the default of a is now 2, and was 1"],
    ["(f a) (if a 1 2)", "(f (a true)) (if a 1 2)", "! changed f the default of a is now true, and was nil"],
    ["(f (a 1)) (+ a 1)", "(f a) (+ a 1)", "! changed f a has lost its default, 1"],
    ["(f a) (cons a (args))", "(f a) (list a)", "! changed f no longer takes any number of arguments"],
    ["(f a) a", "(f b) b", "changed f the parameter a is now called b"],
    ["(f a (n (length a))) n", "(f b (n (length b))) n", "changed f the parameter a is now called b"],
    ["(f a) a", "(f a (b 1)) (+ a b)", "changed f has the new optional parameter b"],
    ["(f a) a", "(f a b) (if b (+ a b) a)", "changed f has the new optional parameter b"],
    ["(f a) (+ a 1)", "(f (a 0)) (+ a 1)", "changed f a is now optional"],
    ["(f a b) (+ a b)", "(f) (apply + (args))", "changed f takes further arguments"],
    ["(f a) (or a 1)", "(f (a 1)) a", undefined],
    ["(f a) a", "(f a , b) (setq b a)", undefined],
    ["(f a tmp) (setq tmp a) tmp", "(f a) a", undefined],
  ])("from %s to %s", async (older, newer, line) => {
    expect(await changes(`(define ${older})`, `(define ${newer})`)).toEqual(line ? [line] : []);
  });

  test("a parameter that the author marks as optional is", async () => {
    const newer = ";; @syntax (f <a> [<b>])\n(define (f a b) (dup a 2 b))";
    expect(await changes("(define (f a) (dup a 2))", newer)).toEqual(["changed f has the new optional parameter b"]);
  });

  test("keywords of Common Lisp count by their names", async () => {
    const lisp = (list) => ({
      "a.lisp": `(defpackage :p (:export :f))\n(in-package :p)\n(defun f (${list}) "Doc." x)`,
    });
    expect(await changes(lisp("x &key a (b 1) c"), lisp("x &key (b 2) a d"))).toEqual([
      "! changed p:f the default of b is now 2, and was 1; the keyword c is removed; has the new keyword d",
    ]);
  });
});

describe("names", () => {
  const KEPT = "(define (kept) 1)\n";
  test.each([
    ["(define (f) 1)", "", "! removed f is removed"],
    ["", ";; Does it.\n(define (f) 1)", "added f Does it."],
    ["(define (f x) x)", "(define-macro (f x) x)", "! changed f was a function, and is now a macro"],
    ["(define (f) 1)\n(global 'f)", "(define (f) 1)", "! changed f is no longer global"],
    ["(define (f) 1)", ";; @internal\n(define (f) 1)", "! removed f is now internal"],
    [";; @syntax (f)\n(define (f) 1)", ";; @syntax (f)\n", "! removed f is still documented, but no longer defined"],
    ["(define (f) 1)", ";; @deprecated Use kept.\n(define (f) 1)", "deprecated f is deprecated: Use kept."],
    [
      ";; @syntax (f <x>)\n(define (f x) x)",
      ";; @syntax (f <int-x>)\n(define (f x) x)",
      "changed f has other call patterns",
    ],
    [";; One.\n(define (f) 1)", ";; Two.\n(define (f) 1)", undefined],
    [";; @internal\n(define (f a) a)", "", undefined],
    [";; @internal\n(define (f a) a)", ";; @internal\n(define-macro (f) 1)", undefined],
    ["(define (_f) 1)\n(set 'cache '())", "", undefined],
    [";; @syntax (misspelt)\n;; Is not there.\n\n", "", undefined],
    ["(define (Box:Box x) x)", ";; @syntax (Box <x>)\n(define (Box:Box x) x)", undefined],
  ])("from %j to %j", async (older, newer, line) => {
    expect(await changes(KEPT + older, KEPT + newer)).toEqual(line ? [line] : []);
  });

  test("tests are no part of the API", async () => {
    expect(await changes({ "lib.lsp": KEPT, "test/a-test.lsp": "(define (helper) 1)" }, KEPT)).toEqual([]);
  });

  test("a lost alias breaks its callers", async () => {
    const text = "(context 'Long)\n(define (f) 1)\n(context MAIN)\n";
    expect(await changes(`${text}(set 'L Long)`, text)).toEqual(["! changed Long:f can no longer be written L:f"]);
  });
});

describe("classes", () => {
  const SHAPE = "(new Class 'Shape)\n(define (Shape:area) 0)\n";
  const RECT = "(define (Rect:width) (self 1))\n";

  test("a lost parent, and with it a method", async () => {
    expect(await changes(`${SHAPE}(new Shape 'Rect)${RECT}`, `${SHAPE}(new Class 'Rect)${RECT}`)).toEqual([
      "! removed Rect:area is no longer inherited from Shape:area",
      "! changed Rect no longer inherits from Shape",
    ]);
  });

  test("a class between the two, or an override that is dropped, breaks nothing", async () => {
    const older = `${SHAPE}(new Shape 'Rect)${RECT}(define (Rect:area) 1)`;
    const lines = await changes(older, `${SHAPE}(new Shape 'Polygon)\n(new Polygon 'Rect)${RECT}`);
    expect(lines).toEqual(["added Polygon", "changed Rect now inherits from Polygon"]);
  });
});

describe("files", () => {
  const [F, G] = ["(define (f) 1)\n", "(define (g) 2)\n"];
  test.each([
    [{ "a.lsp": F + G }, { "src/b.lsp": F + G }, "! moved a.lsp has moved to src/b.lsp, so a load of it fails"],
    [
      { "a.lsp": F + G },
      { "a.lsp": F, "b.lsp": G },
      "! moved g has moved from a.lsp to b.lsp, which callers must now load",
    ],
    [{ "a.lsp": F + G }, { "a.lsp": `(load "b.lsp")\n${F}`, "b.lsp": G }, "moved g has moved from a.lsp to b.lsp"],
    [
      { "a.lsp": `(load "b.lsp")\n${F}`, "b.lsp": G },
      { "a.lsp": `(load "parts/b.lsp")\n${F}`, "parts/b.lsp": G },
      "moved b.lsp has moved to parts/b.lsp",
    ],
    [{ "a.lsp": F + G, "b.lsp": G }, { "a.lsp": F, "b.lsp": G }, "! removed g is removed from a.lsp"],
  ])("from %j to %j", async (older, newer, line) => {
    expect(await changes(older, newer)).toEqual([line]);
  });
});

describe("behaviour", () => {
  const module = (body, stated) => `;; @syntax (f <x>)\n;; @example\n;; (f 2) => ${stated}\n(define (f x) ${body})\n`;

  test("the old example counts, though the new one was adjusted", async () => {
    const [older, newer] = [module("(* x 2)", 4), module("(* x 3)", 6)];
    expect(await changes(older, newer)).toEqual(["! behaviour f behaves differently: (f 2) gave 4, and now gives 6"]);
    expect(await changes(older, newer, { examples: false })).toEqual([]);
  });

  test("an example that failed before says nothing", async () => {
    expect(await changes(module("(* x 2)", 5), module("(* x 3)", 5))).toEqual([]);
  });

  test("an example follows its file and its function", async () => {
    const other = "(define (g) 1)\n";
    const moved = await changes({ "a.lsp": module("(* x 2)", 4) }, { "b.lsp": module("(+ x x)", 4) });
    const split = await changes(
      { "a.lsp": module("(* x 2)", 4) + other },
      { "a.lsp": other, "b.lsp": module("(+ x x)", 4) },
    );
    expect([...moved, ...split].map((line) => line.split(" ", 3).join(" "))).toEqual(["! moved a.lsp", "! moved f"]);
  });
});

describe("index files", () => {
  const OLDER = "(define (f a b) (+ a b))\n(define (g a) a)\n(define (h a) a)\n(define (gone) 1)";
  const NEWER = "(define (f b a) (+ a b))\n(define (g a (b 1)) b)\n(define (h a b) (if b a))";
  const BOTH = [
    "! removed gone is removed",
    "! changed f the parameters are reordered, from a b to b a",
    "changed g has the new optional parameter b",
  ];

  test.each(["index", "sexp", "json"])("-f %s is compared with code", async (format) => {
    const lines = linesOfDiff(await diffReleases(await indexOf(OLDER, format), project(NEWER), {}));
    expect(lines).toEqual([...BOTH, "changed h has the new optional parameter b"]);
  });

  test("two of them show no body, so a parameter without brackets is needed", async () => {
    const lines = linesOfDiff(await diffReleases(await indexOf(OLDER), await indexOf(NEWER), {}));
    expect(lines).toEqual([...BOTH, "! changed h needs the new parameter b"]);
  });

  test.each(["index.json", "index.sexp", "model.json"])("%s of the first release has no false change", async (file) => {
    const stored = join(ROOT, "test/compatibility/fixtures/format-1");
    const pair = [join(stored, file), join(stored, "project")];
    expect(linesOfDiff(await diffReleases(pair[0], pair[1], {}))).toEqual([]);
    expect(linesOfDiff(await diffReleases(pair[1], pair[0], {}))).toEqual([]);
  });

  test("what only the first release listed is no change, but a name that is gone is one", async () => {
    const record = (name, kind, file, syntax = [], flags = []) => ({
      name,
      kind,
      syntax,
      flags,
      documented: true,
      url: "",
      source: { file, line: 1 },
    });
    const entries = [
      record("Long:f", "function", "lib.lsp", ["(Long:f)"]),
      record("L:f", "function", "lib.lsp", ["(L:f)"]),
      record("Long:gone", "function", "lib.lsp", ["(Long:gone)"]),
      record("made", "function", "lib.lsp", ["(made)"]),
      record("show", "function", "main.lisp", ["(show println x)"]),
      record("helper", "function", "test/a-test.lsp", ["(helper)"]),
      record("scratch", "variable", "test/a-test.lsp"),
    ];
    const index = join(folderWith({ "i.json": JSON.stringify({ format: 1, entries }) }), "i.json");
    const code = {
      "lib.lsp": "(context 'Long)\n(define (f) (set 'MAIN:made (fn () 1)))\n(context MAIN)\n(set 'L Long)",
      "main.lisp": "(context MAIN)\n(define (show x) (println x))",
      "test/a-test.lsp": "(define (helper x) x)",
    };
    expect(linesOfDiff(await diffReleases(index, project(code), {}))).toEqual(["! removed Long:gone is removed"]);
  });

  test.each([
    ["", /is not an index/],
    ['{"format":1,"entries":[\n{"name"', /x\.json:2: this is not valid JSON/],
    ['{"format":1,"entries":[{"name":1}]}', /is damaged: entry 1/],
    ['{"format":1,"pages":[{}]}', /is damaged/],
    ['{"format":2,"entries":[]}', /only a later release/],
    ['(("format" 1) ("entries" (', /is not an index, or is cut short/],
  ])("%j is refused", async (text, message) => {
    const file = join(folderWith({ "x.json": text }), "x.json");
    await expect(diffReleases(file, file, {})).rejects.toThrow(message);
  });
});

test("a name stays text in every report", async () => {
  const { diff } = await diffOf("(define (f) 1)", "(define (f) 1)\n;; A *b* <i>\x1b.\n(define ([a`b\n::error::c]) 1)");
  expect(DIFF_REPORTS.markdown(diff)).toMatch(/^- `` \(\[a`b ::error::c\]\) ``: /m);
  for (const format of ["text", "github"]) expect(DIFF_REPORTS[format](diff)).not.toMatch(/^\s*::error|\x1b/m);
});

describe("version numbers", () => {
  const order = (names, dates = []) =>
    inVersionOrder(names.map((name, index) => ({ name, date: dates[index] ?? 0 }))).map(({ name }) => name);

  test("are ordered by their parts, with a pre-release before its release", () => {
    const sorted = ["tip", "v1.2", "1.9", "v1.10-rc2", "v1.10-rc10", "v1.10", "release/2.0.0"];
    expect(order(sorted.toReversed())).toEqual(sorted);
  });

  test("a tag without one goes by its date, and is the latest release only if all are such", () => {
    expect(order(["wip", "v1", "v2"], [2, 1, 3])).toEqual(["v1", "wip", "v2"]);
    const latest = (...names) => latestRelease(names.map((name) => ({ name, date: 0 }))).name;
    expect([latest("v1.2", "build-77", "wip"), latest("r7", "wip"), latest("ant", "bee")]).toEqual([
      "v1.2",
      "r7",
      "bee",
    ]);
  });

  test("are decimals only where the dates say so", () => {
    expect(order(["0.51", "0.6", "v0.71"], [1, 2, 3])).toEqual(["0.51", "0.6", "v0.71"]);
    expect(order(["0.51", "0.6", "v0.71"], [2, 1, 3])).toEqual(["0.6", "0.51", "v0.71"]);
    expect(order(["1.10", "1.9"], [1, 2])).toEqual(["1.9", "1.10"]);
  });

  test.each([
    ["v1.2.3", "major", "v2.0.0"],
    ["v1.2.3", "minor", "v1.3.0"],
    ["release/1.2", "patch", "release/1.2.1"],
    ["0.4.2", "major", "0.5.0"],
    ["0.4.2", "minor", "0.4.3"],
    ["v2.0.0-rc1", "major", "v2.0.0"],
    ["v2.1.0-rc1", "major", "v3.0.0"],
    ["tip", "minor", undefined],
  ])("after %s, a %s change gives %s", (current, level, version) => {
    expect(nextVersion(current, [{ level }])).toEqual({ level, version });
  });
});
