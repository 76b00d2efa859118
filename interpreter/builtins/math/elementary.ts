// Elementary functions that give the last digit as glibc does.
//
// glibc's exp, log, pow, sin and cos are all but correctly rounded, and JavaScript's often miss by one bit, which shows
// in 16 digits. So these look up a nearby point in a table of 32-digit values, and add a short series for the rest.
import { over, productError, series, sumError, times, type Wide } from "./double-double.js";

const LN2: Wide = [Math.LN2, 2.3190468138462996e-17];
const TWO_OVER_ROOT_PI: Wide = [1.1283791670955126, 1.533545961316588e-17];
const HALF_PI: Wide = [Math.PI / 2, 6.123233995736766e-17];
const HALF_PI_REST = -1.4973849048591698e-33;

/** The tables' points per doubling, and per quarter turn. */
const STEPS = 256;
/** Up to here, results and their corrections are normal floats. */
const MAX_EXPONENT = 660;
const MAX_ANGLE = 1e12;

/** A function's values at whole numbers from 0, each worked out when it is first needed. */
function table(valueAt: (index: number) => Wide): (index: number) => Wide {
  const known: (Wide | undefined)[] = [];
  return (index) => {
    while (known.length <= index) known.push(undefined);
    return (known[index] ??= valueAt(index));
  };
}

/** 2 to the power of `index / STEPS`. */
const rootOfTwo = table((index) => {
  const x = times(LN2, [index / STEPS, 0]);
  return series([1, 0], (term, n) => over(times(term, x), n));
});

/** The sine of `index / STEPS` quarter turns. */
const sineAt = table((index) => {
  if (index % STEPS === 0) return [[0, 1, 0, -1][index / STEPS]!, 0];
  const x = times(HALF_PI, [index / STEPS, 0]);
  return series(x, (term, n) => over(times(times(term, x), x), -2 * n * (2 * n + 1)));
});

const powerOfTwo = table((index) => [2 ** (index - 1024), 0]);

export function exp(x: number): number {
  return Math.abs(x) < MAX_EXPONENT ? expOfSum(x, 0) : Math.exp(x);
}

function expOfSum(high: number, low: number): number {
  const steps = Math.round(high * (STEPS / Math.LN2));
  const doublings = steps / STEPS;
  const whole = doublings * LN2[0];
  const r = high - whole;
  const small = low - productError(doublings, LN2[0], whole) - doublings * LN2[1];
  const s = r + small;
  const tail = small + s * s * (1 / 2 + s * (1 / 6 + s * (1 / 24 + s * (1 / 120 + s / 720))));
  const base = rootOfTwo(steps & (STEPS - 1));
  return plusProduct(base, base, r, base[0] * tail) * powerOfTwo(Math.floor(doublings) + 1024)[0];
}

/** `base + slope * r + tail` with one rounding that matters. */
function plusProduct(base: Wide, slope: Wide, r: number, tail: number): number {
  const product = slope[0] * r;
  const sum = base[0] + product;
  return sum + (sumError(base[0], product, sum) + productError(slope[0], r, product) + slope[1] * r + base[1] + tail);
}

export function log(x: number): number {
  const rough = Math.log(x);
  return Math.abs(rough) < MAX_EXPONENT ? rough + logError(x, rough) : rough;
}

/** What `rough` lacks to be the logarithm of `x`. */
function logError(x: number, rough: number): number {
  const steps = Math.round(rough * (STEPS / Math.LN2));
  const doublings = steps / STEPS;
  // Dividing by the nearest point of the table leaves 1 + r + small.
  const scaled = x * powerOfTwo(Math.floor(-doublings) + 1024)[0];
  const inverse = rootOfTwo(-steps & (STEPS - 1));
  const product = scaled * inverse[0];
  const r = product - 1;
  const small = productError(scaled, inverse[0], product) + scaled * inverse[1];
  const tail = small / product - r * r * (1 / 2 - r * (1 / 3 - r * (1 / 4 - r * (1 / 5 - r * (1 / 6 - r / 7)))));
  const whole = doublings * LN2[0];
  return whole - rough + r + (tail + productError(doublings, LN2[0], whole) + doublings * LN2[1]);
}

export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (base < 0 && Number.isInteger(exponent)) return (exponent % 2 === 0 ? 1 : -1) * pow(-base, exponent);
  const rough = Math.log(base);
  const product = exponent * rough;
  if (!(Math.abs(product) < MAX_EXPONENT && Math.abs(rough) < MAX_EXPONENT)) return base ** exponent;
  return expOfSum(product, productError(exponent, rough, product) + exponent * logError(base, rough));
}

export function sin(x: number): number {
  return x !== 0 && Math.abs(x) < MAX_ANGLE ? shiftedSine(x, 0) : Math.sin(x);
}

export function cos(x: number): number {
  return Math.abs(x) < MAX_ANGLE ? shiftedSine(x, STEPS) : Math.cos(x);
}

/** The sine of `x` plus `shift` points of the table. */
function shiftedSine(x: number, shift: number): number {
  const steps = Math.round(x * (STEPS / HALF_PI[0]));
  const quarters = steps / STEPS;
  const whole = quarters * HALF_PI[0];
  const near = x - whole - productError(quarters, HALF_PI[0], whole);
  const fine = quarters * HALF_PI[1];
  const r = near - fine;
  const small =
    sumError(x - whole, -productError(quarters, HALF_PI[0], whole), near) +
    sumError(near, -fine, r) -
    productError(quarters, HALF_PI[1], fine) -
    quarters * HALF_PI_REST;
  const sine = sineAt((steps + shift) & (4 * STEPS - 1));
  const cosine = sineAt((steps + shift + STEPS) & (4 * STEPS - 1));
  const square = r * r;
  const sineTail = small - r * square * (1 / 6 - square * (1 / 120 - square / 5040));
  const cosineTail = -r * small - square * (1 / 2 - square * (1 / 24 - square / 720));
  return plusProduct(sine, cosine, r, cosine[0] * sineTail + sine[0] * cosineTail);
}

/** By its Taylor series, where the extra digits absorb the cancellation. */
export function erf(x: number): number {
  if (x === 0 || !(Math.abs(x) < 6)) return Math.sign(x);
  const square = times([x, 0], [x, 0]);
  const sum = series([x, 0], (term, n) => over(times(times(term, square), [1 - 2 * n, 0]), n * (2 * n + 1)));
  return times(sum, TWO_OVER_ROOT_PI)[0];
}
