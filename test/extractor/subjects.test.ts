// Comments that stand beside a definition without being about it.
import { expect, test } from "vitest";
import { oneLine } from "../../model/prose.js";
import { lines, quiet, read } from "./support.js";

const below = (...source) => quiet(read(lines("(define (twice x) (* 2 x))", ...source)));
const F = "(define (f a) a)";

test.each([
  ["the end of the function above", ["; end of twice", "", F]],
  ["the end of a section", ["", ";;; end of helper functions", F]],
  ["the start of the main program", ["", "; main program starts here", "(setq f 0)"]],
  ["the result of the call above", ["", "(twice 2)", ";-> 4", F]],
  ["a result of several lines", ["", "(list 1 2)", ";-> (1", "; and 2)", "", F]],
  ["a remark on its first line of code", ["(define (f a)", "  ; avoid division by zero", "  (if (zero? a) 0 1))"]],
  ["the first of two like steps", ["(define (f a)", "  ; left side", "  (g a)", "  ; right side", "  (g a))"]],
  ["the task that a variable starts", ["", "; set up our error handler", "(setq f nil)", "(error-event g)"]],
  ["a check before its work", ["(define (f a)", "  ; make sure the list has items", "  (g a)", "  (h a))"]],
  ["a sample message", ["", "; HTTP/1.1 200 OK", "; Content-Type: text/html; charset=utf-8", F]],
  ["sample JSON", ["", '; {"id": 7, "tags": []}', F]],
  ["a stage of the script", ["", "; Stage 2: now the output is made", "", F]],
  ["words on several", ["", "; swap these functions for ours", "(constant 'f load)", "(constant 'load twice)"]],
  ["the words on an old function", ["", "; Halves it.", ";(define (half x)", ";  (/ x 2))", "", F]],
  ["bare signs", ["", "; ???", F]],
  ["a reminder", ["", "; todo: make it faster, and", "; returns nil too often", "; TO DO: more", F]],
])("a definition is not described by %s", (_, source) => {
  const { text, returns } = below(...source).entries.f;
  expect([text, returns]).toEqual(["", undefined]);
});

test.each([
  [["; end the game", F], "end the game"],
  [["", "; (twice a) and one more, which f gives", "", F], "(twice a) and one more, which f gives"],
  [["(define (f a) ; Stores it.", "  ; raise the pointer", "  (inc top))"], "Stores it."],
  [["(define (f a) ; Stores it.", "  ; The stack must exist.", "  (inc top))"], "Stores it.\n\nThe stack must exist."],
  [["(define (f a)", "  ; check if it is empty", "  (= a 0))"], "check if it is empty"],
  [["", "; Reads a header.", "; Content-Type: text/html", F], "Reads a header.\n\nContent-Type: text/html"],
  [["", "; TODO: make it faster", "; returns the sum", F], "returns the sum"],
  [["", "; Keeps it.", ";(define (f a) (copy a))", F], "Keeps it."],
  [["", "; Halves it.", ";(define (half x) 1)", "; Keeps it.", F], "Keeps it."],
])("%j describes f as %j", (source, text) => {
  expect(below(...source).entries.f.text).toBe(text);
});

test.each([[[";; (twice 2) => 4", F]], [["", ";; (twice 2) => 4", "", F]]])(
  "a call of the function above belongs to that one: %j",
  (source) => {
    const { twice, f } = below(...source).entries;
    expect([twice.text, f.text]).toEqual(["(twice 2) => 4", ""]);
  },
);

test.each([
  ["Numbers", [";;;", ";;; Numbers", ";;;", F]],
  ["Helpers", ["; Helpers", F]],
  ["Canvas functions", ["# Canvas functions", "(define (init-canvas) 1)"]],
  ["Parsing requests", [";;; Parsing requests", "(define (parse-request) 1)", "", ";;; Output", "", ";; Shows it.", F]],
])("%s is a heading even right above a function", (title, source) => {
  expect(below("", ...source).outline).toContain(`## ${title}`);
});

test("three semicolons describe a function in a file that has no other way", () => {
  expect(below("", ";;; Output", "", ";;; Square of a number", F).entries.f.text).toBe("Square of a number");
});

test("a function whose name says that it checks is described by its check", () => {
  const { entries } = below("(define (sorted? a)", "  ; check that each is above the last", "  (g a)", "  (h a))");
  expect(entries["sorted?"].text).toBe("check that each is above the last");
});

test("a remark in lower case right above code is no heading", () => {
  const { outline } = below("", ";;; deal with the posted data", "(twice 1)", "", "; Shows it.", F);
  expect(outline).not.toContain("## deal with the posted data");
});

test.each([
  [["This script counts words."]],
  [["String utilities"]],
  [["A small library for dates."]],
  [["Functions to pad and trim."]],
  [["m - odds and ends"]],
  [["Odds and ends.", "", "Written by Ann"]],
])("the opening comment %j is about the file, though the first function follows at once", (comment) => {
  const { module, entries } = quiet(read(lines(...comment.map((line) => `; ${line}`), F)));
  expect([oneLine(module.description), entries.f.text]).toEqual([comment[0], ""]);
});

test("a header with more semicolons ends where the first function's comment begins", () => {
  const { module, entries } = quiet(
    read(lines("#!/usr/bin/newlisp", "", ";;;; Date handling", ";; Counts the days.", F)),
  );
  expect([oneLine(module.description), entries.f.text]).toEqual(["Date handling", "Counts the days."]);
});

test("more semicolons are no header where each function's comment opens with them", () => {
  const source = lines(";;; Days", ";; Counts them.", F, ";;; Weeks", ";; Counts those.", "(define (g))");
  expect(read(source).module.description).toBeUndefined();
});

test.each([
  ["Loads a library.", F],
  ["list all functions", F],
  ["reload module", "(define (reload m) m)"],
  ["number of helpers", "(set 'f 3)"],
])("the opening comment %j is about %s", (comment, definition) => {
  expect(Object.values(read(lines(`; ${comment}`, definition)).entries)[0].text).toBe(comment);
});

test("a call that is never closed ends at the next label", () => {
  expect(below("", '; Usage: (f "text)', "; Returns: a list", F).entries.f.returns).toBe("a list");
});
