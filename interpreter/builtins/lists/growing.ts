// Adding to a list or string in its place, and taking from it.
import type { Builtins } from "../../builtin.js";
import { beforeZero, characterCount, characterOffset } from "../../bytes.js";
import { LispError } from "../../errors.js";
import { checkedIndex } from "../../evaluator/indexing.js";
import type { Interpreter } from "../../interpreter.js";
import { ElementPlace, type Place } from "../../places.js";
import { List } from "../../sequences.js";
import { contents, Sym } from "../../symbols.js";
import { asCount, asList, asString, optional } from "../../unpack.js";
import { isNil, type Value } from "../../values.js";
import { invalidStringIndex } from "./parts.js";
import { asListOrString, asListValue, byValue, editList } from "./shared.js";

export const growing: Builtins = {
  push: {
    syntax: [
      "(push exp list [int-index-1 [int-index-2 ... ]])",
      "(push exp list [list-indexes])",
      "(push str-1 str-2 [int-index])",
    ],
    summary: "Inserts a value into a list, or a string into a string: in front, or at an index. -1 is the end.",
    target: 1,
    modify(place, args, lisp): undefined {
      const atEnd = args.length === 3 && args[2] === -1;
      if (!(args[1] instanceof List && (atEnd || args.length === 2))) return pushAnywhere(place, args, lisp);
      const list = editList(place);
      list.insert(atEnd ? list.length : 0, args[0]!);
    },
  },
  pop: {
    syntax: [
      "(pop list [int-index-1 [int-index-2 ... ]])",
      "(pop list [list-indexes])",
      "(pop str [int-index [int-length]])",
    ],
    summary: "Removes and gives an element of a list, or characters of a string: the first, or at an index.",
    target: 0,
    modify(place, args, lisp) {
      const whole = args[0];
      const atEnd = args.length === 2 && args[1] === -1;
      if (!(whole instanceof List && whole.length > 0 && (atEnd || args.length === 1))) {
        return popAnywhere(place, args, lisp);
      }
      return editList(place).remove(atEnd ? whole.length - 1 : 0);
    },
  },
  extend: {
    syntax: ["(extend list-1 [list-2 ... ])", "(extend string-1 [string-2 ... ])"],
    summary: "Appends lists to a list, or strings to a string, in its place.",
    target: 0,
    modify(place, args): undefined {
      if (isNil(args[0]) && place instanceof Sym) place.set(emptyLike(contents(args[1])));
      const whole = asListOrString(place.get());
      if (typeof whole === "string") extendString(place, whole, args);
      // A context among the arguments may stand for the very list that grows, so all are looked up first.
      else for (const list of args.slice(1).map((arg) => asList(arg))) extendList(place, list);
    },
  },
};

function emptyLike(value: Value | undefined): Value {
  return value instanceof List ? value.like([]) : typeof value === "string" ? "" : null;
}

function extendString(place: Place, text: string, args: Value[]): void {
  for (let index = 1; index < args.length; index++) text += asString(args[index]);
  place.set(text);
}

function extendList(place: Place, { items }: List): void {
  const list = editList(place);
  for (const item of items) list.insert(list.length, item);
}

function pushAnywhere(place: Place, args: Value[], lisp: Interpreter): undefined {
  const value = args[0]!;
  if (isNil(args[1]) && place instanceof Sym) return void place.set(new List([value]));
  const whole = asListOrString(args[1]);
  if (typeof whole === "string") {
    return void place.set(insertText(whole, byValue(value, asString), optional(args[2], asCount, 0), lisp));
  }
  const [holder, index] = innermostList(place, args.slice(2));
  const list = editList(holder);
  const position = index < 0 ? index + list.length + 1 : index;
  if (position < 0 || position > list.length) throw new LispError("invalid list index");
  payForShift(list, position, lisp);
  list.insert(position, value);
}

function popAnywhere(place: Place, args: Value[], lisp: Interpreter): Value {
  const whole = asListOrString(args[0]);
  if (typeof whole === "string") {
    return removeText(place, whole, optional(args[1], asCount, 0), optional(args[2], asCount, 1), lisp);
  }
  if (args.length === 1) return null;
  const [holder, index] = innermostList(place, args.slice(1));
  return removeElement(holder, checkedIndex(holder.get() as List, index), lisp);
}

export function removeElement(holder: Place, index: number, lisp: Interpreter): Value {
  const list = editList(holder);
  payForShift(list, index, lisp);
  return list.remove(index);
}

function payForShift(list: List, index: number, lisp: Interpreter): void {
  if (index > 0) lisp.spend((list.length - index) >> 5);
}

/** Follows indices as far as they lead into lists. Gives the last such list, and the index that applies to it. */
function innermostList(place: Place, given: Value[]): [holder: Place, index: number] {
  const indices = given[0] instanceof List ? given[0].items : given;
  // An index may have assigned something else to the place.
  let list = asListValue(place.get());
  let index = byValue(indices[0], asCount);
  for (let depth = 1; depth < indices.length; depth++) {
    const position = index < 0 ? index + list.length : index;
    const inner = position < 0 ? undefined : list.at(position);
    if (!(inner instanceof List)) break;
    [place, list, index] = [new ElementPlace(place, position), inner, byValue(indices[depth], asCount)];
  }
  return [place, index];
}

/** An index beyond either end means that end. */
function insertText(text: string, addition: string, index: number, lisp: Interpreter): string {
  if (index === -1) return text + addition;
  if (index === 0) return addition + text;
  lisp.spend(text.length >> 3);
  const visible = beforeZero(text);
  const offset = characterOffset(visible, index < 0 ? index + characterCount(visible) + 1 : index);
  return text.slice(0, offset) + addition + text.slice(offset);
}

function removeText(place: Place, text: string, index: number, count: number, lisp: Interpreter): string {
  if (text === "") return "";
  const start = characterOffset(text, index < 0 ? fromStart(text, index) : index);
  if (start >= text.length) invalidStringIndex();
  const end = start + characterOffset(text.slice(start), count);
  lisp.spend(8 + ((start === 0 ? end : text.length) >> 3) + (text.length >> 7));
  place.set(text.slice(0, start) + text.slice(end));
  return text.slice(start, end);
}

function fromStart(text: string, index: number): number {
  const position = index + characterCount(text);
  return position < 0 ? invalidStringIndex() : position;
}
