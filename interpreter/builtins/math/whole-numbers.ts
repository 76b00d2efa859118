// Signs, parity and divisors.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { toBig, toFloat, wrap64, type LispNumber } from "../../numbers.js";
import { List } from "../../sequences.js";
import { asFloat, asInteger, asNumber, type Argument } from "../../unpack.js";
import { BigInteger, Float, isNumber, truth, type Integer, type Value } from "../../values.js";

export const wholeNumbers: Builtins = {
  abs: {
    syntax: ["(abs num)"],
    summary: "Gives a number without its sign.",
    run: (args) => absolute(asFirstOperand(args[0])),
  },
  sgn: {
    syntax: ["(sgn num)", "(sgn num exp-1 [exp-2 [exp-3]])"],
    summary: "Gives -1, 0 or 1 by a number's sign, or evaluates the expression for that sign.",
    compile(call) {
      const number = call.unpack(0, asFloat);
      if (call.args.length < 2) return () => new Float(Math.sign(number()) || 0);
      const [negative, zero, positive] = [call.peek(1), call.peek(2), call.peek(3)];
      return () => {
        const float = number();
        return float < 0 ? negative() : float === 0 ? zero() : positive();
      };
    },
  },
  "even?": {
    syntax: ["(even? int-number)"],
    summary: "Tests whether a number's whole part is divisible by two.",
    run: (args) => truth(!isOdd(args[0])),
  },
  "odd?": {
    syntax: ["(odd? int-number)"],
    summary: "Tests whether a number's whole part is not divisible by two.",
    run: (args) => truth(isOdd(args[0])),
  },
  gcd: {
    syntax: ["(gcd int-1 [int-2 ... ])"],
    summary: "Gives the greatest common divisor of integers.",
    run(args, lisp) {
      if (args[0] instanceof BigInteger) {
        return new BigInteger(args.reduce<bigint>((a, b) => bigGcd(a, toBig(asNumber(b)), lisp), 0n));
      }
      let result = gcd(asInteger(asFirstOperand(args[0])), 0, lisp);
      for (let index = 1; index < args.length; index++) result = gcd(result, asInteger(args[index]), lisp);
      return result;
    },
  },
  factor: {
    syntax: ["(factor int)"],
    summary: "Lists the prime factors of an integer, or gives nil below 2.",
    run(args, lisp) {
      const integer = asInteger(args[0]);
      return integer < 2 ? null : new List(primeFactors(integer, lisp));
    },
  },
};

/** newLISP looks at this operand's type first, and so words its errors differently. */
export function asFirstOperand(argument: Argument): LispNumber {
  if (isNumber(argument)) return argument;
  throw (argument ?? null) === null ? new LispError("missing argument") : new LispError("value expected", argument);
}

function absolute(number: LispNumber): LispNumber {
  if (typeof number === "number") return Math.abs(number);
  if (!(toFloat(number) < 0)) return number;
  if (number instanceof Float) return new Float(-number.float);
  return number instanceof BigInteger ? new BigInteger(-number.big) : wrap64(-number);
}

function isOdd(argument: Argument): boolean {
  const integer = argument instanceof BigInteger ? argument.big : asInteger(argument);
  return typeof integer === "number" ? (integer & 1) === 1 : (integer & 1n) === 1n;
}

function gcd(a: Integer, b: Integer, lisp: Interpreter): Integer {
  if (typeof a !== "number" || typeof b !== "number") return wrap64(bigGcd(BigInt(a), BigInt(b), lisp));
  while (b !== 0) {
    const rest: number = a % b;
    a = b;
    b = rest;
  }
  return Math.abs(a);
}

function bigGcd(a: bigint, b: bigint, lisp: Interpreter): bigint {
  const ticksPerDivision = lisp.metered ? 1 + (b.toString(32).length >> 6) : 1;
  for (; b !== 0n; [a, b] = [b, a % b]) lisp.spend(ticksPerDivision);
  return a < 0n ? -a : a;
}

function primeFactors(integer: Integer, lisp: Interpreter): Value[] {
  const factors: Value[] = [];
  for (let rest = integer, divisor = 2; ;) {
    divisor = nextDivisor(rest, divisor, lisp);
    if (divisor === 0) return [...factors, rest];
    factors.push(divisor);
    rest = typeof rest === "number" ? rest / divisor : wrap64(rest / BigInt(divisor));
  }
}

/** The least divisor from `start` up to the square root, or 0. Past 5, only neighbours of multiples of 6 are tried. */
function nextDivisor(integer: Integer, start: number, lisp: Interpreter): number {
  const limit = Math.sqrt(Number(integer)) + 1e-6;
  // The top 53 bits and the rest, so that floats give exact remainders.
  const [high, low] = typeof integer === "number" ? [0, integer] : [Number(integer >> 11n), Number(integer & 2047n)];
  let stride = start % 6 === 1 ? 4 : 2;
  for (let divisor = start; divisor <= limit;) {
    if (remainder(remainder(high, divisor) * 2048 + low, divisor) === 0) return divisor;
    lisp.spend(1);
    if (divisor < 5) divisor += divisor - 1;
    else {
      divisor += stride;
      stride = 6 - stride;
    }
  }
  return 0;
}

/** Several times faster than `%` on floats. */
function remainder(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}
