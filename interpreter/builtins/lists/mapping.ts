// Calling a function on each element of a list.
import type { Builtins } from "../../builtin.js";
import { applyTo } from "../../evaluator/apply.js";
import { preserving } from "../../evaluator/bindings.js";
import type { Interpreter } from "../../interpreter.js";
import { List, type Sequence } from "../../sequences.js";
import { asList, asSequence, type Argument } from "../../unpack.js";
import { isTrue, truth, type Value } from "../../values.js";
import { blank } from "./constructors.js";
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
    run: (args, lisp) => select(args, true, lisp),
  },
  clean: {
    syntax: ["(clean exp-predicate list)"],
    summary: "Lists the elements for which a function is false.",
    run: (args, lisp) => select(args, false, lisp),
  },
  index: {
    syntax: ["(index exp-predicate exp-list)"],
    summary: "Lists the indices of the elements for which a function is true.",
    run(args, lisp) {
      const holds = predicate(args[0], lisp);
      const indices: number[] = [];
      asList(args[1]).items.forEach((item, index) => holds(item) && indices.push(index));
      return new List(indices);
    },
  },
  exists: {
    syntax: ["(exists func-condition list)"],
    summary: "Gives the first element for which a function is true, or nil.",
    run: (args, lisp) => asList(args[1]).items.find(predicate(args[0], lisp)) ?? null,
  },
  "for-all": {
    syntax: ["(for-all func-condition list)"],
    summary: "Tests whether a function is true for every element.",
    run: (args, lisp) => truth(asList(args[1]).items.every(predicate(args[0], lisp))),
  },
};

function predicate(test: Argument, lisp: Interpreter): (item: Value) => boolean {
  const callee = asCallee(test, lisp);
  return (item) => isTrue(applyTo(lisp, callee, item));
}

function select(args: Value[], wanted: boolean, lisp: Interpreter): List {
  const list = asList(args[1]);
  const callee = asCallee(args[0], lisp);
  const selected: Value[] = [];
  for (let index = 0; index < list.length; index++) {
    const item = list.at(index)!;
    if (isTrue(applyTo(lisp, callee, item)) === wanted) selected.push(item);
  }
  return new List(selected);
}

function asColumn(argument: Argument): Sequence {
  return byValue(argument, (value) => asSequence(value, "list expected"));
}

function mapRows(callee: Value, columns: Sequence[], lisp: Interpreter): Value[] {
  const [first, second] = [columns[0]!, columns[1]];
  const results = blank(first.length);
  for (let index = 0; index < results.length; index++) {
    lisp.indexSymbol.value = index;
    results[index] =
      columns.length > 2
        ? lisp.apply(callee, rowAt(columns, index))
        : applyTo(lisp, callee, first.at(index)!, second?.at(index));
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
