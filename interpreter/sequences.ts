// Lists and arrays, and how newLISP's "everything is copied" costs nothing until something changes.
//
// A sequence is shared freely and counts as immutable, unless it has an `owner`: the one symbol or sequence that holds
// it. Only `Place.edit` changes a sequence. It first replaces one that the place does not own by a shallow copy, which
// it then owns, so that further edits are made in place. Whoever stores a value calls `keep`, which ends the ownership.
// The evaluator does so for assignments, bindings and the arguments of built-ins, so a built-in rarely has to.
import { LispError } from "./errors.js";
import type { Code } from "./evaluator/code.js";
import type { Procedure } from "./evaluator/procedure.js";
import type { Value } from "./values.js";

/** The most elements or bytes that one built-in may ask for. */
export const MAX_ALLOCATION = 2 ** 27;
/** The engine ends the process where an array would grow much beyond twice this. */
const MAX_GROWN_LENGTH = 40_000_000;

export abstract class Sequence {
  owner: object | undefined = undefined;

  /** Takes `store` over. The elements start at `head`, which makes both ends cheap to change. */
  constructor(
    protected store: Value[],
    protected head: number = 0,
  ) {
    // The engine has layouts of their own for arrays of numbers. With more than four layouts, `at` is four times slower.
    const first = store[0];
    if (typeof first === "number") {
      store[0] = null;
      store[0] = first;
    }
  }

  get length(): number {
    return this.store.length - this.head;
  }

  /** The element at an index from 0, or undefined past the end. Always O(1). */
  at(index: number): Value | undefined {
    return this.store[this.head + index];
  }

  /** O(n) after a change at the front, so code that may stop early is better off with `at`. */
  get items(): readonly Value[] {
    return this.editableItems();
  }

  /** A sequence of the same kind that holds `items`. */
  abstract like(items: Value[]): this;

  /** A shallow copy, which has no owner. */
  copy(): this {
    return this.like(this.store.slice(this.head));
  }

  // The methods below change the sequence: call them only on what `Place.edit` returned.

  editableItems(): Value[] {
    if (this.head > 0) [this.store, this.head] = [this.store.slice(this.head), 0];
    return this.store;
  }

  setAt(index: number, value: Value): void {
    this.store[this.head + index] = value;
  }

  replaceItems(items: Value[]): void {
    [this.store, this.head] = [items, 0];
  }

  /** Drops what was derived from the elements, which are about to change. */
  willChange(): void {}
}

export type ListKind = "list" | "lambda" | "lambda-macro";

export class List extends Sequence {
  /** This list compiled: as a function if it is a lambda, else as an expression. */
  compiled: Procedure | { code: Code; epoch: number } | undefined = undefined;

  constructor(
    items: Value[],
    readonly kind: ListKind = "list",
    head: number = 0,
  ) {
    super(items, head);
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

  /** Puts `value` before the element at `index`. Amortized O(1) at both ends. */
  insert(index: number, value: Value): void {
    if (this.length >= MAX_GROWN_LENGTH) throw new LispError("not enough memory");
    if (index === this.length) this.store.push(value);
    else if (index > 0) this.store.splice(this.head + index, 0, value);
    else {
      if (this.head === 0) this.makeRoomInFront();
      this.store[--this.head] = value;
    }
  }

  /** Amortized O(1) at both ends. */
  remove(index: number): Value {
    if (index === this.length - 1) return this.store.pop()!;
    if (index > 0) return this.store.splice(this.head + index, 1)[0]!;
    const first = this.store[this.head]!;
    this.store[this.head++] = null;
    if (this.head > 16 + 3 * this.length) this.editableItems();
    return first;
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

  like(items: Value[]): this {
    return new Vector(items) as this;
  }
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
