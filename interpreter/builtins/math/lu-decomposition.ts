// Gaussian elimination with scaled partial pivoting. The order of the operations decides the last digits.
import type { Interpreter } from "../../interpreter.js";
import { tabulate, type Matrix } from "./vectors.js";

export interface Decomposition {
  /** The upper triangle, and below the diagonal the multipliers. */
  rows: Matrix;
  /** Where each row was at the start. */
  origins: number[];
  /** -1 after an odd number of swaps. */
  sign: number;
}

/** Takes `rows` over. Undefined for a singular matrix, unless a nonzero `substitute` replaces a pivot of 0. */
export function decompose(rows: Matrix, substitute: number, lisp: Interpreter): Decomposition | undefined {
  const largest = rows.map((row) => row.reduce((most, x) => (Math.abs(x) > most ? Math.abs(x) : most), 0));
  if (largest.includes(0)) return undefined;
  const origins = rows.map((_, index) => index);
  let sign = 1;
  for (let step = 0; step < rows.length; step++) {
    lisp.spend(((rows.length - step) ** 2) >> 1);
    const weight = (y: number): number => (1 / largest[origins[y]!]!) * Math.abs(rows[y]![step]!);
    let best = step;
    for (let y = step + 1; y < rows.length; y++) if (weight(y) >= weight(best)) best = y;
    if (best !== step) {
      [rows[step], rows[best]] = [rows[best]!, rows[step]!];
      [origins[step], origins[best]] = [origins[best]!, origins[step]!];
      sign = -sign;
    }
    if (rows[step]![step] === 0) {
      if (substitute === 0) return undefined;
      rows[step]![step] = substitute;
    }
    eliminateBelow(rows, step);
  }
  return { rows, origins, sign };
}

function eliminateBelow(rows: Matrix, step: number): void {
  const pivotRow = rows[step]!;
  const reciprocal = 1 / pivotRow[step]!;
  for (const row of rows.slice(step + 1)) {
    const multiplier = (row[step]! *= reciprocal);
    for (let x = step + 1; x < row.length; x++) row[x]! -= multiplier * pivotRow[x]!;
  }
}

export function determinant({ rows, sign }: Decomposition): number {
  return rows.reduce((product, row, index) => product * row[index]!, sign);
}

export function inverse({ rows, origins }: Decomposition, lisp: Interpreter): Matrix {
  const columns = tabulate(rows.length, (x) => {
    lisp.spend((rows.length ** 2) >> 1);
    return solve(
      rows,
      origins.map((origin) => (origin === x ? 1 : 0)),
    );
  });
  return tabulate(rows.length, (y) => columns.map((column) => column[y]!));
}

/** Substitutes forward and then back, in place. */
function solve(rows: Matrix, column: number[]): number[] {
  const reduced = (y: number, from: number, to: number): number => {
    const row = rows[y]!;
    let rest = column[y]!;
    for (let x = from; x < to; x++) rest -= row[x]! * column[x]!;
    return rest;
  };
  const firstNonzero = column.indexOf(1);
  for (let y = firstNonzero; y < rows.length; y++) column[y] = reduced(y, firstNonzero, y);
  for (let y = rows.length - 1; y >= 0; y--) column[y] = reduced(y, y + 1, rows.length) / rows[y]![y]!;
  return column;
}
