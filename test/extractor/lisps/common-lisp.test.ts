import { expect, test } from "vitest";
import { loadMarkup } from "../../../extractor/markup/index.js";
import { codeBlocksOf, elementsOf, oneLine, textOf } from "../../../model/prose.js";
import { folderWith } from "../../support/commands.js";
import { testWith } from "../../support/programs.js";
import { readProject } from "./support.js";

/** The entries of clean source in the package `geo`. */
async function entriesIn(source, options = {}) {
  const text = `(defpackage #:geo (:use :cl) (:nicknames "G") (:export #:area "SHAPE"))\n(in-package :g)\n${source}`;
  const { entries, warnings } = await readProject({ "geo.lisp": text }, options);
  expect(warnings).toEqual([]);
  return entries;
}

const wordsIn = (entry, tag) =>
  elementsOf(entry.description)
    .filter(({ tagName }) => tagName === tag)
    .map(textOf);

test.each([
  ['(defun F (a &optional (b 1 b-p) &aux c) (declare (ignore a)) "Doc." b)', "function", ["(geo:f a &optional (b 1))"]],
  ['(defmacro f (&whole w (a b) &body body) "Doc." w)', "macro", ["(geo:f (a b) &body body)"]],
  ['(define-modify-macro f (n) + "Doc.")', "macro", ["(geo:f place n)"]],
  ['(defvar f 1 "Doc.")', "variable", []],
  ['(defparameter f "value" "Doc.")', "variable", []],
  ['(defconstant f 1 "Doc.")', "constant", []],
  ['(deftype f (n) "Doc." n)', "type", ["(geo:f n)"]],
  ['(define-condition f (error) () (:documentation "Doc."))', "condition", []],
  ['(defmethod f :around ((a t) b) "Doc." a)', "method", ["(geo:f :around (a t) b)"]],
  ['(eval-when (:execute) (progn (let () (defun f () "Doc." 1))))', "function", ["(geo:f)"]],
  ["(defun f ()) (setf (documentation 'f 'function) \"Doc.\")", "function", ["(geo:f)"]],
  ['(ui:define-command f (a) "Doc." a)', "define-command", ["(geo:f a)"]],
  ['#+ccl (defun f (old) 1) #-ccl (defun f (a) "Doc." 1) #+nil (defun f ())', "function", ["(geo:f a)"]],
])("reads %s", async (source, kind, syntax) => {
  const entry = (await entriesIn(source)).get("geo:f");
  expect(entry).toMatchObject({ kind, syntax, text: "Doc.", context: "geo", flags: ["internal"], source: { line: 3 } });
});

test("a string that is a function's result is no docstring", async () => {
  expect((await entriesIn('(defun f () "The result.")')).get("geo:f").documented).toBe(false);
});

test("a class brings its slots and accessors, and a structure its functions", async () => {
  const entries = await entriesIn(`
    (defclass shape (base) ((size :initarg :size :accessor size :documentation "How big.") tag))
    (defstruct (point (:conc-name p-) (:constructor point (x y)) (:copier nil)) "A place." x (y 0))`);
  expect(entries.get("geo:shape")).toMatchObject({ flags: ["exported"], fact: { "Inherits from": "base" } });
  expect(entries.get("geo:shape").fact.Slots).toBe("size :initarg :size :accessor size How big. tag");
  expect(entries.get("geo:size")).toMatchObject({ kind: "accessor", syntax: ["(geo:size shape)"], text: "How big." });
  expect(entries.get("geo:point")).toMatchObject({ kind: "structure", syntax: ["(geo:point x y)"] });
  expect([...entries.keys()]).toEqual(expect.arrayContaining(["geo:point-p", "geo:p-x", "geo:p-y"]));
  expect(entries.has("geo:copy-point") || entries.has("geo:make-point")).toBe(false);
});

test("methods join their generic function from any file", async () => {
  const { all } = await readProject({
    "a.lisp": '(defmethod area ((s circle)) "Uses pi." 1)',
    "b.lisp": '(defgeneric area (s) (:documentation "Measures.") (:method ((s null)) 0))',
  });
  const fact = { Methods: "(area (s circle)) Uses pi. (area (s null))" };
  expect(all).toMatchObject([{ kind: "generic function", text: "Measures.", syntax: ["(area s)"], fact }]);
});

