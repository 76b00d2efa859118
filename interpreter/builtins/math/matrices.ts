// Matrices, given as nested lists or as arrays.
import { Builtin, type Builtins } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { isPlainList, isSequence, keep, Vector } from "../../sequences.js";
import { contents, Sym } from "../../symbols.js";
import { asFloat, optional, type Argument } from "../../unpack.js";
import { Float, isNumber, type Value } from "../../values.js";
import { decompose, determinant, inverse, type Decomposition } from "./lu-decomposition.js";
import { asMatrix, asRows, boxed, nestedLike, tabulate, widthOf, type Matrix } from "./vectors.js";

type Operation = (a: number, b: number) => number;

const OPERATIONS: Record<string, Operation> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};

export const matrices: Builtins = {
  det: {
    syntax: ["(det matrix [float-pivot])"],
    summary: "Gives the determinant of a square matrix, or nil if it is singular.",
    run(args, lisp) {
      const factors = decomposeArgument(args, lisp);
      return factors ? new Float(determinant(factors)) : null;
    },
  },
  invert: {
    syntax: ["(invert matrix [float-pivot])"],
    summary: "Gives the inverse of a square matrix, or nil if it is singular.",
    run(args, lisp) {
      const factors = decomposeArgument(args, lisp);
      return factors ? nestedLike([args[0]], inverse(factors, lisp).map(boxed)) : null;
    },
  },
  multiply: {
    syntax: ["(multiply matrix-A matrix-B)"],
    summary: "Gives the product of two matrices.",
    run: ([a, b], lisp) => nestedLike([a, b], product(asMatrix(a, lisp), asMatrix(b, lisp), lisp).map(boxed)),
  },
  mat: {
    syntax: ["(mat + | - | * | / matrix-A matrix-B)", "(mat + | - | * | / matrix-A number)"],
    summary: "Combines each element of a matrix with that of another, or with a number.",
    run([operator, a, b], lisp) {
      const operate = asOperation(operator);
      const left = asMatrix(a, lisp);
      const right = asOperandFor(left, b, lisp);
      const rows = left.map((row, y) => row.map((element, x) => new Float(operate(element, right(y, x)))));
      return nestedLike([a, b], rows);
    },
  },
  transpose: {
    syntax: ["(transpose matrix)"],
    summary: "Turns the rows of a matrix into columns. Its elements may be of any type.",
    run([matrix], lisp) {
      const { rows, width } = asRows(matrix, lisp);
      const elementOf = (row: Value, x: number): Value =>
        keep(isPlainList(row) || row instanceof Vector ? (row.at(x) ?? null) : row);
      return nestedLike(
        [matrix],
        tabulate(width, (x) => rows.map((row) => elementOf(row, x))),
      );
    },
  },
};

function decomposeArgument([argument, pivot]: Value[], lisp: Interpreter): Decomposition | undefined {
  const matrix = asMatrix(argument, lisp);
  if (matrix.length !== widthOf(matrix)) throw argumentError("wrong dimensions", argument);
  return decompose(matrix, optional(pivot, asFloat, 0), lisp);
}

function product(a: Matrix, b: Matrix, lisp: Interpreter): Matrix {
  if (widthOf(a) !== b.length) throw new LispError("wrong dimensions");
  const width = widthOf(b);
  lisp.reserve(a.length * width);
  return a.map((row) => {
    lisp.spend((row.length * width) >> 3);
    const sums = tabulate(width, () => 0);
    row.forEach((factor, inner) => {
      const other = b[inner]!;
      for (let x = 0; x < width; x++) sums[x]! += factor * other[x]!;
    });
    return sums;
  });
}

function asOperation(argument: Argument): Operation {
  const operator = argument instanceof Sym ? argument.value : (argument ?? null);
  if (operator instanceof Builtin && Object.hasOwn(OPERATIONS, operator.name)) return OPERATIONS[operator.name]!;
  throw new LispError("illegal parameter type", operator);
}

function asOperandFor(left: Matrix, argument: Argument, lisp: Interpreter): (y: number, x: number) => number {
  if (isNumber(argument)) return () => asFloat(argument);
  if (!isSequence(contents(argument))) throw new LispError("matrix expected");
  const right = asMatrix(argument, lisp);
  if (right.length !== left.length || widthOf(right) !== widthOf(left)) throw new LispError("wrong dimensions");
  return (y, x) => right[y]![x]!;
}
