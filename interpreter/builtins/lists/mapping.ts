// Calling a function on each element of a list.
import type { Builtins } from "../../builtin.js";
import { callerOf } from "../../evaluator/apply.js";
import { preserving } from "../../evaluator/bindings.js";
import type { Interpreter } from "../../interpreter.js";
import { List, type Sequence } from "../../sequences.js";
import { asList, asSequence, type Argument } from "../../unpack.js";
import { isTrue, truth, type Value } from "../../values.js";
import { asCallee, byValue } from "./shared.js";

export const mapping: Builtins = {
  map: {
    syntax: ["(map exp-functor list-args-1 [list-args-2 ... ])"],
    summary: "Calls a function on each element of a list, or of several side by side, and lists the results.",
    run(args, lisp) {
      const columns = [asColumn(args[1])];
      for (let index = 2; index < args.length; index++) columns.push(asColumn(args[index]));
      return new List(preserving(lisp.indexSymbol, () => mapRows(asCallee(args[0], lisp), columns, lisp)));
    },
  },
  filter: {
    syntax: ["(filter exp-predicate exp-list)"],
    summary: "Lists the elements for which a function is true.",
    run: (args, lisp) => new List(asList(args[1]).items.filter(predicate(args[0], true, lisp))),
  },
  clean: {
    syntax: ["(clean exp-predicate list)"],
    summary: "Lists the elements for which a function is false.",
    run: (args, lisp) => new List(asList(args[1]).items.filter(predicate(args[0], false, lisp))),
  },
  index: {
    syntax: ["(index exp-predicate exp-list)"],
    summary: "Lists the indices of the elements for which a function is true.",
    run(args, lisp) {
      const holds = predicate(args[0], true, lisp);
      const indices: number[] = [];
      asList(args[1]).items.forEach((item, index) => holds(item) && indices.push(index));
      return new List(indices);
    },
  },
  exists: {
    syntax: ["(exists func-condition list)"],
    summary: "Gives the first element for which a function is true, or nil.",
    run: (args, lisp) => asList(args[1]).items.find(predicate(args[0], true, lisp)) ?? null,
  },
  "for-all": {
    syntax: ["(for-all func-condition list)"],
    summary: "Tests whether a function is true for every element.",
    run: (args, lisp) => truth(asList(args[1]).items.every(predicate(args[0], true, lisp))),
  },
};

function predicate(test: Value | undefined, wanted: boolean, lisp: Interpreter): (item: Value) => boolean {
  const call = callerOf(lisp, asCallee(test, lisp));
  return (item) => isTrue(call(item)) === wanted;
}

function asColumn(argument: Argument): Sequence {
  return byValue(argument, (value) => asSequence(value, "list expected"));
}

function mapRows(callee: Value, columns: Sequence[], lisp: Interpreter): Value[] {
  const { items } = columns[0]!;
  const call = callerOf(lisp, callee);
  const results: Value[] = [];
  for (let index = 0; index < items.length; index++) {
    lisp.indexSymbol.value = index;
    results.push(columns.length === 1 ? call(items[index]!) : lisp.apply(callee, rowAt(columns, index)));
  }
  return results;
}

/** A row ends at the first column that is too short. */
function rowAt(columns: Sequence[], index: number): Value[] {
  const row: Value[] = [];
  for (const column of columns) {
    if (index >= column.length) break;
    row.push(column.at(index)!);
  }
  return row;
}
