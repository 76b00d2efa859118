// Calling a function on values, as `apply`, `map` and `sort` do.
import { Builtin } from "../builtin.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { isLambda, keep, List } from "../sequences.js";
import { DynamicSymbol, Sym } from "../symbols.js";
import { Quote, type Value } from "../values.js";
import { runFunction } from "./builtin-call.js";
import { keepArgument } from "./call.js";
import { copyCode, procedureOf } from "./procedure.js";

/** `callee` may be anything that can head a call, or a symbol that holds it. Takes `args` over. */
export function apply(lisp: Interpreter, callee: Value, args: Value[]): Value {
  const holder = callee instanceof Sym ? callee : undefined;
  const held = holder ? holder.value : callee;
  if (held instanceof Builtin && held.run) {
    for (let index = 0; index < args.length; index++) keepArgument(args[index]!);
    lisp.running = held;
    lisp.spend(TICKS.userCall + args.length);
    return keep(runFunction(held, args, lisp));
  }
  if (!isLambda(held)) return lisp.evaluate(callOf(callee, args));
  for (let index = 0; index < args.length; index++) keep(args[index]);
  const context = holder ? holder.context : lisp.context;
  return keep(procedureOf(held, lisp, holder).call(args, context, holder && callOf(holder, args)));
}

/** The same for one or two arguments, which a translated lambda takes without an array. */
export function applyTo(lisp: Interpreter, callee: Value, first: Value, second?: Value): Value {
  if (isLambda(callee)) {
    const procedure = procedureOf(callee, lisp);
    if (procedure.directArity >= (second === undefined ? 1 : 2)) {
      return keep(procedure.direct!(lisp.context, undefined, lisp.noArgs, keep(first), keep(second)));
    }
  }
  return apply(lisp, callee, second === undefined ? [first] : [first, second]);
}

/** The expression that calls `callee` on values. A macro or special form sees the quotes, as it does in newLISP. */
export function callOf(callee: Value, args: readonly Value[]): List {
  const head = callee instanceof Sym || callee instanceof DynamicSymbol ? callee : asExpression(callee);
  return new List([head, ...args.map(asExpression)]);
}

/** A function as the argument of a built-in. One that changes itself does so in a copy, as in newLISP. */
export function passedFunction(callee: Value, lisp: Interpreter): Value {
  const isWellFormed = isLambda(callee) && callee.at(0) instanceof List;
  return isWellFormed && procedureOf(callee, lisp).selfModifying ? copyCode(callee, lisp) : callee;
}

/** An expression that evaluates to `value`. */
function asExpression(value: Value): Value {
  const evaluatesToItself = value instanceof List ? value.kind !== "list" : !isEvaluated(value);
  return evaluatesToItself ? value : new Quote(value);
}

function isEvaluated(value: Value): boolean {
  return value instanceof Sym || value instanceof DynamicSymbol || value instanceof Quote;
}
