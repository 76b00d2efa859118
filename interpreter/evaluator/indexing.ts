// Indexing and slicing: what `(lst 1 2)` and `(1 2 lst)` do, and `nth` and `slice` with them.
import { characterRange } from "../bytes.js";
import { LispError } from "../errors.js";
import { CharacterPlace, ElementPlace, type Place } from "../places.js";
import { isSequence, List, Vector, type Sequence } from "../sequences.js";
import { contents } from "../symbols.js";
import { asCount } from "../unpack.js";
import { isNumber, type Value } from "../values.js";
import type { Call } from "./call.js";

/** The index from 0 of the element that `index` means. A negative one counts from the end. */
export function checkedIndex(sequence: Sequence, index: number): number {
  const fromStart = index < 0 ? index + sequence.length : index;
  if (fromStart >= 0 && fromStart < sequence.length) return fromStart;
  throw sequence instanceof Vector
    ? new LispError("array index out of bounds", index)
    : new LispError("invalid list index");
}

/** Indices are given one by one, or as one list. */
function indexPath(indices: readonly Value[]): readonly Value[] {
  const first = indices[0] ?? null;
  if (first instanceof List) return first.items;
  if (!isNumber(first)) throw new LispError("invalid list index", first);
  return indices;
}

/** Indices that are left over at an atom are ignored, as in newLISP. */
export function elementAt(whole: Value, indices: readonly Value[]): Value {
  if (isSimpleIndex(whole, indices)) return whole.at(indices[0] as number)!;
  return elementByPath(whole, indices);
}

/** The usual case, kept apart so that the engine can inline it. */
function isSimpleIndex(whole: Value, indices: readonly Value[]): whole is List | Vector {
  const index = indices[0];
  return indices.length === 1 && typeof index === "number" && isSequence(whole) && index >= 0 && index < whole.length;
}

function elementByPath(whole: Value, indices: readonly Value[]): Value {
  if (typeof whole === "string") return whole.slice(...characterRange(whole, asCount(indices[0])));
  let part: Value = whole;
  for (const index of indexPath(indices)) {
    if (!isSequence(part)) break;
    part = part.at(checkedIndex(part, asCount(index)))!;
  }
  return part;
}

/** The place of what `elementAt` gives. */
export function partAt(whole: Place, indices: readonly Value[]): Place {
  if (isSimpleIndex(whole.get(), indices)) return new ElementPlace(whole, indices[0] as number);
  return partByPath(whole, indices);
}

function partByPath(whole: Place, indices: readonly Value[]): Place {
  let [place, part] = [whole, whole.get()];
  if (typeof part === "string") return new CharacterPlace(whole, part, asCount(indices[0]));
  for (const index of indexPath(indices)) {
    if (!isSequence(part)) break;
    const fromStart = checkedIndex(part, asCount(index));
    place = new ElementPlace(place, fromStart);
    part = part.at(fromStart)!;
  }
  return place;
}

/** A string's offsets count bytes. A negative offset or length counts from the end. */
export function slice(
  whole: string | List | Vector,
  offset: number,
  length: number = Infinity,
): string | List | Vector {
  const start = offset < 0 ? offset + whole.length : offset;
  if (start < 0 || (whole instanceof Vector && start >= whole.length)) {
    if (whole instanceof Vector) throw new LispError("array index out of bounds", offset);
    throw new LispError(typeof whole === "string" ? "invalid string index" : "invalid list index");
  }
  const end = Math.max(start, length < 0 ? whole.length + length : start + length);
  if (typeof whole === "string") return whole.slice(start, end);
  if (whole instanceof Vector) return new Vector(whole.items.slice(start, end));
  return end >= whole.length ? whole.drop(start) : new List(whole.items.slice(start, end));
}

/** `(offset whole)` and `(offset length whole)`. */
export function compileSlice(call: Call): (offset: Value) => Value {
  if (call.args.length === 0) {
    return () => {
      throw new LispError("invalid function", call.form);
    };
  }
  const [first, second] = [call.value(0), call.value(1)];
  return (offset) => {
    const given = first();
    const hasLength = isNumber(given) && call.args.length > 1;
    const whole = contents(hasLength ? second() : given);
    if (typeof whole !== "string" && !isSequence(whole)) throw new LispError("illegal parameter type", call.args[0]);
    const part = slice(whole, asCount(offset), hasLength ? asCount(given) : undefined);
    call.lisp.charge(4 + (typeof part === "string" ? whole.length >> 7 : part.length >> 2));
    return part;
  };
}
