import { expect, test } from "vitest";
import { oneLine } from "../../../model/prose.js";
import { readProject } from "./support.js";

test.each([
  ['(define (f a . rest) "Doc." a)', "function", ["(f a . rest)"]],
  ['(define f (lambda args "Doc." args))', "function", ["(f . args)"]],
  [";; Doc.\n(define f (case-lambda ((a) 1) ((a b) 2)))", "function", ["(f a)", "(f a b)"]],
  ['(define* (f #:key (a 1)) "Doc." a)', "function", ["(f #:key (a 1))"]],
  [";;; Doc.\n(define f 1)", "variable", []],
  [";; Doc.\n(define-syntax f (syntax-rules (in) ((_ a in b ...) 1)))", "macro", ["(f a in b ...)"]],
])("reads %s", async (source, kind, syntax) => {
  const { entries, warnings } = await readProject({ "a.scm": source });
  expect(entries.get("f")).toMatchObject({ kind, syntax, text: "Doc.", flags: [] });
  expect(warnings).toEqual([]);
});

test.each([
  "(define-record-type <point> (make-point x) point? (x point-x point-x-set!))",
  "(define-record-type point (fields (mutable x)))",
])("a record brings its procedures: %s", async (source) => {
  const { all } = await readProject({ "a.scm": source });
  expect(all.find(({ kind }) => kind === "record").fact).toEqual({ Fields: "x" });
  expect(all.flatMap(({ syntax }) => syntax)).toEqual([
    "(make-point x)",
    "(point? object)",
    "(point-x point)",
    "(point-x-set! point value)",
  ]);
});

test("a comment that is mostly signs still documents its definition", async () => {
  const { entries } = await readProject({ "a.scm": ";; f : (a -> b) -> [a] -> [b]\n(define (f g) g)" });
  expect(entries.get("f").text).toBe("f : (a -> b) -> [a] -> [b]");
});

test("a library's exports count in the files that it includes", async () => {
  const { entries } = await readProject({
    "body.scm": '(define (area s) "Measures." s) (define (inner) "Renamed." 1)',
    "geo.sld": '(define-library (my geo) (export area made (rename inner outer)) (include "body.scm"))',
  });
  expect(entries.get("area")).toMatchObject({ context: "(my geo)", flags: ["exported"], source: { file: "body.scm" } });
  expect(entries.get("inner").flags).toEqual(["internal"]);
  expect(entries.get("outer")).toMatchObject({ flags: ["exported"], syntax: ["(outer)"], text: "Renamed." });
  expect(entries.get("made").flags).toEqual(["exported"]);
});

test.each([
  "(library (geo) (export a) (import (rnrs)) (define a 1) (define b 2))",
  "(define-module (geo) #:export (a)) (define a 1) (define b 2)",
  "(define-module (geo)) (define-public a 1) (define b 2)",
  "(module geo (a) (define a 1) (define b 2))",
])("tells exports from the rest in %s", async (source) => {
  const { entries } = await readProject({ "a.scm": source });
  expect([entries.get("a").flags, entries.get("b").flags]).toEqual([["exported"], ["internal"]]);
});

test("Guile's header, headings and Texinfo are understood", async () => {
  const { pages, entries } = await readProject({
    "can.scm": `;;; (tin can) --- Opens tins.\n\n;; Copyright (C) 2020 Al\n\n;;; Commentary:\n\n;; All about lids.\n\n;;; Code:\n
(use-modules (x))\n\n;;\n;; Weights and sizes\n;;\n\n(define (weigh tin)\n  "Weighs @var{tin} in @code{g}."\n  1)
(define (size tin)\n  ;; Measures it.\n  1)`,
  });
  const [{ description, body }] = pages[0].modules;
  expect(oneLine(description)).toBe("Opens tins.");
  expect(body.flatMap(({ title, prose }) => title ?? (prose ? oneLine(prose) : []))).toEqual([
    "All about lids.",
    "Weights and sizes",
  ]);
  expect([entries.get("weigh").text, entries.get("size").text]).toEqual(["Weighs tin in g.", "Measures it."]);
});
