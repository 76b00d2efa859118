// Translates a whole lambda. It does what `Procedure.call` does, with the loops over the parameters written out.
import type { Procedure } from "../evaluator/procedure.js";
import type { Interpreter } from "../interpreter.js";
import { keep, List } from "../sequences.js";
import type { Code } from "../evaluator/code.js";
import type { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { Translator } from "./translator.js";

export function translateProcedure(
  interpreter: Interpreter,
  parameters: readonly Sym[],
  defaults: readonly (Code | undefined)[],
  body: readonly Value[],
): Procedure["call"] {
  const out = new Translator(interpreter);
  const { lisp } = out;
  const argsSymbol = out.constant(interpreter.argsSymbol);
  const symbols = parameters.map((parameter) => out.constant(parameter));
  const hidden = symbols.map(() => out.variable("undefined"));
  out.line(`const outerContext = ${lisp}.context, depth = ${lisp}.depth, outerArgs = ${argsSymbol}.value;`);
  out.block("try", () => {
    out.line(`${lisp}.enter(form);`);
    const rest = `new ${out.constant(List)}(args.slice(${symbols.length}))`;
    out.line(`${argsSymbol}.value = args.length > ${symbols.length} ? ${rest} : ${out.constant(interpreter.noArgs)};`);
    symbols.forEach((symbol, index) => {
      const fallback = defaults[index] ? out.invoke(keep, out.invoke(defaults[index])) : "null";
      const value = out.variable(`args.length > ${index} ? args[${index}] : ${fallback}`);
      out.line(`${symbol}.requireUnprotected();`);
      out.line(`${hidden[index]} = ${symbol}.value; ${symbol}.value = ${value}; ${symbol}.bindings++;`);
    });
    out.line(`${lisp}.context = context;`);
    const result = out.body(body);
    out.storeRunning();
    out.line(`return ${result};`);
  });
  out.line(`catch (error) { throw ${lisp}.explain(error); }`);
  out.block("finally", () => {
    for (const [index, symbol] of [...symbols.entries()].reverse()) {
      out.line(`if (${hidden[index]} !== undefined) { ${symbol}.value = ${hidden[index]}; ${symbol}.bindings--; }`);
    }
    out.line(`${argsSymbol}.value = outerArgs; ${lisp}.context = outerContext; ${lisp}.depth = depth;`);
  });
  return out.build("args, context, form");
}
