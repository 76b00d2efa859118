// Lists as sets. The elements keep their order.
import type { Builtins } from "../../builtin.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { asList } from "../../unpack.js";
import { isTrue, type Value } from "../../values.js";
import { Numbering } from "./numbering.js";
import { asListValue, asSequenceOrString, byValue } from "./shared.js";

export const sets: Builtins = {
  unique: {
    syntax: ["(unique list)"],
    summary: "Gives a list without its repetitions.",
    run: ([list], lisp) => new List(distinct(asList(list).items, lisp)),
  },
  union: {
    syntax: ["(union list-1 list-2 [list-3 ... ])"],
    summary: "Lists the elements that are in any of the lists, each once.",
    run(args, lisp) {
      if (args.length > 0) byValue(args[0], asSequenceOrString);
      const lists = args.map((list) => asListValue(list).items);
      lisp.reserve(lists.reduce((size, list) => size + list.length, 0));
      return new List(distinct(lists.flat(), lisp));
    },
  },
  intersect: {
    syntax: ["(intersect list-A list-B)", "(intersect list-A list-B bool)"],
    summary: "Lists the elements of one list that are in another: each once, or with true, as often as they occur.",
    run: (args, lisp) => sieve(args.length === 1 ? [args[0]!, args[0]!] : args, true, lisp),
  },
  difference: {
    syntax: ["(difference list-A list-B)", "(difference list-A list-B bool)"],
    summary: "Lists the elements of one list that are not in another: each once, or with true, as often as they occur.",
    run: (args, lisp) => sieve(args, false, lisp),
  },
  count: {
    syntax: ["(count list-1 list-2)"],
    summary: "Counts how often each element of one list occurs in another.",
    run([wanted, all], lisp) {
      const numbering = new Numbering(lisp);
      const numbers = asList(wanted).items.map((item) => numbering.of(item));
      const counts = new Uint32Array(numbering.size);
      for (const item of asList(all).items) {
        const number = numbering.of(item);
        if (number < counts.length) counts[number]!++;
      }
      return new List(numbers.map((number) => take(counts, number)));
    },
  },
};

/** Only the first of equal elements gets the count. */
function take(counts: Uint32Array, number: number): number {
  const count = counts[number]!;
  counts[number] = 0;
  return count;
}

function distinct(items: readonly Value[], lisp: Interpreter): Value[] {
  const numbering = new Numbering(lisp);
  const seen = new Set<number>();
  return items.filter((item) => seen.size < seen.add(numbering.of(item)).size);
}

function sieve([list, other, repeats]: Value[], shared: boolean, lisp: Interpreter): List {
  const { items } = asList(list);
  if (items.length === 0) return new List([]);
  const numbering = new Numbering(lisp);
  const others = new Set(asList(other).items.map((item) => numbering.of(item)));
  const kept = items.filter((item) => others.has(numbering.of(item)) === shared);
  return new List(isTrue(repeats) ? kept : distinct(kept, lisp));
}
