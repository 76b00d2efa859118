// The gamma and beta functions. They use newLISP's approximations and tolerances, since its digits are the goal.
import { LispError } from "../../errors.js";
import { exp, log } from "./elementary.js";

const LANCZOS_CONSTANT = 1.000000000190015;
const LANCZOS_TERMS = [
  76.18009172947146, -86.50532032941678, 24.01409824083091, -1.231739572450155, 0.1208650973866179e-2,
  -0.5395239384953e-5,
];
const SQRT_TWO_PI = 2.5066282746310007;
const MAX_TERMS = 100;
const GAMMA_TOLERANCE = 3e-9;
const BETA_TOLERANCE = 3e-7;

export function logGamma(x: number): number {
  if (x === 0) throw new LispError("invalid parameter: 0.0");
  let series = LANCZOS_CONSTANT;
  let denominator = x;
  for (const term of LANCZOS_TERMS) series += term / ++denominator;
  const shifted = x + 5.5;
  return log((SQRT_TWO_PI * series) / x) - (shifted - (x + 0.5) * log(shifted));
}

/** The regularized lower incomplete gamma function, P(a, x). */
export function incompleteGamma(a: number, x: number): number {
  const scale = exp(-x + a * log(x) - logGamma(a));
  return x < a + 1 ? gammaSeries(a, x) * scale : 1 - scale * gammaFraction(a, x);
}

function gammaSeries(a: number, x: number): number {
  let term = 1 / a;
  let sum = term;
  for (let count = 1, denominator = a; count <= MAX_TERMS; count++) {
    term *= x / ++denominator;
    sum += term;
    if (Math.abs(term) < Math.abs(sum) * GAMMA_TOLERANCE) break;
  }
  return sum;
}

/** Legendre's continued fraction, by Lentz's method. */
function gammaFraction(a: number, x: number): number {
  let denominator = x + 1 - a;
  let upper = Infinity;
  let lower = 1 / denominator;
  let value = lower;
  for (let level = 1; level <= MAX_TERMS; level++) {
    const numerator = -level * (level - a);
    denominator += 2;
    lower = 1 / (numerator * lower + denominator);
    upper = denominator + numerator / upper;
    value *= lower * upper;
    if (Math.abs(lower * upper - 1) < GAMMA_TOLERANCE) break;
  }
  return value;
}

/** The regularized incomplete beta function. Undefined outside 0 to 1, and where it does not converge. */
export function incompleteBeta(x: number, a: number, b: number): number | undefined {
  if (x < 0 || x > 1) return undefined;
  const scale = x === 0 || x === 1 ? 0 : exp(logGamma(a + b) - logGamma(a) - logGamma(b) + a * log(x) + b * log(1 - x));
  const direct = x < (a + 1) / (a + b + 2);
  const fraction = direct ? betaFraction(x, a, b) : betaFraction(1 - x, b, a);
  if (fraction === undefined) return undefined;
  return direct ? (scale * fraction) / a : 1 - (scale * fraction) / b;
}

/** Takes two levels of the continued fraction at a time, and rescales so that the last denominator is 1. */
function betaFraction(x: number, a: number, b: number): number | undefined {
  let [earlierTop, earlierBottom, top, bottom] = [1, 1, 1, 1 - ((a + b) * x) / (a + 1)];
  for (let level = 1; level <= MAX_TERMS; level++) {
    const twice = 2 * level;
    const even = (level * (b - level) * x) / ((a - 1 + twice) * (a + twice));
    const odd = (-(a + level) * (a + b + level) * x) / ((a + 1 + twice) * (a + twice));
    const evenTop = top + even * earlierTop;
    const evenBottom = bottom + even * earlierBottom;
    const oddBottom = evenBottom + odd * bottom;
    const value = (evenTop + odd * top) / oddBottom;
    if (Math.abs(value - top) < BETA_TOLERANCE * Math.abs(value)) return value;
    [earlierTop, earlierBottom, top, bottom] = [evenTop / oddBottom, evenBottom / oddBottom, value, 1];
  }
  return undefined;
}
