// Values to strings and back.
import type { Builtins, Declaration } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import { toBig, toFloat, toInteger } from "../../numbers.js";
import { display } from "../../printer.js";
import { isPlainList, List } from "../../sequences.js";
import { contents } from "../../symbols.js";
import { asCount, asInteger, asNumber, asString, optional } from "../../unpack.js";
import { BigInteger, Float, isNumber, isTrue, truth, type Value } from "../../values.js";
import { readBigInteger, readFloat, readInteger } from "./numerals.js";
import { formatValues } from "./printf.js";

/** `int` or `float`. What follows the first argument is evaluated only where it is needed. */
function lazyConversion(
  described: Pick<Declaration, "syntax" | "summary" | "aliases">,
  convert: (value: Value, base: () => number) => Value | undefined,
): Declaration {
  return {
    ...described,
    compile(call) {
      const [value, otherwise] = [call.peek(0), call.value(1)];
      const base = call.unpack(2, (argument) => optional(argument, asCount, 0));
      return () => {
        const given = contents(value());
        if (typeof given === "string") call.lisp.spend(4 * given.length);
        return convert(given, base) ?? otherwise();
      };
    },
  };
}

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
  int: lazyConversion(
    {
      syntax: ["(int exp [exp-default [int-base]])"],
      summary: "Converts a number or the start of a string to an integer, or else gives the default.",
      aliases: ["integer"],
    },
    (value, base) => {
      if (typeof value === "string") return readInteger(value, base());
      return isNumber(value) ? toInteger(value) : undefined;
    },
  ),
  float: lazyConversion(
    {
      syntax: ["(float exp [exp-default])"],
      summary: "Converts a number or the start of a string to a float, or else gives the default.",
    },
    (value) => {
      const float = typeof value === "string" ? readFloat(value) : isNumber(value) ? toFloat(value) : undefined;
      return float === undefined ? undefined : new Float(float);
    },
  ),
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
