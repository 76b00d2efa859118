import fc from "fast-check";
import { expect, test } from "vitest";
import { print } from "../../../extractor/lisps/datum.js";
import { read } from "../../../extractor/lisps/reader.js";
import { readProject } from "./support.js";

test.each([
  ["a #| (b #| c |# |# d", "(a d)"],
  ['(#\\( #\\) #\\; #\\" #\\Space #\\\\ x)', '((#\\( #\\) #\\; #\\" #\\Space #\\\\ x))'],
  ["(#+sbcl a #-sbcl b #+(or) c #+nil d #-(or) e #+(and unix (not ccl)) f)", "((a e f))"],
  ["(#+ccl #+ccl a b)", "((b))"],
  ['#.(error) `(a ,b ,@c) #\'f #(1 2) #p"x"', '(#.(error) `(a ,b ,@c) #\'f #(1 2) #p"x")'],
  ["|a (b| |UP| a\\ b Pkg::Name :key #:free 1+ 1/2 größe", "(|a (b| up |A B| pkg:name :key :free 1+ 1/2 größe)"],
])("Common Lisp reads %s", (source, printed) => {
  const { forms, problems } = read(source, "common-lisp");
  expect(print(forms)).toBe(printed);
  expect(problems).toEqual([]);
});

test("Scheme has datum comments, brackets and case", () => {
  expect(print(read("(A #;(b c) #; #; d e [f #\\]] #;g) #!eof", "scheme").forms)).toBe("((A (f #\\])) #!eof)");
});

test.each([
  ["(defun b (x)\n  (list x)", "unbalanced"],
  ["(defun b (x) x))", "unbalanced"],
  ['(defun b (x) "Never closed. x)', "unbalanced"],
  ["#| never closed", "unbalanced"],
  ["(".repeat(100_000), "too-deep"],
  ["'".repeat(100_000), "too-deep"],
])("a faulty form gets a warning, and the others are kept: %#", async (fault, code) => {
  const { entries, warnings } = await readProject({
    "a.lisp": `(defun a () "First." 1)\n${fault}\n(defun c () "Last." 1)`,
  });
  expect(warnings[0]).toMatchObject({ code, file: "a.lisp", line: 2 });
  expect([entries.get("a").text, entries.get("c").text]).toEqual(["First.", "Last."]);
});

test("any text gives a page whose names and anchors are unique", async () => {
  const heads =
    "defun defmethod defgeneric defclass defstruct defpackage defsystem in-package export setf define define-syntax define-record-type define-library defx";
  const words = [
    ...heads.split(" ").map((head) => `(${head}`),
    ...'( ( ) ) ) ) a b :export :components "s" " | #+ #; #| |# \' . ; \\ #\\ [ \n'.split(" "),
  ];
  const sources = fc.array(fc.constantFrom(...words), { maxLength: 40, size: "max" }).map((all) => all.join(" "));
  const property = fc.asyncProperty(sources, fc.constantFrom("a.lisp", "a.scm"), async (source, file) => {
    const { all, entries } = await readProject({ [file]: source });
    expect(entries.size).toBe(all.length);
    expect(new Set(all.map(({ anchors }) => anchors[0])).size).toBe(all.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