test("a name with two meanings keeps both docstrings, and a setter has its own entry", async () => {
  const entries = await entriesIn(
    '(defun area (s) "Gets." s) (deftype area () "Is real." 1) (defun (setf area) (new s) "Sets." s)',
  );
  expect(entries.get("geo:area").text).toBe("Gets.\n\nAs a type\n\nIs real.");
  expect(entries.get("(setf geo:area)")).toMatchObject({
    syntax: ["(setf (geo:area s) new)"],
    text: "Sets.",
    flags: ["exported"],
  });
});

test("an accessor of several classes says which docstring is whose", async () => {
  const entries = await entriesIn(`(defclass a () ((n :reader n :documentation "Of a.")))
    (defclass b () ((n :reader n :documentation "Of b.")))`);
  expect(entries.get("geo:n")).toMatchObject({
    syntax: ["(geo:n a)", "(geo:n b)"],
    text: "Of a.\n\nAs a reader of b\n\nOf b.",
  });
});

test("every export has an entry, also one that is passed on", async () => {
  const entries = await entriesIn('(defun area (s) "Measures." s) (uiop:define-package :all (:use-reexport :geo))');
  expect(entries.get("geo:shape")).toMatchObject({ kind: "symbol", flags: ["exported"], source: { line: 1 } });
  expect(entries.get("all:area")).toMatchObject({
    syntax: ["(all:area s)"],
    text: "Measures.",
    fact: { "Same as": "geo:area" },
  });
});

test("docstrings mark parameters, names, lists and code", async () => {
  const entries = await entriesIn(`(defun f (a list) "A copy of LIST and A, as AREA makes in ASCII, or NIL.

  * one
  * two

  Example:
    (f 1
       2)" 1)`);
  const entry = entries.get("geo:f");
  expect(wordsIn(entry, "var")).toEqual(["LIST", "A"]);
  expect(wordsIn(entry, "code").slice(0, 2)).toEqual(["AREA", "NIL"]);
  expect(wordsIn(entry, "li")).toEqual(["one", "two"]);
  expect(codeBlocksOf(entry.description)).toMatchObject([{ code: "(f 1\n   2)", line: 9 }]);
});

testWith("pandoc")("docstrings can use any markup", async () => {
  for (const name of ["markdown", "rst"]) {
    const entry = (await entriesIn('(defun f (n) "Is **all** of\n    N." n)', { markup: await loadMarkup(name) })).get(
      "geo:f",
    );
    expect([wordsIn(entry, "strong"), wordsIn(entry, "var")]).toEqual([["all"], ["N"]]);
  }
});

test("comments give the opening, the sections and missing docstrings, but no licence", async () => {
  const { pages, entries } = await readProject({
    "a.lisp": `;;; -*- Mode: Lisp -*-\n;;; Tools for shapes.\n\n;;; Copyright 2020\n\n;;; No warranty is given.\n
(defvar *a*)\n\n;;;; Areas\n\n;; Measures a shape.\n(defun f ())\n;; (defun old ())\n(defun g ())`,
  });
  const { body } = pages[0].modules[0];
  expect(body.flatMap((block) => block.title ?? (block.prose ? oneLine(block.prose) : []))).toEqual([
    "Tools for shapes.",
    "Areas",
  ]);
  expect([entries.get("f").text, entries.get("g").text]).toEqual(["Measures a shape.", ""]);
});

