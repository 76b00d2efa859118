import { expect, test } from "vitest";
import { languageOf, looksLikeAutolisp } from "../../../extractor/lisps/language.js";

const NEWLISP = "(context 'Web)\n(define (show page) (println page))";
const COMMON_LISP = "(in-package :web)\n(defun show (page) (let ((fn #'print) (new page)) (funcall fn new)))";
const SCHEME = "(define (show page)\n  (set! seen #t)\n  (display page))";
const AUTOLISP = '(DEFUN C:Show (/ old)\n  (setq old (getvar "cmdecho")))';

test.each([
  [NEWLISP, "newlisp"],
  ["#!/usr/bin/env newlisp\n(defun f (x) (declare x) (funcall x))", "newlisp"],
  ["(define (twice x) (* x 2))", "newlisp"],
  ["; (defvar a) (in-package b)\n(set 'code \"(defclass c)\" 'more {(defvar d)})", "newlisp"],
  [COMMON_LISP, "common-lisp"],
  ['#| (define (f) (println)) |#\n(defvar *a* "(context)")\n(defun f () #\\")', "common-lisp"],
  [SCHEME, "scheme"],
])("the text of a .lsp or .lisp file tells its language: %j", (text, language) => {
  expect([languageOf("a.lsp", undefined, text), languageOf("A.LISP", undefined, text)]).toEqual([language, language]);
});

test.each(["", "(defun f (x) x)", "(setq a 1)", AUTOLISP])(
  "the extension decides where the text does not: %j",
  (text) => {
    expect([languageOf("a.lsp", undefined, text), languageOf("a.lisp", undefined, text)]).toEqual([
      "newlisp",
      "common-lisp",
    ]);
  },
);

test("a stated dialect covers .lsp and .lisp, and no extension that has only one meaning", () => {
  const files = ["a.lsp", "a.lisp", "a.asd", "a.scm"];
  expect(files.map((file) => languageOf(file, "newlisp", COMMON_LISP))).toEqual([
    "newlisp",
    "newlisp",
    "common-lisp",
    "scheme",
  ]);
});

test("AutoLISP is recognised", () => {
  const texts = [AUTOLISP, "(defun area (w / h) w)", NEWLISP, COMMON_LISP, "(defun half (x) (/ x 2))"];
  expect(texts.map(looksLikeAutolisp)).toEqual([true, true, false, false, false]);
});
