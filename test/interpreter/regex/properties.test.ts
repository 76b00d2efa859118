import fc from "fast-check";
import { expect, test } from "vitest";
import { testWith } from "../../support/programs.js";
import { jumbled, wellFormed, wellFormedForNewlisp } from "./arbitraries.js";
import { backtrackerOutcome, newlispOutcomes, outcome } from "./outcomes.js";

test("both engines give the same match", () => {
  const agree = (example) => void expect(outcome(example)).toBe(backtrackerOutcome(example));
  fc.assert(fc.property(wellFormed, agree), { seed: 1, numRuns: 800 });
});

for (const [name, arbitrary] of Object.entries({ "well-formed": wellFormedForNewlisp, jumbled })) {
  testWith("newlisp")(`${name} patterns match or fail as in real newLISP`, () => {
    const examples = fc.sample(arbitrary, { seed: 2, numRuns: 1500 });
    const real = newlispOutcomes(examples);
    const results = examples.map((example, i) => ({ ...example, ours: outcome(example), real: real[i] }));
    expect(results.filter(({ ours, real }) => ours !== real && real !== "crash")).toEqual([]);
    expect(real.filter((text) => /^\d/.test(text)).length).toBeGreaterThan(150);
  });
}
