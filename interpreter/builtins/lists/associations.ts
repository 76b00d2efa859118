// Association lists: lists of entries, each a list that starts with its key.
import type { Builtins } from "../../builtin.js";
import { equal, equalsSymbol } from "../../compare.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { checkedIndex } from "../../evaluator/indexing.js";
import type { Interpreter } from "../../interpreter.js";
import { ElementPlace, placeAt, type Place } from "../../places.js";
import { List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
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
  if (index === entries.length) return undefined;
  path?.push(index);
  return entries.at(index) as List;
}

/** The list's length where no entry has the key. */
function indexOfEntry(key: Value, entries: List, lisp: Interpreter): number {
  const { length } = entries;
  let index = 0;
  // Each loop compares in one way only, which makes it twice as fast.
  if (key instanceof Sym) while (index < length && !equalsSymbol(key, keyOf(entries.at(index)!))) index++;
  else if (typeof key === "number")
    while (index < length && !isNumberEqual(keyOf(entries.at(index)!), key, lisp)) index++;
  else while (index < length && !hasKey(entries.at(index)!, key, lisp)) index++;
  lisp.spend(index >> 1);
  return index;
}

/** Undefined for what is no entry. */
function keyOf(entry: Value): Value | undefined {
  return entry !== null && entry.constructor === List ? ((entry as List).at(0) ?? null) : undefined;
}

function isNumberEqual(found: Value | undefined, key: number, lisp: Interpreter): boolean {
  return typeof found === "number" ? found === key : found !== undefined && equal(key, found, lisp);
}

function hasKey(entry: Value, key: Value, lisp: Interpreter): boolean {
  const found = keyOf(entry);
  return found !== undefined && equal(key, found, lisp);
}

function placeOfEntry(key: Value, whole: Place, lisp: Interpreter): Place | undefined {
  const entries = asListValue(whole.get());
  if (key instanceof List) {
    const path: number[] = [];
    return findEntry(key, entries, lisp, path) && placeAt(whole, path);
  }
  const index = indexOfEntry(key, entries, lisp);
  return index < entries.length ? new ElementPlace(whole, index) : undefined;
}

/** It is compiled because the default is evaluated only when it is needed. */
function compileLookup(call: Call): Code {
  const { lisp } = call;
  const [evaluateKey, otherwise] = [call.value(0), call.peek(3)];
  const evaluateIndex = call.args.length > 2 ? call.unpack(2, asCount) : () => -1;
  if (call.reference && call.args.length > 1) {
    const findPlace = call.contentsPlace(1);
    return () => {
      const entry = placeOfEntry(evaluateKey(), findPlace(), lisp);
      const index = evaluateIndex();
      return entry ? call.give(new ElementPlace(entry, indexInEntry(entry.get() as List, index))) : otherwise();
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
