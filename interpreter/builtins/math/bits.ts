// Bit operators on 64-bit integers.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { wrap64 } from "../../numbers.js";
import { asInteger } from "../../unpack.js";
import { BigInteger, type Integer } from "../../values.js";
import { asFirstOperand } from "./whole-numbers.js";

const WORD = 2 ** 32;

export const bits: Builtins = {
  "&": {
    syntax: ["(& int-1 int-2 [int-3 ... ])"],
    summary: "Gives the bits that are set in all integers.",
    run: folding((a, b) =>
      typeof a === "number" && typeof b === "number"
        ? joinWords(highWord(a) & highWord(b), a & b)
        : wrap64(BigInt(a) & BigInt(b)),
    ),
  },
  "|": {
    syntax: ["(| int-1 int-2 [int-3 ... ])"],
    summary: "Gives the bits that are set in any integer.",
    run: folding((a, b) =>
      typeof a === "number" && typeof b === "number"
        ? joinWords(highWord(a) | highWord(b), a | b)
        : wrap64(BigInt(a) | BigInt(b)),
    ),
  },
  "^": {
    syntax: ["(^ int-1 int-2 [int-3 ... ])"],
    summary: "Gives the exclusive or of integers.",
    run: folding((a, b) =>
      typeof a === "number" && typeof b === "number"
        ? joinWords(highWord(a) ^ highWord(b), a ^ b)
        : wrap64(BigInt(a) ^ BigInt(b)),
    ),
  },
  "~": {
    syntax: ["(~ int)"],
    summary: "Flips all bits of an integer.",
    run(args) {
      const integer = asInteger(args[0]);
      return typeof integer === "number" && integer < Number.MAX_SAFE_INTEGER ? -1 - integer : wrap64(~BigInt(integer));
    },
  },
  "<<": {
    syntax: ["(<< int-1 int-2 [int-3 ... ])", "(<< int-1)"],
    summary: "Shifts an integer left by each count, or by one bit.",
    run: folding(shiftLeft, 1),
  },
  ">>": {
    syntax: ["(>> int-1 int-2 [int-3 ... ])", "(>> int-1)"],
    summary: "Shifts an integer right by each count, or by one bit, keeping its sign.",
    run: folding(shiftRight, 1),
  },
};

function folding(combine: (a: Integer, b: Integer) => Integer, defaultOperand?: number): FunctionDeclaration["run"] {
  return (args) => {
    if (args[0] instanceof BigInteger) throw new LispError("bigint type not applicable");
    let result = asInteger(asFirstOperand(args[0]));
    if (args.length === 1 && defaultOperand !== undefined) return combine(result, defaultOperand);
    for (let index = 1; index < args.length; index++) result = combine(result, asInteger(args[index]));
    return result;
  };
}

// JavaScript's operators see only the low 32 bits of a number. Two halves are still much cheaper than a bigint.
function highWord(integer: number): number {
  return Math.floor(integer / WORD);
}

function joinWords(high: number, low: number): Integer {
  const joined = high * WORD + (low >>> 0);
  return joined >= Number.MIN_SAFE_INTEGER ? joined : BigInt(joined);
}

/** As on x86, only the low six bits of a count matter. */
function shiftCount(count: Integer): number {
  return typeof count === "number" ? count & 63 : Number(count & 63n);
}

function twoToThe(count: number): number {
  return count < 31 ? 1 << count : 2 ** count;
}

function shiftLeft(integer: Integer, count: Integer): Integer {
  const shifted = Number(integer) * twoToThe(shiftCount(count));
  return Number.isSafeInteger(shifted) ? shifted : wrap64(BigInt(integer) << BigInt(shiftCount(count)));
}

function shiftRight(integer: Integer, count: Integer): Integer {
  if (typeof integer === "number") return Math.floor(integer / twoToThe(shiftCount(count)));
  return wrap64(integer >> BigInt(shiftCount(count)));
}
