// Searching the elements of a list. For a string, strings/search.ts does the work.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { beforeZero } from "../../bytes.js";
import { equal } from "../../compare.js";
import { argumentError, LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { keep, List } from "../../sequences.js";
import { contents } from "../../symbols.js";
import { asCount, asString, optional } from "../../unpack.js";
import { isNumber, literalValue, truth, type Value } from "../../values.js";
import { asRegexOptions, findInString, matchPattern, stringEndsWith, stringStartsWith } from "../strings/search.js";
import { testFor, type Test } from "./comparing.js";
import { asListOrString, byValue } from "./shared.js";

export const searching: Builtins = {
  find: {
    syntax: [
      "(find exp-key list [func-compare | regex-option])",
      "(find str-key str-data [regex-option [int-offset]])",
    ],
    summary: "Gives the index of the first match in a list, or its byte offset in a string, or nil.",
    borrows: true,
    run(args, lisp) {
      const [key, whole, how] = [args[0] ?? null, asListOrString(args[1]), args[2]];
      if (whole instanceof List) return how === undefined ? indexOf(key, whole, lisp) : findBy(key, whole, how, lisp);
      if (typeof key !== "string") throw new LispError("list or string expected", whole);
      const options = optional(literalValue(how) ?? undefined, asRegexOptions, undefined);
      return findInString(lisp, key, whole, options, optional(args[3], asCount, 0));
    },
  },
  member: {
    syntax: ["(member exp list)", "(member str-key str [num-option])"],
    summary: "Gives a list or string from the first match on, or nil.",
    // `drop` ends the ownership itself, and only when something is found.
    borrows: true,
    run([key = null, argument, how], lisp) {
      const whole = contents(argument);
      if (typeof whole === "string") return textFrom(byValue(key, asString), whole, how, lisp);
      if (!(whole instanceof List)) throw new LispError("list or string expected", null);
      const index = indexOf(key, whole, lisp);
      return index === null ? null : whole.drop(index);
    },
  },
  "starts-with": {
    syntax: ["(starts-with str str-key [num-option])", "(starts-with list [exp])"],
    summary: "Tests whether a string starts with a text or pattern, or a list with an element.",
    ...endTest(stringStartsWith, (list) => list.at(0)),
  },
  "ends-with": {
    syntax: ["(ends-with str-data str-key [num-option])", "(ends-with list exp)"],
    summary: "Tests whether a string ends with a text or pattern, or a list with an element.",
    ...endTest(stringEndsWith, (list) => list.at(Math.max(list.length - 1, 0))),
  },
};

function indexOf(key: Value, list: List, lisp: Interpreter): number | null {
  const { length } = list;
  let index = 0;
  while (index < length && !equal(key, list.at(index)!, lisp)) index++;
  lisp.spend(index >> 1);
  return index < length ? index : null;
}

function findBy(key: Value, list: List, how: Value, lisp: Interpreter): number | null {
  // The comparison may run any code, so the list can no longer be borrowed.
  const { items } = keep(list);
  lisp.spend(items.length >> 2);
  const isPattern = typeof key === "string" && (isNumber(how) || typeof how === "string");
  const index = items.findIndex(isPattern ? patternTest(key, asRegexOptions(how), lisp) : testFor(key, how, lisp));
  if (index < 0) return null;
  if (!isPattern) lisp.main.intern("$0").value = items[index]!;
  return index;
}

function patternTest(pattern: string, options: number, lisp: Interpreter): Test {
  return (item) => typeof item === "string" && matchPattern(lisp, pattern, item, options) !== undefined;
}

function textFrom(key: string, whole: string, how: Value | undefined, lisp: Interpreter): string | null {
  const text = beforeZero(whole);
  const offset = key === "" ? 0 : findInString(lisp, key, text, optional(how, asRegexOptions, undefined));
  return offset === null ? null : text.slice(offset);
}

function endTest(
  testString: typeof stringStartsWith,
  elementOf: (list: List) => Value | undefined,
): Pick<FunctionDeclaration, "borrows" | "run"> {
  return {
    borrows: true,
    run([argument, key, how], lisp) {
      const whole = contents(argument);
      if (whole instanceof List) return truth(equal(key ?? null, elementOf(whole) ?? null, lisp));
      if (typeof whole !== "string") throw argumentError("list or string expected", argument);
      lisp.spend(whole.length >> 6);
      return truth(testString(lisp, whole, asString(key), optional(how, asRegexOptions, undefined)));
    },
  };
}
