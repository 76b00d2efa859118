// How newLISP's values are held, and what that trades away.
//
//   nil, true     null, true        Source and quoted lists hold the symbols of these names, which count as the values.
//   integer       number, bigint    A number wherever that is exact, so the common case is never boxed. A bigint is
//                                   the rest of the 64-bit range, and never a value that a number could hold.
//   float         Float             Boxed, since 1.0 must differ from 1.
//   big integer   BigInteger
//   string        string            Bytes: each character's code is 0 to 255. bytes.ts converts at the borders.
//   list, array   List, Vector      Copied lazily, as sequences.ts explains. A lambda is a kind of list.
//
// Only sequences, symbols and contexts ever change. To change a string is to store a new one in its place.
import type { Builtin } from "./builtin.js";
import { List, type Vector } from "./sequences.js";
import type { Context, DynamicSymbol, Sym } from "./symbols.js";

export type Value =
  null | true | Integer | Float | BigInteger | string | Sym | DynamicSymbol | Context | Builtin | Quote | List | Vector;

/** A 64-bit integer. Make one from a bigint with `wrap64`. */
export type Integer = number | bigint;

export class Float {
  constructor(readonly float: number) {}
}

export class BigInteger {
  private knownWords = 0;

  constructor(readonly big: bigint) {}

  /** Its size in words of 64 bits, or up to twice that. */
  get words(): number {
    if (this.knownWords > 0) return this.knownWords;
    let words = 1;
    while (BigInt.asIntN(64 * words, this.big) !== this.big) words *= 2;
    return (this.knownWords = words);
  }
}

export class Quote {
  constructor(readonly quoted: Value) {}
}

/** What conditions ask: everything is true but nil and the empty list. */
export function isTrue(value: Value | undefined): boolean {
  if (value === true) return true;
  if (value === null || value === undefined) return false;
  if (typeof value !== "object") return true;
  return value instanceof List ? value.length > 0 || value.kind !== "list" : (value as Sym).literal !== null;
}

/** The value nil or true for the symbol of that name. Anything else stays as it is. */
export function literalValue<Given extends Value | undefined>(value: Given): Given | null | true {
  if (typeof value !== "object" || value === null) return value;
  const { literal } = value as Sym;
  return literal === undefined ? value : literal;
}

export function isNil(value: Value | undefined): boolean {
  return literalValue(value) === null;
}

export function truth(condition: boolean): true | null {
  return condition ? true : null;
}

export function isInteger(value: Value | undefined): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isNumber(value: Value | undefined): value is Integer | Float | BigInteger {
  return isInteger(value) || value instanceof Float || value instanceof BigInteger;
}
