// Making lists and arrays.
import type { Builtins } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { isSequence, List, Vector } from "../../sequences.js";
import { contents, Context } from "../../symbols.js";
import { asCount, asList, asString, optional, type Argument } from "../../unpack.js";
import { isTrue, type Value } from "../../values.js";
import { asSequenceOrString, byValue } from "./shared.js";

export const constructors: Builtins = {
  list: {
    syntax: ["(list exp-1 [exp-2 ... ])"],
    summary: "Makes a list of its arguments.",
    run: (args) => new List(args),
  },
  cons: {
    syntax: ["(cons exp-1 exp-2)"],
    summary: "Puts a value in front of a list, or makes a list of two values.",
    run(args) {
      const tail = args[1];
      if (!(tail instanceof List)) return new List(args.slice(0, 2));
      if (tail.length === 1) return tail.like([args[0]!, tail.at(0)!]);
      return tail.like(tail.length === 2 ? [args[0]!, tail.at(0)!, tail.at(1)!] : joined([args[0]!], tail.items));
    },
  },
  append: {
    syntax: ["(append list-1 [list-2 ... ])", "(append array-1 [array-2 ... ])", "(append str-1 [str-2 ... ])"],
    summary: "Joins lists, arrays or strings into a new one.",
    run(args, lisp) {
      if (args.length === 0) return new List([]);
      const first = byValue(args[0], asSequenceOrString);
      return typeof first === "string" ? appendStrings(args) : appendSequences(first, args, lisp);
    },
  },
  dup: {
    syntax: ["(dup exp int-n [bool])", "(dup exp)"],
    summary: "Repeats a value in a list, or a string in a string. Twice, unless told how often.",
    run([value = null, times, listed], lisp) {
      const count = Math.max(optional(times, asCount, 2), 0);
      const joins = typeof value === "string" && !isTrue(listed);
      lisp.reserve(joins ? count * value.length : count);
      return joins ? value.repeat(count) : new List(repeated(value, count));
    },
  },
  array: {
    syntax: ["(array int-n1 [int-n2 ... ] [list-init])"],
    summary: "Makes an array of the given dimensions, filled with nil or, over and over, with a list's elements.",
    run(args, lisp) {
      const end = args.findIndex((argument) => contents(argument) instanceof List);
      // newLISP passes over a context that holds no list.
      const sizes = (end < 0 ? args : args.slice(0, end)).filter((argument) => !(argument instanceof Context));
      const dimensions = sizes.map(asDimension);
      if (dimensions.length === 0) throw new LispError("missing argument");
      lisp.reserve(dimensions.reduceRight((inner, dimension) => dimension * (inner + 1), 0));
      return makeArray(dimensions, end < 0 ? [] : asList(args[end]).items);
    },
  },
  "array-list": {
    syntax: ["(array-list array)"],
    summary: "Converts an array, with its rows, to a list.",
    run([argument], lisp) {
      const array = contents(argument);
      if (!(array instanceof Vector)) throw argumentError("array expected", argument);
      return arrayToList(array, lisp);
    },
  },
};

/** The longest array that the engine makes at once. A longer one starts as a slow dictionary. */
const MAX_DENSE_LENGTH = 2 ** 25;

function repeated(value: Value, count: number): Value[] {
  if (count <= MAX_DENSE_LENGTH) return new Array<Value>(Math.max(count, 0)).fill(value);
  return repeated(value, MAX_DENSE_LENGTH).concat(repeated(value, count - MAX_DENSE_LENGTH));
}

/** An array that the caller fills. */
export function blank(count: number): Value[] {
  return count <= MAX_DENSE_LENGTH ? new Array<Value>(Math.max(count, 0)) : repeated(null, count);
}

/** `Array.from` is several times slower. */
export function generate(count: number, valueAt: (index: number) => Value): Value[] {
  const values = blank(count);
  for (let index = 0; index < count; index++) values[index] = valueAt(index);
  return values;
}

function appendStrings(args: Value[]): string {
  let text = "";
  for (const argument of args) text += asString(argument);
  return text;
}

function appendSequences(first: List | Vector, args: Value[], lisp: Interpreter): List | Vector {
  let size = 0;
  for (const argument of args) size += itemsLike(first, argument).length;
  lisp.reserve(size);
  let items: Value[] = [];
  for (const argument of args) items = joined(items, itemsLike(first, argument));
  return first.like(items);
}

/** Takes `items` over. `concat` copies fast but starts slowly, so it pays only for a long addition. */
function joined(items: Value[], addition: readonly Value[]): Value[] {
  if (addition.length > 32 + (items.length >> 3)) return items.concat(addition);
  for (const item of addition) items.push(item);
  return items;
}

function itemsLike(first: List | Vector, argument: Value): readonly Value[] {
  const part = contents(argument);
  if (isSequence(part) && part instanceof List === first instanceof List) return part.items;
  throw first instanceof List ? new LispError("list expected", part) : argumentError("array expected", argument);
}

function asDimension(argument: Argument): number {
  const size = byValue(argument, asCount);
  if (size < 1) throw new LispError("wrong dimensions", argument);
  return size;
}

function makeArray(dimensions: number[], filling: readonly Value[]): Vector {
  let filled = 0;
  const make = (depth: number): Vector => {
    const size = dimensions[depth]!;
    if (depth < dimensions.length - 1) return new Vector(generate(size, () => make(depth + 1)));
    if (filling.length < 2) return new Vector(repeated(filling[0] ?? null, size));
    return new Vector(generate(size, () => filling[filled++ % filling.length]!));
  };
  return make(0);
}

function arrayToList(array: Vector, lisp: Interpreter): List {
  lisp.spend(array.length);
  return new List(array.items.map((item) => (item instanceof Vector ? arrayToList(item, lisp) : item)));
}
