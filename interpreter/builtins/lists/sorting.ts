// newLISP's merge sort. A program can see which pairs it compares and where equal elements end up, so both are kept.
import { Builtin } from "../../builtin.js";
import { compare } from "../../compare.js";
import { applyTo } from "../../evaluator/apply.js";
import type { Interpreter } from "../../interpreter.js";
import { isTrue, type Value } from "../../values.js";
import { generate } from "./constructors.js";

type InOrder = (left: Value, right: Value) => boolean;

const OPERATORS: Record<string, (order: number) => boolean> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

/** Below this length, a typed array costs more than it saves. */
const NATIVE_SORT_FROM = 64;

export function sorted(items: readonly Value[], order: Value | undefined, lisp: Interpreter): Value[] {
  const operator = order === undefined ? "<=" : order instanceof Builtin ? order.name : "";
  if (!Object.hasOwn(OPERATORS, operator)) {
    return mergeSort(items, (left, right) => isTrue(applyTo(lisp, order!, left, right)));
  }
  lisp.spend(Math.ceil(2 * items.length * Math.log2(items.length + 1)));
  const holds = OPERATORS[operator]!;
  if (items.length < NATIVE_SORT_FROM || !items.every(isSmallInteger)) {
    return mergeSort(items, (left, right) => holds(compare(left, right, lisp)));
  }
  const ascending = new Int32Array(items).sort();
  if (operator.startsWith(">")) ascending.reverse();
  return generate(items.length, (index) => ascending[index]!);
}

function isSmallInteger(value: Value): value is number {
  return typeof value === "number" && (value | 0) === value;
}

function mergeSort(items: readonly Value[], inOrder: InOrder): Value[] {
  let [from, to] = [items.slice(), items.slice()];
  for (let width = 1; width < items.length; width *= 2) {
    for (let start = 0; start < items.length; start += 2 * width) merge(from, to, start, width, inOrder);
    [from, to] = [to, from];
  }
  return from;
}

/** Merges the two runs of `width` elements that begin at `start`. */
function merge(from: Value[], to: Value[], start: number, width: number, inOrder: InOrder): void {
  const middle = Math.min(start + width, from.length);
  const end = Math.min(middle + width, from.length);
  for (let left = start, right = middle, at = start; at < end; at++) {
    const takesLeft = right === end || (left < middle && inOrder(from[left]!, from[right]!));
    to[at] = from[takesLeft ? left++ : right++]!;
  }
}
