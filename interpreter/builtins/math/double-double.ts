// Arithmetic to about 32 digits, on the unevaluated sum of two floats.

export type Wide = readonly [high: number, low: number];

/** What rounding took from `sum`, which is `a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** What rounding took from `product`, which is `a * b`. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The leading 26 bits. Two such halves have an exact product. */
function upperHalf(x: number): number {
  const spread = 134_217_729 * x;
  return spread - (spread - x);
}

function normalized(high: number, low: number): Wide {
  const sum = high + low;
  return [sum, sumError(high, low, sum)];
}

function plus(a: Wide, b: Wide): Wide {
  const sum = a[0] + b[0];
  return normalized(sum, sumError(a[0], b[0], sum) + a[1] + b[1]);
}

export function times(a: Wide, b: Wide): Wide {
  const product = a[0] * b[0];
  return normalized(product, productError(a[0], b[0], product) + a[0] * b[1] + a[1] * b[0]);
}

export function over(a: Wide, divisor: number): Wide {
  const quotient = a[0] / divisor;
  return normalized(quotient, plus(a, times([quotient, 0], [-divisor, 0]))[0] / divisor);
}

/** Adds up `first` and the terms that follow from it, until they no longer matter. */
export function series(first: Wide, next: (term: Wide, index: number) => Wide): Wide {
  let sum = first;
  for (let term = first, index = 1; Math.abs(term[0]) > Math.abs(sum[0]) * 1e-33; index++) {
    term = next(term, index);
    sum = plus(sum, term);
  }
  return sum;
}
