// Generated expressions must print what they print in real newLISP, whether they are interpreted or translated.
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { folderWith, nlisp, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const near = (edge) => fc.bigInt(edge - 2n, edge + 2n);
const EDGES = [0n, 2n ** 31n, -(2n ** 31n), 2n ** 32n, 2n ** 53n, -(2n ** 53n), 2n ** 63n - 3n, 3n - 2n ** 63n];

const integer = fc
  .oneof(fc.bigInt(-99n, 99n), fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n), fc.constantFrom(...EDGES).chain(near))
  .map(String);
const bigInteger = fc.bigInt(-(10n ** 30n), 10n ** 30n).map((big) => `${big}L`);
const decimal = fc.integer({ min: -20_000, max: 20_000 }).map((thousandths) => (thousandths / 1000).toFixed(3));

function call(operators, operand, minLength = 1, maxLength = 3) {
  return fc
    .tuple(fc.constantFrom(...operators.split(" ")), fc.array(operand, { minLength, maxLength }))
    .map(([operator, operands]) => `(${operator} ${operands.join(" ")})`);
}

const twoDeep = (operators, leaf) => call(operators, fc.oneof(leaf, call(operators, leaf)));

const KINDS = {
  integer: twoDeep("+ - * / % & | ^ ~ << >> abs", integer),
  "big-integer": twoDeep("+ - * / % abs", bigInteger),
  float: twoDeep("add sub mul div mod min max floor ceil abs", fc.oneof(decimal, integer)),
  mixed: call("+ - * / < > = add mul", fc.oneof(integer, decimal), 2, 3),
  transcendental: call("exp log sin cos sqrt pow", decimal, 1, 2),
};

// JavaScript cannot see the sign of a NaN.
const results = ({ stdout }) => stdout.replaceAll("-nan", "nan").trimEnd().split("\n");

for (const [kind, arbitrary] of Object.entries(KINDS)) {
  testWith("newlisp")(`${kind} expressions agree with real newLISP`, () => {
    const expressions = fc.sample(arbitrary, { seed: 1075, numRuns: 600 });
    const lines = expressions.map(
      (expression) => `(println {${expression} } (if (catch ${expression} 'r) (string r) (first (last-error))))`,
    );
    const args = ["-n", join(folderWith({ "all.lsp": `${lines.join("\n")}\n(exit)` }), "all.lsp")];
    const expected = results(run("newlisp", args));
    expect(expected).toHaveLength(expressions.length);
    expect(results(nlisp(args))).toEqual(expected);
    expect(results(nlisp(args, { env: { NLISP_TRANSLATE_AFTER: "0" } }))).toEqual(expected);
  });
}
