// The form that defined a symbol.
import type { Interpreter } from "../../interpreter/interpreter.js";
import { keep, List } from "../../interpreter/sequences.js";
import { type Context, Sym } from "../../interpreter/symbols.js";
import type { Value } from "../../interpreter/values.js";

export function sourceFormOf(symbol: Sym, lisp: Interpreter): Value {
  const { origin, value } = symbol;
  if (origin === undefined) return null;
  if (value instanceof List && value.kind !== "list" && namesItsTargetByVariable(origin)) {
    return definitionOf(symbol, value, lisp.main);
  }
  return keep(origin);
}

/** A defining macro ends in `(set name …)`, which means nothing once the macro has returned. */
function namesItsTargetByVariable({ items: [head, target] }: List): boolean {
  return head instanceof Sym && /^(set|constant)$/.test(head.name) && target instanceof Sym;
}

function definitionOf(symbol: Sym, lambda: List, main: Context): List {
  const [parameters, ...body] = lambda.items.map(keep);
  const pattern = new List([symbol, ...(parameters instanceof List ? parameters.items.map(keep) : [])]);
  return new List([main.intern(lambda.kind === "lambda" ? "define" : "define-macro"), pattern, ...body]);
}
