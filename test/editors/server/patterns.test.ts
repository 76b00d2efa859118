import { expect, test } from "vitest";
import { parameterFor, readPattern } from "../../../editors/server/features/patterns.js";

test.each([
  ["(f)", "- - - - -"],
  ["(f a [b [c]])", "a b c - -"],
  ["(f a ...)", "a a a a a"],
  ["(f a [b...])", "a b b b b"],
  ["(f a b [...])", "a b b b b"],
  ["(f a [b c ... ])", "a b c b c"],
  ["(f a [b c] ...)", "a b c b c"],
  ["(f (a [b]) body)", "(a [b]) body - - -"],
  ["(f a | b 'c '(d))", "a | b 'c '(d) - -"],
  ['(f "a b" x.y)', '"a b" x.y - - -'],
  ["(| a [b ... ])", "a b b b b"],
  ["(f ...)", "- - - - -"],
  ["name", "- - - - -"],
])("the first five arguments of %s are %s", (text, expected) => {
  const pattern = readPattern(text);
  const spans = [0, 1, 2, 3, 4].map((argument) => pattern.parameters[parameterFor(argument, pattern)]);
  expect(spans.map((span) => (span ? text.slice(span.start, span.end) : "-")).join(" ")).toBe(expected);
});
