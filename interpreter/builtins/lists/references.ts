// Searching nested lists, and replacing what is found.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Interpreter } from "../../interpreter.js";
import { placeAt } from "../../places.js";
import { keep, List, Vector, type Sequence } from "../../sequences.js";
import { isTrue, type Value } from "../../values.js";
import { compileForEachMatch, compileOptional, evaluateFor, testFor, type Test } from "./comparing.js";
import { asListValue } from "./shared.js";

export const references: Builtins = {
  ref: {
    syntax: ["(ref exp-key list [func-compare [true]])"],
    summary: "Gives the indices that lead to the first match in a nested list, or with true, the match itself.",
    run: (args, lisp) => collectMatches(args, "stop", lisp)[0] ?? null,
  },
  "ref-all": {
    syntax: ["(ref-all exp-key list [func-compare [true]])"],
    summary: "Lists the indices that lead to each match in a nested list, or with true, the matches themselves.",
    run: (args, lisp) => new List(collectMatches(args, "enter", lisp)),
  },
  "set-ref": {
    syntax: ["(set-ref exp-key list exp-replacement [func-compare])"],
    summary: "Replaces the first match in a nested list, which is $it in the replacement. Gives nil if there is none.",
    compile: (call) => compileSetRef(call, "stop"),
  },
  "set-ref-all": {
    syntax: ["(set-ref-all exp-key list exp-replacement [func-compare])"],
    summary: "Replaces each match in a nested list, which is $it in the replacement. Gives nil if there is none.",
    compile: (call) => compileSetRef(call, "skip"),
  },
};

/** What a search does after a match: end, go on behind it, or go on inside it. */
type AfterMatch = "stop" | "skip" | "enter";

/** Reports the matches, each list before its elements, and counts them in `$count` unless one is enough. */
function search(
  list: List,
  matches: Test,
  after: AfterMatch,
  lisp: Interpreter,
  report: (item: Value, path: number[]) => void,
): boolean {
  const path: number[] = [];
  let count = (lisp.countSymbol.value = 0);
  const stopsIn = (sequence: Sequence, depth: number): boolean => {
    const { length } = sequence;
    for (let index = 0; index < length; index++) {
      const item = sequence.at(index)!;
      const found = matches(item);
      const isNested = item !== null && (item.constructor === List || item.constructor === Vector);
      if (!found && !isNested) continue;
      path[depth] = index;
      if (found) {
        lisp.spend(depth + 1);
        report(item, path.slice(0, depth + 1));
        if (after === "stop") return true;
        lisp.countSymbol.value = ++count;
      }
      if ((!found || after === "enter") && isNested && stopsIn(item as Sequence, depth + 1)) return true;
    }
    lisp.spend(length);
    return false;
  };
  return stopsIn(list, 0) || count > 0;
}

function collectMatches(
  [key = null, list, comparison, itself]: Value[],
  after: AfterMatch,
  lisp: Interpreter,
): Value[] {
  const results: Value[] = [];
  search(asListValue(list), testFor(key, comparison, lisp), after, lisp, (item, path) => {
    results.push(isTrue(itself) ? item : new List(path));
  });
  return results;
}

function compileSetRef(call: Call, after: AfterMatch): Code {
  const { lisp } = call;
  if (call.args.length < 2) throw new LispError("list expected", null);
  const [evaluateKey, findPlace, evaluateComparison] = [call.value(0), call.contentsPlace(1), compileOptional(call, 3)];
  const replacement = compileForEachMatch(call);
  return () => {
    const [key, place] = [evaluateKey(), findPlace()];
    // Once it is kept, the list that is searched stays as it is, whatever the replacements do.
    const list = keep(asListValue(place.get()));
    const found = search(list, testFor(key, evaluateComparison(), lisp), after, lisp, (item, path) => {
      placeAt(place, path).set(evaluateFor(item, replacement, lisp));
    });
    return found ? call.give(place) : null;
  };
}
