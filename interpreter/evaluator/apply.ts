// Calling a function on values, as `apply`, `map` and `sort` do.
import { Builtin } from "../builtin.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { keep, List } from "../sequences.js";
import { DynamicSymbol, Sym } from "../symbols.js";
import { Quote, type Value } from "../values.js";
import { runFunction } from "./builtin-call.js";
import { keepArgument } from "./call.js";
import { copyCode, procedureOf } from "./procedure.js";

/** `callee` may be anything that can head a call, or a symbol that holds it. Takes `args` over. */
export function apply(lisp: Interpreter, callee: Value, args: Value[]): Value {
  if (callee instanceof List && callee.kind === "lambda") {
    for (const arg of args) keep(arg);
    return keep(procedureOf(callee, lisp).call(args, lisp.context, undefined));
  }
  if (callee instanceof Builtin && "run" in callee.declaration) {
    for (const arg of args) keepArgument(arg);
    lisp.running = callee;
    lisp.spend(TICKS.userCall + args.length);
    return keep(runFunction(callee, args, lisp));
  }
  return lisp.evaluate(callOf(callee, args));
}

/** The expression that calls `callee` on values. A macro or special form sees the quotes, as it does in newLISP. */
export function callOf(callee: Value, args: readonly Value[]): List {
  const head = callee instanceof Sym || callee instanceof DynamicSymbol ? callee : asExpression(callee);
  return new List([head, ...args.map(asExpression)]);
}

/** A function as the argument of a built-in. One that changes itself does so in a copy, as in newLISP. */
export function passedFunction(callee: Value, lisp: Interpreter): Value {
  const isLambda = callee instanceof List && callee.kind === "lambda" && callee.at(0) instanceof List;
  return isLambda && procedureOf(callee, lisp).selfModifying ? copyCode(callee, lisp) : callee;
}

/** Like `apply`, for many calls with one or two arguments. */
export function callerOf(lisp: Interpreter, callee: Value): (first: Value, second?: Value) => Value {
  const general = (first: Value, second?: Value): Value =>
    apply(lisp, callee, second === undefined ? [first] : [first, second]);
  if (!(callee instanceof List && callee.kind === "lambda")) return general;
  return (first, second) => {
    const procedure = procedureOf(callee, lisp);
    if (procedure.directArity < (second === undefined ? 1 : 2)) return general(first, second);
    return keep(procedure.direct!(lisp.context, undefined, lisp.noArgs, keep(first), keep(second)));
  };
}

/** An expression that evaluates to `value`. */
function asExpression(value: Value): Value {
  const evaluatesToItself = value instanceof List ? value.kind !== "list" : !isEvaluated(value);
  return evaluatesToItself ? value : new Quote(value);
}

function isEvaluated(value: Value): boolean {
  return value instanceof Sym || value instanceof DynamicSymbol || value instanceof Quote;
}
