// Evaluating data, text and files.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { callOf, passedFunction } from "../../evaluator/apply.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { Compiler } from "../../evaluator/compiler.js";
import type { Interpreter } from "../../interpreter.js";
import { Reader } from "../../reader/reader.js";
import { isSequence, keep } from "../../sequences.js";
import { asCount, asSequence, asString, optional } from "../../unpack.js";
import type { Context } from "../../symbols.js";
import { isNil, type Value } from "../../values.js";
import { locate } from "../io/locations.js";
import { asContextOrName } from "./contexts.js";
import { LiveDocumentation } from "./documenting.js";

export const evaluation: Builtins = {
  quote: {
    syntax: ["(quote exp)"],
    summary: "Gives its argument without evaluating it.",
    compile:
      ({ args: [quoted = null] }) =>
      () =>
        quoted,
  },
  eval: {
    syntax: ["(eval exp)"],
    summary: "Evaluates the value of its argument.",
    compile: compileEval,
    onValues: (args, lisp) => lisp.evaluate(args[0] ?? null),
  },
  apply: {
    syntax: ["(apply func list [int-reduce])", "(apply func)"],
    summary: "Calls a function on the elements of a list, all at once or so many at a time.",
    run([given = null, list, group], lisp) {
      const callee = passedFunction(given, lisp);
      if (list === undefined || isNil(list)) return lisp.apply(callee, []);
      const { items } = asSequence(list, "list expected");
      const size = optional(group, asCount, 0);
      if (size < 2) return lisp.apply(callee, items.slice());
      let result = lisp.apply(callee, items.slice(0, size));
      for (let at = size; at < items.length; at += size - 1) {
        result = lisp.apply(callee, [result, ...items.slice(at, at + size - 1)]);
      }
      return result;
    },
    selects: {
      from: 1,
      part(_, [callee = null, list, group], lisp) {
        if (group !== undefined || !isSequence(list)) return undefined;
        return new Compiler(lisp).compilePlace(callOf(callee, keep(list).items))();
      },
    },
  },
  "eval-string": {
    syntax: ["(eval-string str-source [sym-context [exp-error [int-offset]]])"],
    summary: "Reads and evaluates the expressions in a string, and gives the last value.",
    compile: (call) =>
      compileOnSource(call, (source, context, offset) => {
        call.lisp.spend(source.length >> 2);
        const included = offset === 0 ? call.lisp.observer?.include?.(source, context) : undefined;
        return included === undefined ? call.lisp.evaluateSource(source, context, offset) : included;
      }),
  },
  "read-expr": {
    syntax: ["(read-expr str-source [sym-context [exp-error [int-offset]]])"],
    summary: "Reads the first expression of a string without evaluating it, and sets $count to where it ends.",
    compile: (call) =>
      compileOnSource(call, (source, context, offset) => readExpression(call.lisp, source, context, offset)),
  },
  load: {
    syntax: ["(load str-file-name-1 [str-file-name-2 ... ] [sym-context])"],
    summary: "Evaluates files or URLs, in MAIN or another context, and gives the last value.",
    run(args, lisp) {
      const hasContext = args.length > 1 && typeof args.at(-1) !== "string";
      const context = hasContext ? asContextOrName(args.at(-1), lisp) : lisp.main;
      let result: Value = null;
      for (const path of hasContext ? args.slice(0, -1) : args.length > 0 ? args : [undefined]) {
        result = loadFile(lisp, asString(path), context);
      }
      return result;
    },
  },
};

function loadFile(lisp: Interpreter, path: string, context: Context): Value {
  const source = locate(lisp, lisp.observer?.pathToLoad?.(path) ?? path).source();
  if (source === null) throw new LispError("problem accessing file", path);
  lisp.spend(source.length >> 2);
  lisp.extension(LiveDocumentation).noteLoaded({ path, source, context });
  return lisp.observer ? lisp.observer.load(path, source, context) : lisp.evaluateSource(source, context);
}

/** Unpacks the arguments that `eval-string` and `read-expr` share. */
function compileOnSource(call: Call, act: (source: string, context: Context, offset: number) => Value): Code {
  const { lisp, args } = call;
  const findSource = call.unpack(0, asString);
  const findContext = call.unpack(1, (name) => (name === undefined ? lisp.context : asContextOrName(name, lisp)));
  const findOffset = call.unpack(3, (value) => optional(value, asCount, 0));
  const onError = call.peek(2);
  return () => {
    const [source, context, offset] = [findSource(), findContext(), findOffset()];
    lisp.spend(source.length >> 6);
    try {
      return act(source, context, Math.max(offset, 0));
    } catch (error) {
      if (args.length > 2 && error instanceof LispError) return onError();
      throw error;
    }
  };
}

function readExpression(lisp: Interpreter, source: string, context: Context, offset: number): Value {
  const reader = new Reader(lisp, source, offset);
  const expression = lisp.inContext(context, () => reader.readAndPay());
  lisp.countSymbol.value = reader.offset;
  return expression === undefined ? null : lisp.afterRead(expression);
}

function compileEval(call: Call): Code {
  const { lisp } = call;
  const expression = call.peek(0);
  const evaluate = call.reference
    ? (value: Value) => call.give(new Compiler(lisp).compilePlace(value)())
    : (value: Value) => lisp.evaluate(value);
  return () => {
    const value = expression();
    lisp.spend(1);
    return evaluate(value);
  };
}
