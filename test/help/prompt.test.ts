import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, nlisp, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { GEO, useCache } from "./support.js";

const env = useCache();

/** What a program prints. Each `(cut)` in it starts a new part. */
function partsOf(source, files = {}) {
  const program = `(define (cut) (print "\\f")) (global 'cut) ${source} (exit)`;
  const { stdout, stderr, status } = nlisp(["-n", "main.lsp"], {
    cwd: folderWith({ ...files, "main.lsp": program }),
    env,
  });
  expect({ stderr, status }, stdout).toEqual({ stderr: "", status: 0 });
  return stdout.split("\f");
}

test("every spelling of help prints the same, for a built-in", () => {
  const calls = ["(help append)", "(help 'append)", "(info append)", "(describe append)", "(doc append)"];
  const parts = partsOf(
    `${calls.join("(cut)")} (cut) (dolist (s '(append)) (help s)) (cut) (context 'C) (help append)`,
  );
  expect(parts[0]).toMatch(/^append\n\n {2}\(append list-1/);
  expect(new Set(parts).size).toBe(1);
});

test("help follows inheritance, and lists a method's classes", () => {
  const shapes = `(new Class 'Shape)\n;; Its surface.\n(define (Shape:area) (self 1))
(new Shape 'Rect)\n(define (Rect:area) (self 2))\n(new 'Rect 'Square)`;
  const source = '(load "shapes.lsp") (help Square:area) (cut) (help :area) (cut) (help :none)';
  const [inherited, all, none] = partsOf(source, { "shapes.lsp": shapes });
  expect(inherited).toMatch(/^Square:area.*Its surface\..*Rect:area.*shapes\.lsp:5\n$/s);
  expect(all).toMatch(
    /^Shape:area\n.*\nRect:area\n.*Overrides: Shape:area.*\nSquare:area is inherited from Rect:area/s,
  );
  expect(none).toContain('no class has the method "none"');
});

test("a loaded module is documented from its comments, until a function is replaced by another", () => {
  const [loaded, context, wrapped, replaced] = partsOf(
    `(load "geo.lsp") (help Geo:area) (cut) (help Geo) (cut)
     (eval-string "(define (area w (h w)) 0)" Geo) (help Geo:area) (cut)
     (define (Geo:area shape) "Newer." 0) (help Geo:area)`,
    { "geo.lsp": GEO },
  );
  expect(loaded).toMatch(/\(Geo:area num-w \[num-h\]\).*quadrangle.*The width.*The area.*=> 6.*geo\.lsp:11/s);
  expect(context).toMatch(/Shapes and their sizes.*Geo:area/s);
  expect(wrapped).toBe(loaded);
  expect(replaced).toMatch(/\(Geo:area shape\)\s+Newer\.\n/);
  expect(replaced).not.toContain("quadrangle");
});

test("a file that is loaded into a context is documented there", () => {
  const [text] = partsOf(`(load "up.lsp" 'Up) (help Up:up)`, { "up.lsp": "; Adds één.\n(define (up x) (+ x 1))" });
  expect(text).toMatch(/\(Up:up x\)\s+Adds één\./);
});

test("def, doc and the clauses of a body document, and print nothing", () => {
  const [silent, ...texts] = partsOf(`
    (eval-string [text]
      (def (f "Scales." n "The number.") {More.} (* n 2))
      (define (g x) (info {Keeps.}) (param x {Anything.}) (returns {The same.}) x)
      (define (h a) a)
      (doc h {Told.} (param a {One end.}) (returns {A float.}))[/text])
    (print (f 2) (g 1) (map g '(3))) (cut) (help f) (cut) (help g) (cut) (help h) (cut)
    (print (map (fn (s) (documentation s)) '(f h cut unknown)))`);
  expect(silent).toBe("41(3)");
  expect(texts).toEqual([
    expect.stringMatching(/\(f n\).*Scales\..*More\..*n +The number\./s),
    expect.stringMatching(/\(g x\).*Keeps\..*x +Anything\..*Returns: The same\./s),
    expect.stringMatching(/\(h a\).*Told\..*a +One end\..*Returns: A float\./s),
    '("Scales.\\n\\nMore." "Told." nil nil)',
  ]);
});

test("help explains itself, searches, and suggests spellings", () => {
  const [usage, search, unknown, symbols] = partsOf(`
    (define (tidy-xml s) s) (define (zap) "Removes a zebra." 1) '(xml-only-read)
    (help) (cut) (help "zebra") (cut) (print (help apend)) (cut) (print (apropos "xml") (symbol? ((apropos "xml") 0)))`);
  expect(usage).toContain("(help name)");
  expect(search).toBe("zap  Removes a zebra.\n");
  expect(unknown).toMatch(/"apend"\. Did you mean append.*\nnil$/);
  expect(symbols).toMatch(/^\(tidy-xml( xml-(error|parse|type-tags))*\)true$/);
});

test("info with a string searches only where it is typed", () => {
  const { stdout } = nlisp(["-n", "-e", '(define (zap) (info "A zebra.") 1) (zap) (info "zebra")'], { env });
  expect(stdout).toMatch(/\n1\nzap {2}A zebra\.\ntrue\n$/);
});

test("source-form gives the latest defining form", () => {
  const forms = partsOf(`
    (define (show s) (print (string (source-form s))) (cut))
    (define x 10) (show 'x)
    (setq x "Hi") (show 'x)
    (let (x 1) (setq x 2)) (show 'x)
    (define-macro (m a) a) (show 'm)
    (macro (twice X) (+ X X)) (show 'twice)
    (define-macro (defun name params) (set name (append (lambda) (list params) (args))))
    (defun half (n) (/ n 2)) (show 'half)
    (set 'form (source-form 'm)) (setf (form 2) 0) (show 'm)
    (show 'append) (print (source-form 'unknown))`);
  expect(forms).toEqual([
    "(define x 10)",
    '(setq x "Hi")',
    '(setq x "Hi")',
    "(define-macro (m a) a)",
    "(macro (twice X) (+ X X))",
    "(define (half n) (/ n 2))",
    "(define-macro (m a) a)",
    "nil",
    "nil",
  ]);
});

test("the sessions in the docs, which redefine and instrument a function, run as shown", () => {
  const page = readFileSync(join(ROOT, "docs/help.md"), "utf8");
  const lines = [...page.matchAll(/^```\n(> .*?)\n```$/gms)].flatMap(([, session]) => session.split("\n"));
  const typed = lines.filter((line) => line.startsWith("> ")).map((line) => line.slice(2));
  expect(typed.join()).toContain("source-form");
  const { stdout } = nlisp(["-n", "-e", typed.join("\n")], { env });
  expect(stdout.trimEnd().split(/ *\n/)).toEqual(lines.filter((line) => !line.startsWith("> ")));
});

const OWN_NAMES = `
  (define (help x) (list 'mine x)) (set 'doc '(7 8)) (println (help 1) (doc 1) info (nil? apropos))
  (context 'C) (define (describe x) (* x 2)) (define (info) 3) (println (describe 2) (info) (symbols))
  (context MAIN) (println (let (documentation first) (documentation '(9))))
  (exit)`;

testWith("newlisp")("a program's own names behave as in newLISP", () => {
  const cwd = folderWith({ "own.lsp": OWN_NAMES });
  expect(nlisp(["-n", "own.lsp"], { cwd, env })).toEqual(run("newlisp", ["-n", "own.lsp"], { cwd }));
});

test("a fresh workspace has none of these symbols", () => {
  const names = '"help" "info" "describe" "doc" "def" "apropos" "documentation" "source-form" "append"';
  const { stdout } = nlisp(["-n", "-e", `(intersect (map term (symbols)) '(${names}))`], { env });
  expect(stdout).toBe('("append")\n');
});

test("the names that a workspace starts with are explained", () => {
  expect(partsOf("(help module) (cut) (help Tree)")).toEqual([
    expect.stringContaining("standard module"),
    expect.stringContaining("dictionary"),
  ]);
});
