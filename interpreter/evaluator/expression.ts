// Evaluates an expression that may never be evaluated again, as most that `eval` gets are not.
import type { Builtin, FunctionDeclaration } from "../builtin.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { isLambda, keep, List } from "../sequences.js";
import { DynamicSymbol, Sym } from "../symbols.js";
import { Quote, type Value } from "../values.js";
import { runFunction } from "./builtin-call.js";
import { keepArgument } from "./call.js";
import type { Code } from "./code.js";
import { Compiler } from "./compiler.js";
import { procedureOf } from "./procedure.js";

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

/** To compile a call of a function costs more than to make it, so the first time it is only made. */
function evaluateCall(form: List, lisp: Interpreter): Value {
  if (form.compiled?.epoch !== lisp.epoch) {
    const head = form.at(0);
    if (form.compiled === undefined && lisp.tracer === undefined && head instanceof Sym) {
      const callee = head.value;
      if (isLambda(callee) || (head.pristine && takesValues(callee as Builtin, form.length - 1))) {
        form.compiled = EVALUATED_ONCE;
        lisp.spend(TICKS.userCall + form.length);
        if (!isLambda(callee)) return callBuiltin(callee as Builtin, form, lisp);
        const args = evaluateArguments(form, keep, lisp);
        return procedureOf(callee, lisp, head).call(args, head.context, form);
      }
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

function callBuiltin(builtin: Builtin, form: List, lisp: Interpreter): Value {
  const { borrows } = builtin.declaration as FunctionDeclaration;
  lisp.running = builtin;
  return runFunction(builtin, evaluateArguments(form, borrows ? undefined : keepArgument, lisp), lisp, { lisp, form });
}

function evaluateArguments(form: List, store: ((value: Value) => Value) | undefined, lisp: Interpreter): Value[] {
  const args = new Array<Value>(form.length - 1);
  for (let index = 0; index < args.length; index++) {
    const value = evaluateExpression(form.at(index + 1)!, lisp);
    args[index] = store ? store(value) : value;
  }
  return args;
}
