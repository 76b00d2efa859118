import { expect, test } from "vitest";
import { ParameterReader } from "../../checks/parameters.js";
import { extractFile } from "../../extractor/newlisp/index.js";
import { entriesOfPage } from "../../model/entries.js";

function parametersOf(text) {
  const { page } = extractFile({ file: "x.lsp", text }, {});
  const placed = entriesOfPage(page).find(({ entry }) => entry.name === "f");
  return new ParameterReader({ pages: [page] }).parametersOf(placed);
}

test.each([
  ["(+ x 1)", "needed"],
  ["(if y x)", "needed"],
  ["(and y x)", "needed"],
  ["(setq x (trim x))", "needed"],
  ["(strict x)", "needed"],
  ["(if x (+ x 1))", "tested"],
  ["(cond (x 1) (true 2))", "tested"],
  ["(when (and y x) (+ x 1))", "tested"],
  ["(if (string? x) (trim x))", "tested"],
  ["(if (= x nil) 0 (+ x 1))", "tested"],
  ["(lenient 1 x)", "tested"],
  ["(set 'x 1) (+ x 1)", "local"],
  ["(dolist (x '(1 2)) (print x))", "local"],
  ["1", "unused"],
])("in the body %s, x is %s", (body, use) => {
  const helpers = "(define (strict a) (+ a 1))\n(define (lenient a b) (if b a))\n";
  expect(parametersOf(`${helpers}(define (f x)\n  ${body})`)).toEqual([{ name: "x", use }]);
});

test.each([
  ["(define (f (x {a b})) x)", '"a b"'],
  ["(define (f (x (+  1\n 2))) x)", "(+ 1 2)"],
  ["(define (f (x nil)) x)", undefined],
  ["(define (f x) (+ 1 (or x 10)))", "10"],
  ["(define (f x) (or x (other)))", undefined],
  ["(define (f x) (unless x (setq x '(1))) x)", "'(1)"],
  ["(set 'f (fn (x , y) (if (nil? x) (set 'x true)) x))", "true"],
])("in %s, the default is %s", (text, code) => {
  expect(parametersOf(text).map((parameter) => parameter.default)).toEqual([code]);
});
