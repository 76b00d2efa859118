import { expect, test } from "vitest";
import { check } from "../../index.js";
import { folderWith } from "../support/commands.js";

async function findings(files, options = {}) {
  const { diagnostics } = await check({
    cwd: folderWith(typeof files === "string" ? { "m.lsp": files } : files),
    ...options,
  });
  return diagnostics.map(({ file, line, code, message }) => `${file}:${line} ${code} ${message}`);
}

test.each([
  [";; @syntax (f <a> [<b>])\n(define (f a) a)", /^m.lsp:1 syntax-mismatch .* 2 arguments, but f takes only 1/],
  [";; @syntax (f <a> <b>)\n(define (f a , b) a)", /syntax-mismatch/],
  ["(new Class 'C)\n;; @syntax (:m <obj> <x>)\n(define (C:m) 1)", /^m.lsp:2 syntax-mismatch .* takes none/],
  [
    ";; @syntax (f <size>)\n;; @param <sise> How big.\n(define (f size) size)",
    /^m.lsp:2 unknown-param .*did you mean size/,
  ],
  [
    ";; @syntax (G:area)\n;; Text.\n;; See 'G:aera'.\n(define (G:area) 1)",
    /^m.lsp:3 broken-reference .*did you mean G:area/,
  ],
  [";; @syntax (f)\n;; @see vanished\n(define (f) 1)", /^m.lsp:2 broken-reference f refers to vanished/],
  [";; @syntax (f)\n;; See @link #_g there\n(define (f) 1)", /^m.lsp:2 broken-link .*did you mean #_f/],
  [";; @syntax (f)\n;; See @link z.lsp.html there\n(define (f) 1)", /^m.lsp:2 broken-link .*no page/],
  [";; @syntax (sise)\n(define (size) 1)", /undefined-name .*did you mean size/],
  [";; @syntax (f)\n;; @retrun One.\n(define (f) 1)", /^m.lsp:2 unknown-tag /],
  [
    ";; @syntax (f)\n;; One.\n(define (f) 1)\n\n;; @syntax (g)\n(define (g) 1)\n\n;; @syntax (f)\n;; Two.\n",
    /duplicate/,
  ],
])("%j has one finding", async (source, finding) => {
  expect(await findings(source)).toEqual([expect.stringMatching(finding)]);
});

test.each([
  ";; @syntax (f <a> <b> <c>)\n(define (f a) (args))",
  "(define (C:[my name] a) a)",
  ";; @syntax (f <num> | <str>)\n(define (f a) a)",
  ";; @syntax (f <a> ...)\n(define (f a) a)",
  ";; @syntax (f (<var> <list>) '<x>)\n(define-macro (f head x) 1)",
  ";; @syntax (f <file name>)\n;; @param <file name> It.\n(define (f a) a)",
  ";; @syntax (f <bool-fill>)\n;; @param <fill> Whether to.\n(define (f a) a)",
  ";; @syntax (f <int-x>)\n;; @param <x> It.\n(define (f x) x)\n;; @syntax (g <x>)\n;; @param <int-x> It.\n(define (g x) x)",
  ";; @syntax (f <file name> <list of (key value)>)\n(define (f a b) a)",
  ';; @syntax (f [<width> = 80 [<fill> = " "]])\n(define (f a b) a)',
  ";; @syntax (f void)\n;; @param None.\n(define (f) 1)\n;; @syntax (g ())\n;; @param <none>\n(define (g) 1)",
  "(new Class 'C)\n;; @syntax (:m <obj> <x>)\n(define (C:m x) 1)",
  "(context 'G)\n;; @syntax (G:f)\n;; Sets 'G:state'. See 'G:xxx', 'Other:name' and @link #G_f this or @link a.zip that\n;; @see append\n(define (f) (set 'state 1))",
])("%j has none", async (source) => {
  expect(await findings(source)).toEqual([]);
});

test("a guide's links are followed to pages, anchors and files", async () => {
  const readme = "# Top\n\n[a](docs/a.md#use) [m](m.lsp)\n\n[b](docs/b.md)\n\n[c](docs/a.md#usage-notes)\n";
  expect(
    await findings({
      "README.md": readme,
      "docs/a.md": "# A\n\n## Use\n\n[up](../README.md#top)",
      "m.lsp": "(define (f) 1)",
    }),
  ).toEqual([
    expect.stringMatching(/^README.md:5 broken-link .*docs\/b.md/),
    expect.stringMatching(/^README.md:7 broken-link .*no anchor/),
  ]);
});

test("the configuration turns a code off", async () => {
  const files = {
    "m.lsp": ";; @syntax (f <a>)\n(define (f) 1)",
    "nldoc.config.json": '{ "disable": ["syntax-mismatch"] }',
  };
  expect(await findings(files)).toEqual([]);
});

test.each([
  [
    ";; @syntax (f <int-height> <width>)\n(define (f width height) 1)",
    /^m.lsp:1 swapped-parameters .*takes \(width height\)/,
  ],
  [";; @syntax (f <b>)\n(define (f a b) (+ a b))", /^m.lsp:1 missing-parameter \(f b\) lacks a,/],
  ["(new Class 'C)\n;; @syntax (:m <obj>)\n(define (C:m x) (+ (self 1) x))", /missing-parameter .* lacks x,/],
  [";; @syntax (f)\n;; @deprecated\n(define (f) 1)\n(define (g) (map f '(1)))", /^m.lsp:4 deprecated-use f is/],
  [
    ";; @syntax (f)\n;; @deprecated\n;; @example\n;; (f)\n(define (f))\n;; @syntax (g)\n;; @example\n;; (g (f))\n(define (g))",
    /^m.lsp:8 deprecated-use/,
  ],
  ["(define (f) (if-not 1 2) (if-not 3 4))", /deprecated-use if-not .*unless/],
  ["(define (f x)\n  (name x))\n(define (g name) name)", /^m.lsp:2 undefined-call .*use term/],
  ["(define (f x) (map name x))", /undefined-call .*use term/],
  ["(context 'G)\n(define (area) 1)\n(define (f) (aera))", /^m.lsp:3 undefined-call .*did you mean area\?/],
  ["(define (G:area) 1)\n(define (f) (G:aera))", /undefined-call .*did you mean G:area\?/],
  ["(define (f x) (lenght x))", /undefined-call .*did you mean length\?/],
])("%j has one finding with all checks, and none without", async (source, finding) => {
  expect(await findings(source, { allChecks: true })).toEqual([expect.stringMatching(finding)]);
  expect(await findings(source)).toEqual([]);
});

test.each([
  ";; @syntax (enable <id-1> [<id-2> ...])\n;; @param <id> A name.\n(define (enable) (args))",
  ";; @syntax (f <x> <y>)\n(define (f a b) (+ a b))",
  ";; @syntax (f <a> <b>)\n;; @syntax (f <b> <a>)\n(define (f a b) (+ a b))",
  ";; @syntax (f <a>)\n(define (f a b (c 1) tmp) (set 'tmp c) (if b (+ a b tmp) a))",
  ";; @syntax (f <a> ...)\n(define (f a b) (+ a b))",
  "(new Class 'C)\n;; @syntax (:m <x>)\n(define (C:m x) (+ (self 1) x))",
  ";; @syntax (f)\n;; @deprecated\n(define (f) (f))\n;; @syntax (g)\n;; @deprecated\n(define (g) (f))\n(define (h f) (f))",
  "(define (f name) (name 0))",
  "(constant (global 'name) term)\n(define (f x) (name x))",
  "(define (f x) (if (< (sys-info -2) 10200) (name x) (term x)))",
  "(define (f) (when hook (hook)))",
  "(define (f) (visit 1))\n(define (g visit) (f))",
  "(define-macro (html) (args))\n(define (f) (html (body (p))))",
  "(define (f x) (case x (one 1) (two 2)) '(three 3))",
  "(define (f) (Other:call))",
  "(define (f) (push 1 items) (items 0))",
  "(define (f path) (load path) (from-there))",
  '(define (f) (set (sym "made") f) (made))',
])("%j has none with all checks", async (source) => {
  expect(await findings(source, { allChecks: true })).toEqual([]);
});

test("a deprecated function is found in another file, and its namesake is not", async () => {
  const files = {
    "a.lsp": "(context 'A)\n;; @syntax (A:old)\n;; @deprecated\n(define (old) 1)",
    "b.lsp": "(context 'B)\n(define (old) 2)\n(define (f) (old)\n  (A:old))",
  };
  expect(await findings(files, { allChecks: true })).toEqual([expect.stringMatching(/^b.lsp:4 deprecated-use A:old/)]);
});
