// Comments that stand beside a definition without being about it.
import { expect, test } from "vitest";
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
])("a definition is not described by %s", (_, source) => {
  const { text, returns } = below(...source).entries.f;
  expect([text, returns]).toEqual(["", undefined]);
});

test.each([
  [["; end the game", F], "end the game"],
  [["", "; (twice a) and one more, which f gives", "", F], "(twice a) and one more, which f gives"],
  [["(define (f a) ; Stores it.", "  ; raise the pointer", "  (inc top))"], "Stores it."],
  [["(define (f a) ; Stores it.", "  ; The stack must exist.", "  (inc top))"], "Stores it.\n\nThe stack must exist."],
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

test("a comment on this file is not about its first function", () => {
  expect(read(lines("; This script counts words.", F)).entries.f.text).toBe("");
});

test("a call that is never closed ends at the next label", () => {
  expect(below("", '; Usage: (f "text)', "; Returns: a list", F).entries.f.returns).toBe("a list");
});
