// Between newLISP's lists and arrays, and the plain floats that the algorithms work on.
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { toFloat } from "../../numbers.js";
import { isSequence, List, Vector } from "../../sequences.js";
import { contents } from "../../symbols.js";
import type { Argument } from "../../unpack.js";
import { Float, isNumber, type Value } from "../../values.js";

/** Rows of equal length. There is at least one row, and one column. */
export type Matrix = number[][];

/** In a vector or a matrix, whatever is missing or no number counts as 0. */
export function floatOrZero(element: Argument): number {
  return isNumber(element) ? toFloat(element) : 0;
}

export function floatsOf(sequence: List | Vector): number[] {
  return sequence.items.map(floatOrZero);
}

export function boxed(floats: readonly number[]): Value[] {
  return floats.map((float) => new Float(float));
}

export function floatList(floats: readonly number[]): List {
  return new List(boxed(floats));
}

export function sumOf(floats: readonly number[], term: (float: number, index: number) => number = (x) => x): number {
  return floats.reduce((sum, float, index) => sum + term(float, index), 0);
}

export function tabulate<Element>(length: number, make: (index: number) => Element): Element[] {
  const elements: Element[] = [];
  for (let index = 0; index < length; index++) elements.push(make(index));
  return elements;
}

/** A matrix as it was given. The first row decides how wide it is. */
export function asRows(argument: Argument, lisp: Interpreter): { rows: readonly Value[]; width: number } {
  const value = contents(argument ?? null);
  const first = isSequence(value) ? value.at(0) : undefined;
  if (!isSequence(value) || !isSequence(first)) {
    throw new LispError(value instanceof Vector ? "wrong dimensions" : "matrix expected", value);
  }
  if (first.length === 0) throw new LispError("wrong dimensions", value);
  lisp.reserve(value.length * first.length);
  return { rows: value.items, width: first.length };
}

export function asMatrix(argument: Argument, lisp: Interpreter): Matrix {
  const { rows, width } = asRows(argument, lisp);
  return rows.map((row) => tabulate(width, (column) => (isSequence(row) ? floatOrZero(row.at(column)) : 0)));
}

export function widthOf(matrix: Matrix): number {
  return matrix[0]!.length;
}

/** An array if any of the operands is one, else a list. */
export function nestedLike(operands: readonly Argument[], rows: Value[][]): List | Vector {
  const Kind = operands.some((operand) => contents(operand) instanceof Vector) ? Vector : List;
  return new Kind(rows.map((row) => new Kind(row)));
}
