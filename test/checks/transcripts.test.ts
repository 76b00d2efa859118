import { expect, test } from "vitest";
import { stepsOf } from "../../checks/examples/steps.js";

test.each([
  [
    "> \n(define (f)\n  1)\n\n(lambda () 1)\n> (f)\n1\n>",
    [
      ["(define (f)\n  1)", "(lambda () 1)"],
      ["(f)", "1"],
    ],
  ],
  [
    "(define (f) 1)\n\n> (f)\n1\n> (g)\n2",
    [
      ["(define (f) 1)", undefined],
      ["(f)", "1"],
      ["(g)", "2"],
    ],
  ],
  [
    "(f)\n\nERR: no\ncalled from g\n(h) → 1",
    [
      ["(f)", "ERR: no\ncalled from g"],
      ["(h)", "1"],
    ],
  ],
  ["(f\n> (g))", [["(f\n> (g))", undefined]]],
])("prompts and errors in %j are not taken for code", (text, expected) => {
  expect(stepsOf(text).map(({ code, stated }) => [code, stated])).toEqual(expected);
});
