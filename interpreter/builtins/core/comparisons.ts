// The comparison operators.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { compare } from "../../compare.js";
import { List } from "../../sequences.js";
import { isNumber, truth, type Value } from "../../values.js";

export const comparisons: Builtins = {
  "<": comparison("<", "less than", (order) => order < 0),
  ">": comparison(">", "greater than", (order) => order > 0),
  "=": comparison("=", "equal to", (order) => order === 0),
  "<=": comparison("<=", "less than or equal to", (order) => order <= 0),
  ">=": comparison(">=", "greater than or equal to", (order) => order >= 0),
  "!=": comparison("!=", "different from", (order) => order !== 0),
};

function comparison(name: string, relation: string, holds: (order: number) => boolean): FunctionDeclaration {
  return {
    syntax: [`(${name} exp-1 [exp-2 ... ])`],
    summary: `Tests whether each value is ${relation} the next. A single one is compared with 0, "" or ().`,
    borrows: true,
    chains: true,
    run(args, lisp) {
      if (args.length === 1) {
        const zero = zeroOf(args[0]!);
        return truth(zero === undefined || holds(compare(args[0]!, zero, lisp)));
      }
      for (let index = 1; index < args.length; index++)
        if (!holds(compare(args[index - 1]!, args[index]!, lisp))) return null;
      return true;
    },
  };
}

function zeroOf(value: Value): Value | undefined {
  if (isNumber(value)) return 0;
  if (typeof value === "string") return "";
  return value instanceof List ? value.like([]) : undefined;
}
