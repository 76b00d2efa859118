// Evaluating an expression for each match in a list. For a string, strings/search.ts does the work.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Interpreter } from "../../interpreter.js";
import { keep, List } from "../../sequences.js";
import { contents } from "../../symbols.js";
import { optional } from "../../unpack.js";
import type { Value } from "../../values.js";
import { asRegexOptions, findAllInString, replaceInString } from "../strings/search.js";
import { compileForEachMatch, compileOptional, evaluateFor, testFor, type Test } from "./comparing.js";
import { match } from "./match.js";
import { asListOrString, asListValue } from "./shared.js";

export const replacing: Builtins = {
  "find-all": {
    syntax: [
      "(find-all str-regex-pattern str-text [exp [regex-option]])",
      "(find-all list-match-pattern list [exp])",
      "(find-all exp-key list [exp [func-compare]])",
    ],
    summary: "Lists the matches in a string or list, or what an expression makes of each, which it sees as $it.",
    compile: compileFindAll,
  },
  replace: {
    syntax: [
      "(replace exp-key list exp-replacement [func-compare])",
      "(replace exp-key list)",
      "(replace str-key str-data exp-replacement)",
      "(replace str-pattern str-data exp-replacement regex-option)",
    ],
    summary: "Replaces each match in a list or string, in its place. Without a replacement, removes it from a list.",
    compile: compileReplace,
  },
};

function compileRegexOptions(call: Call): () => number | undefined {
  return call.unpack(3, (value) => optional(value, asRegexOptions, undefined));
}

function compileFindAll(call: Call): Code {
  const { lisp } = call;
  const [evaluateKey, evaluateWhole, evaluateComparison] = [call.value(0), call.value(1), compileOptional(call, 3)];
  const [expression, evaluateOptions] = [compileForEachMatch(call), compileRegexOptions(call)];
  return () => {
    const [key, whole] = [evaluateKey(), contents(evaluateWhole())];
    if (typeof key === "string" && typeof whole === "string") {
      return findAllInString(lisp, key, whole, expression, evaluateOptions());
    }
    const list = asListValue(whole);
    const comparison = evaluateComparison() ?? undefined;
    const matches: Test =
      key instanceof List && comparison === undefined
        ? (item) => match(key, item, false, lisp) !== undefined
        : testFor(key, comparison, lisp);
    const found: Value[] = [];
    forEachCounting(list, matches, lisp, (item, matched) => matched && found.push(evaluateFor(item, expression, lisp)));
    return new List(found);
  };
}

function compileReplace(call: Call): Code {
  const { lisp } = call;
  if (call.args.length < 2) throw new LispError("list or string expected", null);
  const [evaluateKey, findPlace, evaluateComparison] = [call.value(0), call.contentsPlace(1), compileOptional(call, 3)];
  const [expression, evaluateOptions] = [compileForEachMatch(call), compileRegexOptions(call)];
  return () => {
    const [key, place] = [evaluateKey(), findPlace()];
    const whole = keep(asListOrString(place.get()));
    if (typeof whole === "string") {
      if (typeof key !== "string") throw new LispError("string expected");
      if (!expression) throw new LispError("missing argument");
      place.set(replaceInString(lisp, key, whole, expression, evaluateOptions()));
    } else {
      const items: Value[] = [];
      forEachCounting(whole, testFor(key, evaluateComparison(), lisp), lisp, (item, matched) => {
        if (!matched || expression) items.push(matched ? evaluateFor(item, expression, lisp) : item);
      });
      place.set(whole.like(items));
    }
    return call.give(place);
  };
}

/** Visits every element, and counts the matches in `$count`. */
function forEachCounting(
  list: List,
  matches: Test,
  lisp: Interpreter,
  visit: (item: Value, matched: boolean) => void,
): void {
  let count = (lisp.countSymbol.value = 0);
  for (const item of list.items) {
    lisp.spend(6);
    const matched = matches(item);
    if (matched) lisp.countSymbol.value = ++count;
    visit(item, matched);
  }
  lisp.countSymbol.value = count;
}
