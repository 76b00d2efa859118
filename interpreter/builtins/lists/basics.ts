// Making lists and taking them apart.
import type { Builtins } from "../../builtin.js";
import { argumentError } from "../../errors.js";
import { elementAt, partAt } from "../../evaluator/indexing.js";
import { isSequence, List } from "../../sequences.js";
import { contents } from "../../symbols.js";

export const basics: Builtins = {
  length: {
    syntax: ["(length exp)"],
    summary: "Counts the elements of a list or array, or the bytes of a string.",
    borrows: true,
    run([argument]) {
      const value = contents(argument);
      return typeof value === "string" || isSequence(value) ? value.length : 0;
    },
  },
  list: {
    syntax: ["(list exp-1 [exp-2 ... ])"],
    summary: "Makes a list of its arguments.",
    run: (args) => new List(args),
  },
  cons: {
    syntax: ["(cons exp-1 exp-2)"],
    summary: "Puts a value in front of a list, or makes a list of two values.",
    run(args) {
      const [head = null, tail] = args;
      return tail instanceof List ? tail.like([head, ...tail.items]) : new List(args.slice(0, 2));
    },
  },
  nth: {
    syntax: ["(nth int-index list)", "(nth int-index array)", "(nth int-index str)", "(nth list-indices list)"],
    summary: "Gives the element of a list or array, or the character of a string, at an index.",
    borrows: true,
    run([index = null, argument]) {
      const whole = contents(argument);
      if (typeof whole !== "string" && !isSequence(whole)) throw argumentError("list expected", argument);
      return elementAt(whole, [index]);
    },
    selects: { from: 1, part: (whole, [index = null]) => partAt(whole, [index]) },
  },
};
