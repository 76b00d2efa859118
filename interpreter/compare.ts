// The one order of all values, behind `=`, `<`, `sort` and every search.
import { Builtin } from "./builtin.js";
import type { Meter } from "./meter.js";
import { toBig, toFloat, type LispNumber } from "./numbers.js";
import { isPlainList, isSequence, List, Vector, type Sequence } from "./sequences.js";
import { Context, Sym } from "./symbols.js";
import { BigInteger, Float, isNumber, literalValue, Quote, type Value } from "./values.js";

/** Negative, zero or positive; NaN where a NaN takes part. */
export function compare(a: Value, b: Value, meter: Meter): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b, meter);
  if (isPlainList(a) && isPlainList(b) && a !== b) return compareSequences(a, b, meter);
  return compareOthers(literalValue(a), literalValue(b), meter);
}

function compareOthers(a: Value, b: Value, meter: Meter): number {
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b, meter);
  if (a === b) return 0;
  const byType = rank(a) - rank(b);
  if (byType !== 0) return byType;
  if (isSequence(a)) return compareSequences(a, b as Sequence, meter);
  meter.spend(2);
  if (a instanceof Quote) return compare(a.quoted, (b as Quote).quoted, meter);
  if (a instanceof Sym && b instanceof Sym && a.context !== b.context) return order(a.context.name, b.context.name);
  return compareStrings((a as Sym).name, (b as Sym).name, meter);
}

export function equal(a: Value, b: Value, meter: Meter): boolean {
  // Each `===` here sees one type, which lets the engine compare without a call.
  if (typeof a === "string") return typeof b === "string" && a.length === b.length && haveSameBytes(a, b, meter);
  if (typeof a === "number") return typeof b === "number" ? a === b : isNumber(b) && compareNumbers(a, b, meter) === 0;
  if (a instanceof Sym) return equalsSymbol(a, b);
  meter.charge(1);
  if (isSequence(a) && !(isSequence(b) && a.length === b.length)) return false;
  return compareOthers(a, literalValue(b), meter) === 0;
}

export function equalsSymbol(symbol: Sym, value: Value | undefined): boolean {
  if (typeof value !== "object" || value === null) return value !== undefined && value === symbol.literal;
  return value === symbol || (value.constructor === Context && (value as Context).name === symbol.name);
}

function haveSameBytes(a: string, b: string, meter: Meter): boolean {
  meter.charge(a.length >> 6);
  return a === b;
}

function compareStrings(a: string, b: string, meter: Meter): number {
  meter.charge(Math.min(a.length, b.length) >> 4);
  return a === b ? 0 : a < b ? -1 : 1;
}

function order<Ordered>(a: Ordered, b: Ordered): number {
  return a === b ? 0 : a < b ? -1 : a > b ? 1 : NaN;
}

function compareNumbers(a: LispNumber, b: LispNumber, meter: Meter): number {
  meter.charge(2);
  if (a instanceof Float || b instanceof Float) return order(toFloat(a), toFloat(b));
  meter.charge(a instanceof BigInteger ? 2 + (a.words >> 3) : 2);
  return order(toBig(a), toBig(b));
}

function compareSequences(a: Sequence, b: Sequence, meter: Meter): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    // Sharing can make a small value endless to walk.
    meter.spend(2);
    const result = compare(a.at(i)!, b.at(i)!, meter);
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
  // A context compares by its name with a symbol, so that an object equals the list that it prints as.
  if (value instanceof Sym || value instanceof Context) return 5;
  if (value instanceof Builtin) return 6;
  if (value instanceof Quote) return 7;
  if (value instanceof List) return LIST_RANKS[value.kind];
  return value instanceof Vector ? 12 : 13;
}
