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

/** It is no base class, since calling a base's constructor would double the time that making a list takes. */
export interface Sequence {
  length: number;
  owner: object | undefined;

  /** The element at an index from 0, or undefined past the end. Always O(1). */
  at(index: number): Value | undefined;

  /** It may take O(n), so code that may stop early is better off with `at`. */
  readonly items: readonly Value[];

  /** The elements, in a new array. */
  toArray(): Value[];

  /** A sequence of the same kind that holds `items`, and has no owner. */
  like(items: Value[]): this;

  // The methods below change the sequence: call them only on what `Place.edit` returned.

  setAt(index: number, value: Value): void;

  replaceItems(items: Value[]): void;

  /** Drops the code that was compiled from the elements, which are about to change. */
  willChange(): void;
}

export type ListKind = "list" | "lambda" | "lambda-macro";

/** Most lists are this short. They hold their elements in fields, and so are one object, where an array takes two more. */
const SHORT = 3;

export class List implements Sequence {
  declare length: number;
  declare owner: object | undefined;
  /** Undefined in a short list. */
  declare private store: Value[] | undefined;
  declare private first: Value | undefined;
  declare private second: Value | undefined;
  declare private third: Value | undefined;
  /** The elements start here in `store`, which makes both ends cheap to change. */
  declare private head: number;
  declare readonly kind: ListKind;
  /** This list compiled: as a function if it is a lambda, else as an expression. */
  declare compiled: Procedure | { code: Code; epoch: number } | undefined;
  /** Only a long association list that has been searched has one. */
  declare keyIndex: KeyIndex | undefined;

  /** Takes `items` over. */
  constructor(items: Value[], kind: ListKind = "list", head: number = 0) {
    const length = items.length - head;
    const isShort = length <= SHORT;
    this.store = isShort ? undefined : withOneLayout(items);
    this.first = isShort && length > 0 ? items[head] : undefined;
    this.second = isShort && length > 1 ? items[head + 1] : undefined;
    this.third = isShort && length > 2 ? items[head + 2] : undefined;
    this.length = length;
    this.head = head;
    this.kind = kind;
    this.owner = this.compiled = this.keyIndex = undefined;
  }

  at(index: number): Value | undefined {
    const { store } = this;
    if (store !== undefined) return store[this.head + index];
    return index === 0 ? this.first : index === 1 ? this.second : index === 2 ? this.third : undefined;
  }

  get items(): readonly Value[] {
    if (this.store === undefined) return this.shortItems();
    return this.head > 0 ? this.useStore(this.store.slice(this.head)) : this.store;
  }

  toArray(): Value[] {
    return this.store ? this.store.slice(this.head) : this.shortItems();
  }

  like(items: Value[]): this {
    return new List(items, this.kind) as this;
  }

  /** A plain list of all but the first `count` elements, in O(1). */
  drop(count: number): List {
    this.owner = undefined;
    const dropped = Math.min(count, this.length);
    return this.store
      ? new List(this.store, "list", this.head + dropped)
      : new List(this.shortItems(), "list", dropped);
  }

  willChange(): void {
    this.compiled = undefined;
  }

  setAt(index: number, value: Value): void {
    if (index === 0) this.willChangeKey();
    if (this.keyIndex && keyOf(this.at(index)!) !== keyOf(value)) this.keyIndex = undefined;
    if (this.store) this.store[this.head + index] = value;
    else if (index === 0) this.first = value;
    else if (index === 1) this.second = value;
    else this.third = value;
  }

  replaceItems(items: Value[]): void {
    this.willChangeKey();
    this.keyIndex = undefined;
    this.useStore(items);
  }

  /** Puts `value` before the element at `index`. Amortized O(1) at both ends. */
  insert(index: number, value: Value): void {
    if (this.length >= MAX_GROWN_LENGTH) throw new LispError("not enough memory");
    if (index === 0) this.willChangeKey();
    if (this.keyIndex?.insert(index, value, this.length) === false) this.keyIndex = undefined;
    const store = this.store ?? this.useStore(this.shortItems());
    if (index === this.length) store.push(value);
    else if (index > 0) store.splice(this.head + index, 0, value);
    else (this.head > 0 ? store : this.makeRoomInFront(store))[--this.head] = value;
    this.length++;
  }

  /** Amortized O(1) at both ends. */
  remove(index: number): Value {
    if (index === 0) this.willChangeKey();
    this.keyIndex = undefined;
    const store = this.store ?? this.useStore(this.shortItems());
    if (index === --this.length) return store.pop()!;
    if (index > 0) return store.splice(this.head + index, 1)[0]!;
    const first = store[this.head]!;
    store[this.head++] = null;
    if (this.head > 16 + 3 * this.length) this.useStore(store.slice(this.head));
    return first;
  }

  private shortItems(): Value[] {
    const { length, first, second, third } = this;
    return length === 3 ? [first!, second!, third!] : length === 2 ? [first!, second!] : length === 1 ? [first!] : [];
  }

  private useStore(items: Value[]): Value[] {
    this.first = this.second = this.third = undefined;
    this.length = items.length;
    this.head = 0;
    return (this.store = withOneLayout(items));
  }

  /** This list may be an entry of its owner. */
  private willChangeKey(): void {
    if (this.owner instanceof List) this.owner.keyIndex = undefined;
  }

  private makeRoomInFront(store: Value[]): Value[] {
    const room: Value[] = [];
    for (; this.head < (store.length >> 1) + 4; this.head++) room.push(null);
    return (this.store = room.concat(store));
  }
}

/** An array. One of several dimensions is an array of arrays. */
export class Vector implements Sequence {
  declare length: number;
  declare owner: object | undefined;
  /** Tells TypeScript apart from a list, whose shape it would otherwise fit. */
  declare readonly isArray: true;
  declare private store: Value[];

  /** Takes `items` over. */
  constructor(items: Value[]) {
    this.store = withOneLayout(items);
    this.length = items.length;
    this.owner = undefined;
  }

  at(index: number): Value | undefined {
    return this.store[index];
  }

  get items(): readonly Value[] {
    return this.store;
  }

  toArray(): Value[] {
    return this.store.slice();
  }

  like(items: Value[]): this {
    return new Vector(items) as this;
  }

  willChange(): void {}

  setAt(index: number, value: Value): void {
    this.store[index] = value;
  }

  replaceItems(items: Value[]): void {
    [this.store, this.length] = [items, items.length];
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

export function isLambda(value: Value | undefined): value is List & { kind: "lambda" } {
  return value instanceof List && value.kind === "lambda";
}

export function isLambdaOrMacro(value: Value | undefined): value is List & { kind: "lambda" | "lambda-macro" } {
  return value instanceof List && value.kind !== "list";
}

export function isSequence(value: Value | undefined): value is List | Vector {
  return typeof value === "object" && (value instanceof List || value instanceof Vector);
}

/** A list that is no lambda. */
export function isPlainList(value: Value | undefined): value is List & { kind: "list" } {
  return value instanceof List && value.kind === "list";
}

/** Call this on a value that you store, unless it is new or an argument of a built-in that does not borrow. */
export function keep<Kept extends Value | undefined>(value: Kept): Kept {
  if (isSequence(value)) value.owner = undefined;
  return value;
}
