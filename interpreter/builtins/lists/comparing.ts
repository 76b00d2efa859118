// How the searches compare a key with elements, and evaluate an expression for what they find.
import { equal, equalsSymbol } from "../../compare.js";
import { applyTo } from "../../evaluator/apply.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Interpreter } from "../../interpreter.js";
import { keep } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import type { Argument } from "../../unpack.js";
import { isNil, type Value } from "../../values.js";
import { asCallee } from "./shared.js";

export type Test = (item: Value) => boolean;

/** Only nil from a comparison function means no, since `match` and `unify` succeed with an empty list. */
export function testFor(key: Value, comparison: Argument, lisp: Interpreter): Test {
  if (comparison === undefined && key instanceof Sym) return (item) => equalsSymbol(key, item);
  if (comparison === undefined) return (item) => equal(key, item, lisp);
  const callee = asCallee(comparison, lisp);
  return (item) => !isNil(applyTo(lisp, callee, key, item));
}

export function compileOptional(call: Call, index: number): () => Argument {
  return index < call.args.length ? call.value(index) : () => undefined;
}

/** The third argument, which is evaluated for each match. */
export function compileForEachMatch(call: Call): Code | undefined {
  return call.args.length > 2 ? call.repeated([call.args[2]!]) : undefined;
}

/** What `expression` makes of an element, which it sees as `$it`. Without an expression, the element stays. */
export function evaluateFor(item: Value, expression: Code | undefined, { itSymbol }: Interpreter): Value {
  if (!expression) return item;
  itSymbol.value = item;
  const value = keep(expression());
  itSymbol.value = null;
  return value;
}
