// New lists and strings from parts of another.
import type { Builtins } from "../../builtin.js";
import { beforeZero, characterCount, characterOffset, characterRange, characterWidth } from "../../bytes.js";
import { LispError } from "../../errors.js";
import { checkedIndex, slice } from "../../evaluator/indexing.js";
import type { Interpreter } from "../../interpreter.js";
import { isSequence, keep, List, MAX_ALLOCATION, Vector, type Sequence } from "../../sequences.js";
import { contents } from "../../symbols.js";
import { asCount, asList, optional } from "../../unpack.js";
import { isTrue, type Value } from "../../values.js";
import { generate } from "./constructors.js";
import { asListOrString, asSequenceOrString, byValue } from "./shared.js";

export const parts: Builtins = {
  rest: {
    syntax: ["(rest list)", "(rest array)", "(rest str)"],
    summary: "Gives all but the first element of a list or array, or the first character of a string.",
    // It keeps its argument by itself, so that walking down a list costs one step an element.
    borrows: true,
    run(args, lisp) {
      const whole = keep(asSequenceOrString(args[0]));
      if (whole instanceof List) return whole.drop(1);
      lisp.spend(whole.length >> 3);
      if (whole instanceof Vector) return slice(whole, 1);
      const text = beforeZero(whole);
      return text.slice(characterRange(text, 0)[1]);
    },
  },
  slice: {
    syntax: [
      "(slice list int-index [int-length])",
      "(slice array int-index [int-length])",
      "(slice str int-index [int-length])",
    ],
    summary: "Gives a stretch of the elements of a list or array, or of the bytes of a string.",
    run([argument, start, count]) {
      const whole = contents(argument);
      const [offset, length] = [asCount(start), optional(count, asCount, undefined)];
      if (typeof whole !== "string" && !isSequence(whole)) throw new LispError("list or string expected", null);
      if (whole instanceof Vector && length === 0) throw new LispError("array index out of bounds", length);
      return slice(whole, offset, length);
    },
  },
  chop: {
    syntax: ["(chop str [int-chars])", "(chop list [int-elements])"],
    summary: "Gives a list or string without its last element or character, or without several.",
    run([argument, amount]) {
      const whole = contents(argument);
      const count = optional(amount, asCount, 1);
      const remaining = (length: number): number => (count < 0 ? 0 : Math.max(length - count, 0));
      if (whole instanceof List) return new List(whole.items.slice(0, remaining(whole.length)));
      if (typeof whole !== "string") throw new LispError("list or string expected");
      return whole.slice(0, characterOffset(whole, remaining(characterCount(beforeZero(whole)))));
    },
  },
  select: {
    syntax: [
      "(select list list-selection)",
      "(select list [int-index_i ... ])",
      "(select string list-selection)",
      "(select string [int-index_i ... ])",
    ],
    summary: "Picks the elements of a list, or the characters of a string, at some indices.",
    run(args) {
      const whole = asListOrString(args[0]);
      const indices = (args[1] instanceof List ? args[1].items : args.slice(1)).map((index) => byValue(index, asCount));
      if (whole instanceof List) return new List(indices.map((index) => whole.at(checkedIndex(whole, index))!));
      const all = characters(whole);
      return indices.map((index) => all.at(index) ?? invalidStringIndex()).join("");
    },
  },
  explode: {
    syntax: ["(explode str [int-chunk [bool]])", "(explode list [int-chunk [bool]])"],
    summary: "Cuts a string or list into pieces of one size. With true, a shorter last piece is left out.",
    run([argument, chunk, onlyFull]) {
      const whole = asListOrString(argument);
      const size = optional(chunk, asCount, 1);
      if (whole instanceof List) return chunks(whole.items, size, isTrue(onlyFull), (piece) => new List(piece));
      if (whole.startsWith("\0") && size > 0) return new List([""]);
      if (size === 1) return new List(characters(whole));
      return chunks(characters(whole), size, isTrue(onlyFull), (piece) => piece.join(""));
    },
  },
  flat: {
    syntax: ["(flat list [int-level])"],
    summary: "Replaces the lists in a list by their elements, at every depth or down to a level.",
    run([list, level], lisp) {
      const atoms: Value[] = [];
      flatten(asList(list), optional(level, asCount, -1), atoms, lisp);
      return new List(atoms);
    },
  },
};

export function invalidStringIndex(): never {
  throw new LispError("invalid string index");
}

/** Up to the first zero byte. */
function characters(bytes: string): string[] {
  const text = beforeZero(bytes);
  const all: string[] = [];
  for (let at = 0; at < text.length;) all.push(text.slice(at, (at += characterWidth(text.charCodeAt(at)))));
  return all;
}

function chunks<Item>(items: readonly Item[], size: number, onlyFull: boolean, join: (piece: Item[]) => Value): List {
  const count = size < 1 ? 0 : (onlyFull ? Math.floor : Math.ceil)(items.length / size);
  return new List(generate(count, (index) => join(items.slice(index * size, (index + 1) * size))));
}

/** A negative number of levels never runs out. */
function flatten(sequence: Sequence, levels: number, into: Value[], lisp: Interpreter): void {
  lisp.spend(1 + (sequence.length >> 1));
  if (into.length + sequence.length > MAX_ALLOCATION) throw new LispError("not enough memory");
  for (const item of sequence.items) {
    if (levels !== 0 && isSequence(item)) flatten(item, levels - 1, into, lisp);
    else into.push(item);
  }
}
