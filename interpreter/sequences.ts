// Lists and arrays, and how newLISP's "everything is copied" costs nothing until something changes.
//
// A sequence is shared freely and counts as immutable, unless it has an `owner`: the one symbol or sequence that holds
// it. Only `Place.edit` changes a sequence. It first replaces one that the place does not own by a shallow copy, which
// it then owns, so that further edits are made in place. Whoever stores a value calls `keep`, which ends the ownership.
// The evaluator does so for assignments, bindings and the arguments of built-ins, so a built-in rarely has to.
import { LispError } from "./errors.js";
import type { Code } from "./evaluator/code.js";
import type { Procedure } from "./evaluator/procedure.js";
import type { KeyIndex } from "./key-index.js";
import type { Value } from "./values.js";

/** The most elements or bytes that one built-in may ask for. */
export const MAX_ALLOCATION = 2 ** 27;
/** The engine ends the process where an array would grow much beyond twice this. */
const MAX_GROWN_LENGTH = 40_000_000;

/** It has no constructor and no initializers, which would double the time that making a list takes. */
export abstract class Sequence {
  declare owner: object | undefined;
  declare protected store: Value[];
  /** The elements start here, which makes both ends cheap to change. */
  declare protected head: number;

  get length(): number {
    return this.store.length - this.head;
  }

  /** The element at an index from 0, or undefined past the end. Always O(1). */
  at(index: number): Value | undefined {
    return this.store[this.head + index];
  }

  /** O(n) after a change at the front, so code that may stop early is better off with `at`. */
  get items(): readonly Value[] {
    if (this.head > 0) this.dropRoomInFront();
    return this.store;
  }

  /** A sequence of the same kind that holds `items`. */
  abstract like(items: Value[]): this;

  /** A shallow copy, which has no owner. */
  copy(): this {
    return this.like(this.store.slice(this.head));
  }

  protected dropRoomInFront(): void {
    [this.store, this.head] = [this.store.slice(this.head), 0];
  }

  // The methods below change the sequence: call them only on what `Place.edit` returned.

  setAt(index: number, value: Value): void {
    this.store[this.head + index] = value;
  }

  replaceItems(items: Value[]): void {
    [this.store, this.head] = [items, 0];
  }

  /** Drops the code that was compiled from the elements, which are about to change. */
  willChange(): void {}
}

export type ListKind = "list" | "lambda" | "lambda-macro";

export class List extends Sequence {
  /** This list compiled: as a function if it is a lambda, else as an expression. */
  declare compiled: Procedure | { code: Code; epoch: number } | undefined;
  /** Only a long association list that has been searched has one. */
  declare keyIndex: KeyIndex | undefined;
  declare readonly kind: ListKind;

  /** Takes `items` over. */
  constructor(items: Value[], kind: ListKind = "list", head: number = 0) {
    super();
    this.store = withOneLayout(items);
    this.head = head;
    this.kind = kind;
    this.owner = this.compiled = this.keyIndex = undefined;
  }

  like(items: Value[]): this {
    return new List(items, this.kind) as this;
  }

  /** A plain list of all but the first `count` elements, in O(1). */
  drop(count: number): List {
    this.owner = undefined;
    return new List(this.store, "list", this.head + Math.min(count, this.length));
  }

  override willChange(): void {
    this.compiled = undefined;
  }

  override setAt(index: number, value: Value): void {
    if (index === 0) this.willChangeKey();
    if (this.keyIndex && keyOf(this.at(index)!) !== keyOf(value)) this.keyIndex = undefined;
    this.store[this.head + index] = value;
  }

  override replaceItems(items: Value[]): void {
    this.willChangeKey();
    this.keyIndex = undefined;
    super.replaceItems(items);
  }

  /** Puts `value` before the element at `index`. Amortized O(1) at both ends. */
  insert(index: number, value: Value): void {
    if (this.length >= MAX_GROWN_LENGTH) throw new LispError("not enough memory");
    if (index === 0) this.willChangeKey();
    if (this.keyIndex?.insert(index, value, this.length) === false) this.keyIndex = undefined;
    if (index === this.length) this.store.push(value);
    else if (index > 0) this.store.splice(this.head + index, 0, value);
    else {
      if (this.head === 0) this.makeRoomInFront();
      this.store[--this.head] = value;
    }
  }

  /** Amortized O(1) at both ends. */
  remove(index: number): Value {
    if (index === 0) this.willChangeKey();
    this.keyIndex = undefined;
    if (index === this.length - 1) return this.store.pop()!;
    if (index > 0) return this.store.splice(this.head + index, 1)[0]!;
    const first = this.store[this.head]!;
    this.store[this.head++] = null;
    if (this.head > 16 + 3 * this.length) this.dropRoomInFront();
    return first;
  }

  /** This list may be an entry of its owner. */
  private willChangeKey(): void {
    if (this.owner instanceof List) this.owner.keyIndex = undefined;
  }

  private makeRoomInFront(): void {
    const room: Value[] = [];
    for (this.head = 0; this.head < (this.store.length >> 1) + 4; this.head++) room.push(null);
    this.store = room.concat(this.store);
  }
}

/** An array. One of several dimensions is an array of arrays. */
export class Vector extends Sequence {
  /** Tells TypeScript apart from a list, whose shape it would otherwise fit. */
  declare readonly isArray: true;

  /** Takes `items` over. */
  constructor(items: Value[]) {
    super();
    this.store = withOneLayout(items);
    this.head = 0;
    this.owner = undefined;
  }

  like(items: Value[]): this {
    return new Vector(items) as this;
  }
}

/** The engine has layouts of their own for arrays of numbers. With more than four layouts, `at` is four times slower. */
function withOneLayout(items: Value[]): Value[] {
  const first = items[0];
  if (typeof first === "number") {
    items[0] = null;
    items[0] = first;
  }
  return items;
}

/** The key of an entry of an association list. Undefined for what is no entry. */
export function keyOf(entry: Value): Value | undefined {
  return entry !== null && entry.constructor === List ? ((entry as List).at(0) ?? null) : undefined;
}

export function isSequence(value: Value | undefined): value is List | Vector {
  return value instanceof Sequence;
}

/** A list that is no lambda. */
export function isPlainList(value: Value | undefined): value is List & { kind: "list" } {
  return value instanceof List && value.kind === "list";
}

/** Call this on a value that you store, unless it is new or an argument of a built-in that does not borrow. */
export function keep<Kept extends Value | undefined>(value: Kept): Kept {
  if (typeof value === "object" && value instanceof Sequence) value.owner = undefined;
  return value;
}
