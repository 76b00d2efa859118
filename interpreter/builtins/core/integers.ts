// Integer arithmetic: 64 bits that wrap, or big integers where the first operand is one.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { toBig, toInteger, widen, wrap64, type LispNumber } from "../../numbers.js";
import { asNumber, required } from "../../unpack.js";
import { BigInteger, isNumber } from "../../values.js";

export interface IntegerOperation {
  /** May be inexact or not finite, and then `big` is used. */
  small(a: number, b: number): number;
  big(a: bigint, b: bigint): bigint;
}

export const ADD: IntegerOperation = { small: (a, b) => a + b, big: (a, b) => a + b };
export const SUBTRACT: IntegerOperation = { small: (a, b) => a - b, big: (a, b) => a - b };
// Adding 0 turns -0 into 0.
const MULTIPLY: IntegerOperation = { small: (a, b) => a * b + 0, big: (a, b) => a * b };
const DIVIDE: IntegerOperation = { small: (a, b) => (a - (a % b)) / b + 0, big: (a, b) => a / divisor(b) };
const REMAINDER: IntegerOperation = { small: (a, b) => (a % b) + 0, big: (a, b) => a % divisor(b) };

export const integers: Builtins = {
  "+": {
    syntax: ["(+ int-1 [int-2 ... ])"],
    summary: "Adds integers.",
    ...arithmetic(ADD, 0),
  },
  "-": {
    syntax: ["(- int-1 [int-2 ... ])"],
    summary: "Subtracts integers from the first, or negates a single one.",
    ...arithmetic(SUBTRACT),
  },
  "*": {
    syntax: ["(* int-1 [int-2 ... ])"],
    summary: "Multiplies integers.",
    ...arithmetic(MULTIPLY, 1),
  },
  "/": {
    syntax: ["(/ int-1 [int-2 ... ])"],
    summary: "Divides the first integer by the others, dropping the fraction.",
    ...arithmetic(DIVIDE),
  },
  "%": {
    syntax: ["(% int-1 [int-2 ... ])"],
    summary: "Gives the remainder of dividing the first integer by the others.",
    ...arithmetic(REMAINDER),
  },
};

export function operate(operation: IntegerOperation, a: LispNumber, b: LispNumber): LispNumber {
  if (a instanceof BigInteger) return new BigInteger(operation.big(a.big, toBig(b)));
  const x = toInteger(a);
  const y = toInteger(b);
  if (typeof x === "number" && typeof y === "number") {
    const result = operation.small(x, y);
    if (isExact(result)) return result;
  }
  return wrap64(operation.big(widen(x), widen(y)));
}

function isExact(result: number): boolean {
  return result <= Number.MAX_SAFE_INTEGER && result >= Number.MIN_SAFE_INTEGER;
}

function divisor(b: bigint): bigint {
  if (b === 0n) throw new LispError("division by zero");
  return b;
}

function arithmetic(operation: IntegerOperation, ofNone?: number): Pick<FunctionDeclaration, "run"> {
  return {
    run(args) {
      if (args.length === 0 && ofNone !== undefined) return ofNone;
      const first = required(args[0]);
      if (!isNumber(first)) throw new LispError("value expected", first);
      let result: LispNumber = first instanceof BigInteger ? first : toInteger(first);
      if (args.length === 1 && operation === SUBTRACT) return operate(MULTIPLY, result, -1);
      for (let index = 1; index < args.length; index++) result = operate(operation, result, asNumber(args[index]));
      return result;
    },
  };
}