test("a system gives the project's facts and the order of files", async () => {
  const files = {
    "geo.asd": `(asdf:defsystem #:geo/tests :components ((:file "a-test")))
      (asdf:defsystem #:geo :author ("A" "B") :license "MIT" :version (:read-file-form "version.sexp") :description "Shapes."
        :homepage "https://example.org/geo" :depends-on (#:x (:version "y" "1.0") (:feature :sbcl (:require :z))) :pathname "src/"
        :components ((:file "z") (:module "m" :pathname "inner" :components ((:file "b") (:file "c" :pathname "a")))))`,
    ...Object.fromEntries(
      ["a-test", "loose", "src/inner/a", "src/inner/b", "src/z"].map((name) => [`${name}.lisp`, ""]),
    ),
  };
  const { pages, project, warnings } = await readProject(files, {
    root: folderWith({ "version.sexp": '; Bump it.\n"1.2"' }),
  });
  expect(pages.map(({ path }) => path).join(" ")).toBe(
    "geo.asd src/z.lisp src/inner/b.lisp src/inner/a.lisp loose.lisp a-test.lisp",
  );
  expect(project).toMatchObject({ title: "geo", description: "Shapes.", homePage: "https://example.org/geo" });
  expect(project.facts.map(({ label, value }) => `${label}: ${oneLine(value)}`)).toEqual([
    "Version: 1.2",
    "Author: A, B",
    "Licence: MIT",
    "Home page: https://example.org/geo",
    "Depends on: x, y, z",
  ]);
  expect(warnings).toEqual([]);
});

test("a reminder, disabled code and a file's last words are no headings", async () => {
  const comments = [";;; TODO: faster", "#| was (defun f ()) |#", ";;; Helpers", ";;; a.lisp ends here"];
  const { pages } = await readProject({
    "a.lisp": comments.map((text, i) => `(defun f${i} ())\n\n${text}\n\n`).join(""),
  });
  const { body } = pages[0].modules[0];
  expect(body.flatMap(({ title }) => title ?? [])).toEqual(["Helpers"]);
  expect(JSON.stringify(body)).not.toContain("ends here");
});

test("#. of a literal constant is resolved, also from another file", async () => {
  const { entries } = await readProject({
    "a.lisp": `(defparameter +doc+ "Writes the pages.") (eval-when () (defconstant +keys+ '((title nil) toc)))`,
    "b.lisp": `(defun f (file &key . #.+keys+) #.+doc+ #.+unknown+ file)
      (defun g () #.(format nil "Wraps ~\n   lines.") 1)
      (defun h () #.(concatenate 'string +doc+ " Twice.") 1)`,
  });
  expect(entries.get("f")).toMatchObject({ text: "Writes the pages.", syntax: ["(f file &key (title nil) toc)"] });
  expect([entries.get("g").text, entries.get("h").text]).toEqual(["Wraps lines.", "Writes the pages. Twice."]);
});

test("a local macro's definitions are read, and a docstring is found in any argument", async () => {
  const { entries } = await readProject({
    "a.lisp": `(macrolet ((def (name arguments doc &body body) \`(progn (defun ,name ,arguments ,doc ,@body)))
                 (define-getter (name) (expand name)))
        (def lastcar (list) "Gives the last item." (car (last list)))
        (define-getter value a b c d "Looks the key up."))`,
  });
  expect(entries.get("lastcar")).toMatchObject({
    kind: "function",
    syntax: ["(lastcar list)"],
    text: "Gives the last item.",
    source: { line: 3 },
  });
  expect(entries.get("value")).toMatchObject({ kind: "define-getter", text: "Looks the key up." });
});

test("exports that stay bare get one note about --trust", async () => {
  const source = "(defpackage :p (:export #:a #:b #:c #.(more))) (in-package :p) (make a b) (defun c ())";
  const { diagnostics } = await readProject({ "a.lisp": source });
  expect(diagnostics).toMatchObject([{ code: "computed-exports", message: expect.stringMatching(/a, b; --trust/) }]);
  expect(
    (await readProject({ "a.lisp": "(defpackage :p (:export #:c)) (in-package :p) (defun c ())" })).diagnostics,
  ).toEqual([]);
});

test("a comment documents across a blank line or a directive, and behind a variable", async () => {
  const { entries } = await readProject({
    "a.lisp": `(defvar *a* 1) ; How many.\n\n;; Measures it.\n\n(defun f ())\n;; Cuts it.\n;; nldoc: ignore x\n(defun g ())
;; nldoc: ignore x\n(defun h ())\n;;; Copyright 2020 Al\n;;; Folds it.\n(defun k ())`,
  });
  expect(["*a*", "f", "g", "h", "k"].map((name) => entries.get(name).text)).toEqual([
    "How many.",
    "Measures it.",
    "Cuts it.",
    "",
    "Folds it.",
  ]);
});
