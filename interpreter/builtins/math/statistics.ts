// Describing and comparing samples.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { isSequence, List } from "../../sequences.js";
import { contents } from "../../symbols.js";
import { asFloat, asSequence, type Argument } from "../../unpack.js";
import { Float, isNumber } from "../../values.js";
import { fisherTail, studentAbove } from "./distributions.js";
import { boxed, floatsOf, sumOf } from "./vectors.js";

interface Sample {
  values: number[];
  size: number;
  sum: number;
  mean: number;
  /** The sum of the squared distances from the mean. */
  squares: number;
  variance: number;
  deviation: number;
}

export const statistics: Builtins = {
  ssq: {
    syntax: ["(ssq list-vector | array-vector)"],
    summary: "Adds up the squares of numbers.",
    run: (args) => new Float(sumOf(floatsOf(asSequence(args[0])), square)),
  },
  stats: {
    syntax: ["(stats list-vector)"],
    summary: "Lists a sample's size, mean, average and standard deviation, variance, skew and kurtosis.",
    run: (args) => moments(asSample(args[0])),
  },
  corr: {
    syntax: ["(corr list-vector-X list-vector-Y)"],
    summary: "Lists the correlation of two samples, their regression line, and its t, degrees of freedom and p.",
    run: (args) => correlation(asSample(args[0]), asSample(args[1])),
  },
  "t-test": {
    syntax: [
      "(t-test list-vector number-value)",
      "(t-test list-vector-A list-vector-B [true])",
      "(t-test list-vector-A list-vector-B float-probability)",
    ],
    summary: "Tests whether a sample's mean differs from a value, or from that of an independent or paired sample.",
    run([first, second, option]) {
      const a = asSample(first);
      if (isNumber(second)) return oneSampleTest(a, asFloat(second));
      const b = asSample(second);
      const [t, df] =
        option === true
          ? paired(a, b)
          : isNumber(option) && variancesDiffer(a, b, asFloat(option))
            ? welch(a, b)
            : pooled(a, b);
      return withSignificance([a.mean, b.mean, a.deviation, b.deviation], t, df);
    },
  },
};

function square(x: number): number {
  return x * x;
}

function asSample(argument: Argument): Sample {
  const sequence = contents(argument);
  if (!isSequence(sequence) || sequence.length === 0) throw new LispError("list or array expected");
  const values = floatsOf(sequence);
  const size = values.length;
  const sum = sumOf(values);
  const squares = sumOf(values, square) - (sum * sum) / size;
  const variance = squares / (size - 1);
  return { values, size, sum, mean: sum / size, squares, variance, deviation: Math.sqrt(variance) };
}

function requireSameSize(a: Sample, b: Sample): void {
  if (a.size !== b.size) throw new LispError("wrong dimensions");
}

function moments({ values, size, mean, variance, deviation }: Sample): List {
  const distances = values.map((value) => value - mean);
  const skew = variance === 0 ? 0 : sumOf(distances, (d) => d * d * d) / (size * variance * deviation);
  const kurtosis = variance === 0 ? 0 : sumOf(distances, (d) => d * d * d * d) / (size * variance * variance) - 3;
  return new List([size, ...boxed([mean, sumOf(distances, Math.abs) / size, deviation, variance, skew, kurtosis])]);
}

function crossProducts(x: Sample, y: Sample): number {
  requireSameSize(x, y);
  return sumOf(x.values, (value, index) => value * y.values[index]!) - (x.sum * y.sum) / x.size;
}

function correlation(x: Sample, y: Sample): List {
  const products = crossProducts(x, y);
  const r = products / Math.sqrt(x.squares * y.squares);
  const slope = products / x.squares;
  const df = x.size - 2;
  return withSignificance([r, y.mean - slope * x.mean, slope], r * Math.sqrt(df / (1 - r * r)), df);
}

function oneSampleTest({ size, mean, deviation }: Sample, expected: number): List {
  const error = deviation / Math.sqrt(size);
  return withSignificance([mean, expected, deviation, error], (mean - expected) / error, size - 1);
}

function pooled(a: Sample, b: Sample): [t: number, df: number] {
  const df = a.size + b.size - 2;
  return [(a.mean - b.mean) / Math.sqrt(((a.squares + b.squares) / df) * (1 / a.size + 1 / b.size)), df];
}

function paired(a: Sample, b: Sample): [t: number, df: number] {
  const df = a.size - 1;
  const covariance = crossProducts(a, b) / df;
  return [(a.mean - b.mean) / Math.sqrt((a.variance + b.variance - 2 * covariance) / a.size), df];
}

function welch(a: Sample, b: Sample): [t: number, df: number] {
  const [shareA, shareB] = [a.variance / a.size, b.variance / b.size];
  const df = square(shareA + shareB) / (square(shareA) / (a.size - 1) + square(shareB) / (b.size - 1));
  return [(a.mean - b.mean) / Math.sqrt(shareA + shareB), Math.trunc(df) || 0];
}

function variancesDiffer(a: Sample, b: Sample, threshold: number): boolean {
  const [wide, narrow] = a.variance > b.variance ? [a, b] : [b, a];
  return fisherTail(wide.variance / narrow.variance, wide.size - 1, narrow.size - 1) < threshold;
}

/** Ends a list of figures with t, its degrees of freedom and its two-tailed probability. */
function withSignificance(figures: number[], t: number, df: number): List {
  return new List([...boxed([...figures, t]), df, new Float(2 * studentAbove(Math.abs(t), df))]);
}
