// Evaluates an expression that may never be evaluated again, as most that `eval` gets are not.
import type { Builtin, FunctionDeclaration } from "../builtin.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { List } from "../sequences.js";
import { DynamicSymbol, Sym } from "../symbols.js";
import { Quote, type Value } from "../values.js";
import { runFunction } from "./builtin-call.js";
import { keepArgument } from "./call.js";
import type { Code } from "./code.js";
import { Compiler } from "./compiler.js";

/** Marks a list that is compiled when it is evaluated again. It belongs to no epoch, so its code never runs. */
const EVALUATED_ONCE = { code: () => null, epoch: -1 };

/** Like compiled code, it gives a value that may still belong to a place. */
export function evaluateExpression(expression: Value, lisp: Interpreter): Value {
  if (typeof expression !== "object") return expression;
  if (expression instanceof List) return expression.kind === "list" ? evaluateCall(expression, lisp) : expression;
  if (expression instanceof Sym) return expression.value;
  if (expression instanceof Quote) return expression.quoted;
  return expression instanceof DynamicSymbol ? expression.resolve().value : expression;
}

function evaluateCall(form: List, lisp: Interpreter): Value {
  if (form.compiled?.epoch !== lisp.epoch) {
    const head = form.at(0);
    const isNew = form.compiled === undefined && lisp.tracer === undefined;
    if (isNew && head instanceof Sym && head.pristine && takesValues(head.value as Builtin, form.length - 1)) {
      form.compiled = EVALUATED_ONCE;
      return callDirectly(head.value as Builtin, form, lisp);
    }
    form.compiled = { code: new Compiler(lisp).compileRepeated([form]), epoch: lisp.epoch };
  }
  return (form.compiled as { code: Code }).code();
}

/** Whether it simply gets the values of so many arguments. */
function takesValues(builtin: Builtin, count: number): boolean {
  const { declaration } = builtin;
  return "run" in declaration && count <= (declaration.chains ? 2 : builtin.maxArguments);
}

/** To compile a call of a built-in function costs more than to make it. */
function callDirectly(builtin: Builtin, form: List, lisp: Interpreter): Value {
  const { borrows } = builtin.declaration as FunctionDeclaration;
  lisp.spend(TICKS.userCall + form.length);
  lisp.running = builtin;
  const args = new Array<Value>(form.length - 1);
  for (let index = 0; index < args.length; index++) {
    const value = evaluateExpression(form.at(index + 1)!, lisp);
    args[index] = borrows ? value : keepArgument(value);
  }
  return runFunction(builtin, args, lisp, { lisp, form });
}
