// Values to strings and back.
import type { Builtins, FormDeclaration } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import type { Interpreter } from "../../interpreter.js";
import { toBig, toFloat, toInteger } from "../../numbers.js";
import { display } from "../../printer.js";
import { isPlainList, List } from "../../sequences.js";
import { contents } from "../../symbols.js";
import { asCount, asInteger, asNumber, asString, optional, type Argument } from "../../unpack.js";
import { BigInteger, Float, isNumber, isTrue, truth, type Value } from "../../values.js";
import { readBigInteger, readFloat, readInteger } from "./numerals.js";
import { formatValues } from "./printf.js";

type Conversion = (value: Value, base: () => number, lisp: Interpreter) => Value | undefined;

/** `int` or `float`. What follows the first argument is evaluated only where it is needed. */
function lazily(convert: Conversion): Pick<FormDeclaration, "compile" | "onValues"> {
  return {
    compile(call) {
      const [value, otherwise] = [call.peek(0), call.value(1)];
      const base = call.unpack(2, asBase);
      return () => convert(contents(value()), base, call.lisp) ?? otherwise();
    },
    onValues: (args, lisp) => convert(contents(args[0] ?? null), () => asBase(args[2]), lisp) ?? args[1] ?? null,
  };
}

function asBase(argument: Argument): number {
  return optional(argument, asCount, 0);
}

const TICKS_A_DIGIT = 4;

const convertToInteger: Conversion = (value, base, lisp) => {
  if (typeof value !== "string") return isNumber(value) ? toInteger(value) : undefined;
  lisp.spend(TICKS_A_DIGIT * value.length);
  return readInteger(value, base());
};

const convertToFloat: Conversion = (value, _, lisp) => {
  if (typeof value !== "string") return isNumber(value) ? new Float(toFloat(value)) : undefined;
  lisp.spend(TICKS_A_DIGIT * value.length);
  const float = readFloat(value);
  return float === undefined ? undefined : new Float(float);
};

export const conversions: Builtins = {
  string: {
    syntax: ["(string exp-1 [exp-2 ... ])"],
    summary: "Joins its arguments, each as print would show it, into one string.",
    run(args, lisp) {
      let text = "";
      for (const value of args) text += typeof value === "number" ? value : beforeZero(display(value, lisp));
      return text;
    },
  },
  format: {
    syntax: ["(format str-format exp-data-1 [exp-data-2 ... ])", "(format str-format list-data)"],
    summary: "Fills the % directives of a format string with values, as C's printf does.",
    run(args, lisp) {
      const format = asString(args[0]);
      return isPlainList(args[1]) ? formatValues(lisp, format, args[1].items) : formatValues(lisp, format, args, 1);
    },
  },
  int: {
    syntax: ["(int exp [exp-default [int-base]])"],
    summary: "Converts a number or the start of a string to an integer, or else gives the default.",
    aliases: ["integer"],
    ...lazily(convertToInteger),
  },
  float: {
    syntax: ["(float exp [exp-default])"],
    summary: "Converts a number or the start of a string to a float, or else gives the default.",
    ...lazily(convertToFloat),
  },
  bigint: {
    syntax: ["(bigint number)", "(bigint string)"],
    summary: "Converts a number or the start of a string to a big integer.",
    run([value]) {
      const big = typeof value === "string" ? readBigInteger(value) : toBig(asNumber(value ?? undefined));
      return big === undefined ? null : new BigInteger(big);
    },
  },
  bits: {
    syntax: ["(bits int [bool])"],
    summary: "Writes an integer in binary, or lists its bits as true and nil, the lowest first.",
    run([integer, listed]) {
      const digits = BigInt.asUintN(64, BigInt(asInteger(integer))).toString(2);
      return isTrue(listed) ? new List(Array.from(digits, (digit) => truth(digit === "1")).reverse()) : digits;
    },
  },
};
