// Arithmetic on floats. Every operand is converted, and every result is a float.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { fixedNotation, hasMinusSign } from "../../float-format.js";
import { asCount, asFloat, optional } from "../../unpack.js";
import { Float, truth } from "../../values.js";
import { pow } from "./elementary.js";

const MAX_DECIMALS = 16;
/** newLISP rounds to decimals by printing the number, and reads back only so many characters. */
const ROUNDED_WIDTH = 30;

export const floats: Builtins = {
  add: {
    syntax: ["(add num-1 [num-2 ... ])"],
    summary: "Adds numbers as floats.",
    run: folding((a, b) => a + b, { ofNone: 0 }),
  },
  sub: {
    syntax: ["(sub num-1 [num-2 ... ])"],
    summary: "Subtracts numbers from the first as floats, or negates a single one.",
    run: folding((a, b) => a - b, { ofOne: (a) => -a }),
  },
  mul: {
    syntax: ["(mul num-1 num-2 [num-3 ... ])"],
    summary: "Multiplies numbers as floats.",
    run: folding((a, b) => a * b, { ofNone: 1 }),
  },
  div: {
    syntax: ["(div num-1 num-2 [num-3 ... ])", "(div num-1)"],
    summary: "Divides the first number by the others as floats, or inverts a single one.",
    run: folding((a, b) => a / b, { ofOne: (a) => 1 / a }),
  },
  mod: {
    syntax: ["(mod num-1 num-2 [num-3 ... ])", "(mod num-1)"],
    summary: "Gives the remainder of dividing floats, or the fraction of a single one.",
    run: folding((a, b) => a % b, { ofOne: (a) => a - truncateTo32Bits(a) }),
  },
  pow: {
    syntax: ["(pow num-1 num-2 [num-3 ... ])", "(pow num-1)"],
    summary: "Raises a number to each power in turn, or squares a single one.",
    run: folding(pow, { ofOne: (a) => a * a }),
  },
  min: {
    syntax: ["(min num-1 [num-2 ... ])"],
    summary: "Gives the smallest number, as a float.",
    run: folding((a, b) => (b < a ? b : a)),
  },
  max: {
    syntax: ["(max num-1 [num-2 ... ])"],
    summary: "Gives the largest number, as a float.",
    run: folding((a, b) => (b > a ? b : a)),
  },
  floor: {
    syntax: ["(floor number)"],
    summary: "Rounds down to a whole float.",
    run: (args) => new Float(Math.floor(asFloat(args[0]))),
  },
  ceil: {
    syntax: ["(ceil number)"],
    summary: "Rounds up to a whole float.",
    run: (args) => new Float(Math.ceil(asFloat(args[0]))),
  },
  round: {
    syntax: ["(round number [int-digits])"],
    summary: "Rounds to a multiple of a power of ten: -2 keeps two decimals.",
    run: (args) => new Float(round(asFloat(args[0]), optional(args[1], asCount, 0))),
  },
  sqrt: {
    syntax: ["(sqrt num)"],
    summary: "Gives the square root.",
    run: (args) => new Float(Math.sqrt(asFloat(args[0]))),
  },
  "inf?": {
    syntax: ["(inf? float)"],
    summary: "Tests whether a number is infinite.",
    run: (args) => truth(Math.abs(asFloat(args[0])) === Infinity),
  },
  "NaN?": {
    syntax: ["(NaN? float)"],
    summary: "Tests whether a float is not a number.",
    run: (args) => truth(Number.isNaN(asFloat(args[0]))),
  },
  flt: {
    syntax: ["(flt number)"],
    summary: "Gives the bits of a number as a 32-bit float, in an integer.",
    run: (args) => singlePrecisionBits(asFloat(args[0])),
  },
};

function folding(
  combine: (a: number, b: number) => number,
  { ofNone, ofOne }: { ofNone?: number; ofOne?: (a: number) => number } = {},
): FunctionDeclaration["run"] {
  return (args) => {
    if (args.length === 0 && ofNone !== undefined) return new Float(ofNone);
    let result = asFloat(args[0]);
    if (args.length === 1 && ofOne) return new Float(ofOne(result));
    for (let index = 1; index < args.length; index++) result = combine(result, asFloat(args[index]));
    return new Float(result);
  };
}

/** As on x86, what does not fit becomes the least integer. */
function truncateTo32Bits(float: number): number {
  return Math.abs(float) < 2 ** 31 ? float | 0 : -(2 ** 31);
}

function round(float: number, digits: number): number {
  if (digits >= 0) {
    const unit = pow(10, Math.min(digits, 20));
    return unit * Math.floor(float / unit + 0.5);
  }
  if (!Number.isFinite(float)) return float;
  const text = (hasMinusSign(float) ? "-" : "") + fixedNotation(Math.abs(float), Math.min(-digits, MAX_DECIMALS));
  return Number(text.slice(0, ROUNDED_WIDTH));
}

function singlePrecisionBits(float: number): number {
  return Number.isNaN(float) ? 0xffc00000 : new Uint32Array(Float32Array.of(float).buffer)[0]!;
}
