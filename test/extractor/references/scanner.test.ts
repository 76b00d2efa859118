import fc from "fast-check";
import { expect, test } from "vitest";
import { scanReferences } from "../../../extractor/newlisp/references/scanner.js";
import { parseFile } from "../../../extractor/newlisp/static.js";

const scan = (text) => scanReferences(parseFile({ file: "a.lsp", text }, {}));
/** What becomes of each `x`. */
const rolesOfX = (text) =>
  scan(text)
    .filter(({ written }) => written === "x")
    .map(({ role, binding }) => (binding && role !== "binding" ? "local" : role))
    .join(" ");

test.each([
  ["(x x 'x '(x) \"x\" {x} [text]x[/text]) ; x", "call value quoted data"],
  ["(define (x) 1) (define x 1) (set 'x 1 x 2) (setq x x)", "definition definition assignment value assignment value"],
  ["(define (f x) (x 1)) (x)", "binding local call"],
  ["(define (f (a x) , x) x)", "value binding local"],
  ["(map (fn (x) x) x)", "binding local value"],
  ["'(lambda (x) x)", "binding local"],
  ["(let (x x y x) x) x", "binding value value local value"],
  ["(let ((x x) y) x)", "binding value local"],
  ["(letn ((x x) (y x)) x)", "binding value local local"],
  ["(letex (x 1) '(f x))", "binding local"],
  ["(local (a x) (set 'x 1))", "binding local"],
  ["(dolist (x x (> x 1)) x)", "binding value local local"],
  ["(for (x 1 x 1 x) x)", "binding value local local"],
  ["(doargs (x x) x) (dotimes (x 2) x) (dotree (x A) x)", "binding local local binding local binding local"],
  ["(while (x) x)", "call value"],
  ["(cond (x x) ((x) 1))", "value value call"],
  ["(case x (x x))", "value data value"],
  ["(catch (x) 'x) (global 'x) (= a 'x) (quote x)", "call assignment declaration data quoted"],
  ["(defun f (x) x) (defun x () 1)", "binding local definition"],
  ["(x) (exit) x marks the spot", "call"],
  ["(define (f x) (g x", "binding local"],
])("%s", (text, expected) => expect(rolesOfX(text)).toBe(expected));

test("a name gets the context that it is read in, unless it is global", () => {
  const text = `(global 'g) (context 'A) (f g B:f MAIN:f (open)) (define (A:open) (open)) (context MAIN) f`;
  const names = scan(text).map(({ name }) => name);
  expect(names.slice(4).join(" ")).toBe("A:f g B:f f open define A:open A:open context MAIN f");
});

test("a use knows its outermost definition, its call and the call around it", () => {
  const text = "(define (f) (define (g) (h (x 1)))) (set 'k (fn () (x)) 'v (x))";
  const [first, ...others] = scan(text).filter(({ written }) => written === "x");
  expect([first, ...others].map(({ owner }) => owner)).toEqual(["f", "k", undefined]);
  expect([text.slice(first.form.start, first.form.end), first.enclosing.name]).toEqual(["(x 1)", "h"]);
});

test("a method has the class of its object, where the code shows that", () => {
  const text = `(define (A:f o) (:m (self)) (:m (self 1)) (:m o) (let (b (B)) (:m b)))
    (set 'c (C)) (: m c) (map (curry :m) all)`;
  const methods = scan(text).filter(({ name }) => name === ":m");
  expect(methods.map(({ receiver }) => receiver)).toEqual(["A", undefined, undefined, "B", "C", undefined]);
});

test("a member of a context that a local holds is no name of the project", () => {
  expect(scan("(define (f db) (db:query))").at(-1).binding).toMatchObject({ written: "db" });
});

test("any text gives references that are in order and spelt as in the text", () => {
  const pieces = ["(", ")", "'", ":", " ", "x ", "A:x ", "(define ", "(let (", "(defun ", "(set ", "(case ", "(for "];
  const texts = fc.array(fc.constantFrom(...pieces), { size: "large" }).map((parts) => parts.join(""));
  const holds = (text) =>
    scan(text).every(
      ({ start, end, written }, at, all) => text.slice(start, end) === written && start >= (all[at - 1]?.end ?? 0),
    );
  fc.assert(fc.property(texts, holds), { seed: 1, numRuns: 500 });
  expect(scan(`${"(let (a ".repeat(990)}x${"))".repeat(990)}`).at(-1).written).toBe("x");
});
