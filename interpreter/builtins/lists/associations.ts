// Association lists: lists of entries, each a list that starts with its key.
import type { Builtins } from "../../builtin.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { checkedIndex } from "../../evaluator/indexing.js";
import type { Interpreter } from "../../interpreter.js";
import { indexOfEntry } from "../../key-index.js";
import { ElementPlace, placeAt, TemporaryPlace, type Place } from "../../places.js";
import { keep, List } from "../../sequences.js";
import { asCount } from "../../unpack.js";
import type { Value } from "../../values.js";
import { removeElement } from "./growing.js";
import { asListValue } from "./shared.js";

export const associations: Builtins = {
  assoc: {
    syntax: ["(assoc exp-key list-alist)", "(assoc list-exp-key list-alist)"],
    summary: "Finds the entry that starts with a key. A list of keys leads into nested entries.",
    borrows: true,
    run: (args, lisp) => entryFor(args[0] ?? null, args[1] ?? null, lisp) ?? null,
    selects: { from: 1, part: (whole, [key = null], lisp) => placeOfEntry(key, whole, lisp) },
  },
  lookup: {
    syntax: ["(lookup exp-key list-assoc [int-index [exp-default]])"],
    summary: "Finds the entry that starts with a key and gives its last element, or the one at an index.",
    compile: compileLookup,
  },
  "pop-assoc": {
    syntax: ["(pop-assoc exp-key list-assoc)", "(pop-assoc list-keys list-assoc)"],
    summary: "Removes and gives the entry that starts with a key.",
    target: 1,
    modify(place, [key = null, entries], lisp) {
      const path: number[] = [];
      if (!findEntry(key, asListValue(entries), lisp, path)) return null;
      return removeElement(placeAt(place, path.slice(0, -1)), path.at(-1)!, lisp);
    },
  },
};

export function entryFor(key: Value, entries: Value, lisp: Interpreter): List | undefined {
  return findEntry(key, asListValue(entries), lisp);
}

/** Notes the indices that lead to the entry in `path`. */
function findEntry(key: Value, entries: List, lisp: Interpreter, path?: number[]): List | undefined {
  if (!(key instanceof List)) return findByKey(key, entries, lisp, path);
  let entry = findByKey(key.at(0) ?? null, entries, lisp, path);
  for (let depth = 1; entry && depth < key.length; depth++) entry = findByKey(key.at(depth)!, entry, lisp, path);
  return entry;
}

function findByKey(key: Value, entries: List, lisp: Interpreter, path?: number[]): List | undefined {
  const index = indexOfEntry(key, entries, lisp);
  if (index < 0) return undefined;
  path?.push(index);
  return entries.at(index) as List;
}

export function placeOfEntry(key: Value, whole: Place, lisp: Interpreter): Place | undefined {
  const entries = asListValue(whole.get());
  if (key instanceof List) {
    const path: number[] = [];
    return findEntry(key, entries, lisp, path) && placeAt(whole, path);
  }
  const index = indexOfEntry(key, entries, lisp);
  return index >= 0 ? new ElementPlace(whole, index) : undefined;
}

export function placeInEntry(entry: Place | undefined, index: number): Place | undefined {
  return entry && new ElementPlace(entry, indexInEntry(entry.get() as List, index));
}

/** Where `lookup` finds nothing, newLISP lets a change succeed and forgets it. After `assoc` it is an error. */
export function placeOfDefault(value: Value, lisp: Interpreter): Place {
  return new ElementPlace(new TemporaryPlace(new List([keep(value)]), lisp), 0);
}

/** It is compiled because the default is evaluated only when it is needed. */
function compileLookup(call: Call): Code {
  const { lisp } = call;
  const [evaluateKey, otherwise] = [call.value(0), call.peek(3)];
  const evaluateIndex = call.args.length > 2 ? call.unpack(2, asCount) : () => -1;
  if (call.reference && call.args.length > 1) {
    const findPlace = call.contentsPlace(1);
    return () => {
      const found = placeInEntry(placeOfEntry(evaluateKey(), findPlace(), lisp), evaluateIndex());
      return call.give(found ?? placeOfDefault(otherwise(), lisp));
    };
  }
  const evaluateEntries = call.peek(1);
  return () => {
    const entry = entryFor(evaluateKey(), evaluateEntries(), lisp);
    const index = evaluateIndex();
    return entry ? entry.at(indexInEntry(entry, index))! : otherwise();
  };
}

/** An index past the end means the last element. */
export function indexInEntry(entry: List, index: number): number {
  return checkedIndex(entry, Math.min(index, entry.length - 1));
}
