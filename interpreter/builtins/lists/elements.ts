// Counting the elements of a list, array or string, and getting at one.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { beforeZero, characterRange } from "../../bytes.js";
import { argumentError, LispError } from "../../errors.js";
import { elementAt, partAt } from "../../evaluator/indexing.js";
import type { Interpreter } from "../../interpreter.js";
import { toBig } from "../../numbers.js";
import { isSequence } from "../../sequences.js";
import { contents, DynamicSymbol, Sym } from "../../symbols.js";
import type { Argument } from "../../unpack.js";
import { Float, isNumber, type Value } from "../../values.js";
import { asSequenceOrString } from "./shared.js";

export const elements: Builtins = {
  length: {
    syntax: ["(length exp)"],
    summary: "Counts the elements of a list or array, the bytes of a string or symbol, or the digits of a number.",
    borrows: true,
    run(args, lisp) {
      const value = args[0];
      return typeof value === "string" || isSequence(value) ? value.length : lengthOfOther(value, lisp);
    },
  },
  first: {
    syntax: ["(first list)", "(first array)", "(first str)"],
    summary: "Gives the first element of a list or array, or the first character of a string.",
    ...end(0),
  },
  last: {
    syntax: ["(last list)", "(last array)", "(last str)"],
    summary: "Gives the last element of a list or array, or the last character of a string.",
    ...end(-1),
  },
  nth: {
    syntax: [
      "(nth int-index list)",
      "(nth int-index array)",
      "(nth int-index str)",
      "(nth list-indices list)",
      "(nth list-indices array)",
    ],
    summary: "Gives the element of a list or array, or the character of a string, at an index.",
    borrows: true,
    run(args, lisp) {
      const whole = contents(args[1]);
      if (typeof whole === "string") lisp.spend(whole.length >> 3);
      else if (!isSequence(whole)) throw new LispError("list expected", args[1] ?? null);
      return elementAt(whole, [args[0]!]);
    },
    selects: {
      from: 1,
      part: (whole, [index, value]) =>
        isSequence(value) || typeof value === "string" ? partAt(whole, [index!]) : undefined,
    },
  },
};

function lengthOfOther(argument: Argument, lisp: Interpreter): number {
  const value = contents(argument);
  if (typeof value === "string" || isSequence(value)) return value.length;
  if (argument instanceof Sym || argument instanceof DynamicSymbol) return argument.name.length;
  if (!isNumber(argument)) return 0;
  if (argument instanceof Float && !Number.isFinite(argument.float)) return 1;
  const digits = String(typeof argument === "number" ? argument : toBig(argument));
  lisp.spend(digits.length);
  return digits.length - Number(digits.startsWith("-"));
}

function end(index: 0 | -1): Pick<FunctionDeclaration, "borrows" | "run" | "selects"> {
  return {
    borrows: true,
    run(args, lisp) {
      const whole = asSequenceOrString(args[0]);
      if (typeof whole === "string") return characterAtEnd(whole, index, lisp);
      if (whole.length === 0) throw argumentError("list is empty", args[0]);
      return whole.at(index === 0 ? 0 : whole.length - 1)!;
    },
    selects: {
      from: 0,
      part: (whole, [value]) =>
        typeof value === "string" || (isSequence(value) && value.length > 0) ? partAt(whole, [index]) : undefined,
    },
  };
}

function characterAtEnd(bytes: string, index: 0 | -1, lisp: Interpreter): Value {
  const text = beforeZero(index === 0 ? bytes.slice(0, 6) : bytes);
  lisp.spend(text.length >> 3);
  return text.slice(...characterRange(text, index));
}
