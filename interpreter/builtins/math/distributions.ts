// Probability distributions, their critical values, and the special functions behind them.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { asCount, asFloat } from "../../unpack.js";
import { Float } from "../../values.js";
import { erf, exp, pow } from "./elementary.js";
import { incompleteBeta, incompleteGamma, logGamma } from "./special-functions.js";
import { unary } from "./transcendental.js";

const MAX_STATISTIC = 99999;
/** One bit below the nearest float, as in newLISP. */
const ROOT_OF_TWO = 1.414213562373095;
const MAX_Z = 6;
const CRITICAL_TOLERANCE = 1e-6;
/** Roughly what the longest series costs. */
const TICKS_PER_PROBABILITY = 400;

export const distributions: Builtins = {
  erf: unary("(erf num)", "Gives the error function.", erf),
  gammaln: unary("(gammaln num-x)", "Gives the logarithm of the gamma function.", logGamma),
  gammai: formula("(gammai num-a num-b)", "Gives the incomplete gamma function.", [asFloat, asFloat], incompleteGamma),
  beta: formula("(beta num-a num-b)", "Gives the beta function.", [asFloat, asFloat], (a, b) =>
    exp(logGamma(a) + logGamma(b) - logGamma(a + b)),
  ),
  betai: formula(
    "(betai num-x num-a num-b)",
    "Gives the incomplete beta function, or nil where it has no value.",
    [asFloat, asFloat, asFloat],
    incompleteBeta,
  ),
  binomial: formula(
    "(binomial int-n int-k float-p)",
    "Gives the probability of exactly k successes in n trials.",
    [asCount, asCount, asFloat],
    (n, k, p) => exp(logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1)) * pow(p, k) * pow(1 - p, n - k),
  ),
  "prob-z": unary("(prob-z num-z)", "Gives the probability that a standard normal value is at most z.", normalBelow),
  "prob-chi2": formula(
    "(prob-chi2 num-chi2 int-df)",
    "Gives the probability of a chi-square at least this large.",
    [asFloat, asCount],
    chiSquareAbove,
  ),
  "prob-t": formula(
    "(prob-t num-t int-df)",
    "Gives the probability of a Student's t at least this large.",
    [asFloat, asCount],
    studentAbove,
  ),
  "prob-f": formula(
    "(prob-f num-f int-df1 int-df2)",
    "Gives the probability of an F ratio at least this extreme.",
    [asFloat, asCount, asCount],
    fisherTail,
  ),
  "crit-z": formula(
    "(crit-z num-probability)",
    "Gives the standard normal value with this probability below it.",
    [asFloat],
    (p) =>
      p < normalBelow(-MAX_Z)
        ? -MAX_Z
        : p > normalBelow(MAX_Z)
          ? MAX_Z
          : bisect(-MAX_Z, 2, MAX_Z, (z) => normalBelow(z) > p),
  ),
  "crit-chi2": formula(
    "(crit-chi2 num-probability int-df)",
    "Gives the chi-square that is exceeded with this probability.",
    [asFloat, asCount],
    (p, df) => critical(p, df, (x) => chiSquareAbove(x, df)),
  ),
  "crit-t": formula(
    "(crit-t num-probability int-df)",
    "Gives the Student's t that is exceeded with this probability.",
    [asFloat, asCount],
    (p, df) => critical(p, df, (t) => studentAbove(t, df)),
  ),
  "crit-f": formula(
    "(crit-f num-probability int-df1 int-df2)",
    "Gives the F ratio that is exceeded with this probability.",
    [asFloat, asCount, asCount],
    (p, df1, df2) => critical(p, df1 + df2, (f) => fisherTail(f, df1, df2)),
  ),
};

function formula(
  syntax: string,
  summary: string,
  parameters: (typeof asFloat)[],
  compute: (...numbers: number[]) => number | undefined,
): FunctionDeclaration {
  return {
    syntax: [syntax],
    summary,
    run(args, lisp) {
      lisp.spend(TICKS_PER_PROBABILITY);
      const result = compute(...parameters.map((unpack, index) => unpack(args[index])));
      return result === undefined ? null : new Float(result);
    },
  };
}

function normalBelow(z: number): number {
  return 0.5 + erf(z / ROOT_OF_TWO) / 2;
}

function chiSquareAbove(chiSquare: number, df: number): number {
  return 1 - incompleteGamma(df / 2, chiSquare / 2);
}

export function studentAbove(t: number, df: number): number {
  const tail = (incompleteBeta(1 / (1 + (t * t) / df), df / 2, 0.5) ?? 1) / 2;
  return 1 - (t > 0 ? 1 - tail : tail);
}

/** The smaller of the two tails. */
export function fisherTail(ratio: number, df1: number, df2: number): number {
  const above = incompleteBeta(df2 / (df2 + df1 * ratio), df2 / 2, df1 / 2) ?? 0;
  return Math.min(above, 1 - above);
}

function critical(p: number, df: number, above: (statistic: number) => number): number {
  if (p <= 0) return MAX_STATISTIC;
  if (p >= 1) return 0;
  const found = bisect(0, df / Math.sqrt(1 - p), MAX_STATISTIC, (statistic) => above(statistic) < p);
  return found < CRITICAL_TOLERANCE ? 0 : found;
}

function bisect(low: number, guess: number, high: number, isTooHigh: (x: number) => boolean): number {
  // The count only matters for a guess so large that floats cannot narrow it down.
  for (let count = 0; high - low > CRITICAL_TOLERANCE && count < 1100; count++) {
    if (isTooHigh(guess)) high = guess;
    else low = guess;
    guess = (low + high) / 2;
  }
  return guess;
}
