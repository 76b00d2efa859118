// The one order of all values, behind `=`, `<`, `sort` and every search.
import { Builtin } from "./builtin.js";
import { toBig, toFloat, type LispNumber } from "./numbers.js";
import { isSequence, List, Vector, type Sequence } from "./sequences.js";
import { Context, Sym } from "./symbols.js";
import { Float, isNumber, Quote, type Value } from "./values.js";

/** Negative, zero or positive; NaN where a NaN takes part. */
export function compare(a: Value, b: Value): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return order(a, b);
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b);
  if (a === b) return 0;
  const byType = rank(a) - rank(b);
  if (byType !== 0) return byType;
  if (isSequence(a)) return compareSequences(a, b as Sequence);
  if (a instanceof Quote) return compare(a.quoted, (b as Quote).quoted);
  if (a instanceof Sym && b instanceof Sym && a.context !== b.context) return order(a.context.name, b.context.name);
  return order((a as Sym).name, (b as Sym).name);
}

export function equal(a: Value, b: Value): boolean {
  // Each `===` here sees one type, which lets the engine compare without a call.
  if (typeof a === "string") return typeof b === "string" && a === b;
  if (typeof a === "number") return typeof b === "number" ? a === b : isNumber(b) && compareNumbers(a, b) === 0;
  if (a instanceof Sym) return typeof b === "object" && a === b;
  return equalInContent(a, b);
}

function equalInContent(a: Value, b: Value): boolean {
  if (isSequence(a) && isSequence(b) && a.length !== b.length) return false;
  return compare(a, b) === 0;
}

function order<Ordered>(a: Ordered, b: Ordered): number {
  return a === b ? 0 : a < b ? -1 : a > b ? 1 : NaN;
}

function compareNumbers(a: LispNumber, b: LispNumber): number {
  return a instanceof Float || b instanceof Float ? order(toFloat(a), toFloat(b)) : order(toBig(a), toBig(b));
}

function compareSequences(a: Sequence, b: Sequence): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const result = compare(a.at(i)!, b.at(i)!);
    if (result !== 0) return result;
  }
  return a.length - b.length;
}

const LIST_RANKS = { list: 9, lambda: 10, "lambda-macro": 11 };

function rank(value: Value): number {
  if (value === null) return 0;
  if (value === true) return 1;
  if (isNumber(value)) return 2;
  if (typeof value === "string") return 3;
  if (value instanceof Context) return 4;
  if (value instanceof Sym) return 5;
  if (value instanceof Builtin) return 6;
  if (value instanceof Quote) return 7;
  if (value instanceof Vector) return 8;
  return value instanceof List ? LIST_RANKS[value.kind] : 12;
}
