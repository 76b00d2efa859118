// Translates a whole lambda. It does what `Procedure.interpret` does, with the loops over the parameters written out.
import type { DirectCall } from "../evaluator/procedure.js";
import type { Interpreter } from "../interpreter.js";
import { keep } from "../sequences.js";
import type { Code } from "../evaluator/code.js";
import type { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import { Translator } from "./translator.js";

export function translateProcedure(
  interpreter: Interpreter,
  parameters: readonly Sym[],
  defaults: readonly (Code | undefined)[],
  body: readonly Value[],
): DirectCall {
  const out = new Translator(interpreter);
  const { lisp } = out;
  const argsSymbol = out.constant(interpreter.argsSymbol);
  const symbols = parameters.map((parameter) => out.constant(parameter));
  const hidden = symbols.map(() => out.variable("undefined"));
  out.line(`const outerContext = ${lisp}.context, depth = ${lisp}.depth, outerArgs = ${argsSymbol}.value;`);
  out.block("try", () => {
    out.line(`${lisp}.enter(form);`);
    out.line(changing(`${argsSymbol}.value`, "rest"));
    symbols.forEach((symbol, index) => {
      const fallback = defaults[index] ? out.invoke(keep, out.invoke(defaults[index])) : "null";
      const value = out.variable(`a${index} === undefined ? ${fallback} : a${index}`);
      out.line(`if (${symbol}.protected === true) ${symbol}.requireUnprotected();`);
      out.line(`${hidden[index]} = ${symbol}.value; ${symbol}.value = ${value}; ${symbol}.bindings++;`);
    });
    out.line(changing(`${lisp}.context`, "context"));
    const result = out.body(body);
    out.storeRunning();
    out.line(`return ${result};`);
  });
  out.line(`catch (error) { throw ${lisp}.explain(error); }`);
  out.block("finally", () => {
    for (const [index, symbol] of [...symbols.entries()].reverse()) {
      out.line(`if (${hidden[index]} !== undefined) { ${symbol}.value = ${hidden[index]}; ${symbol}.bindings--; }`);
    }
    out.line(changing(`${argsSymbol}.value`, "outerArgs"));
    out.line(changing(`${lisp}.context`, "outerContext"));
    out.line(`${lisp}.depth = depth;`);
  });
  return out.build(["context", "form", "rest", ...symbols.map((_, index) => `a${index}`)].join(", "));
}

/** To store an object costs more than to see that it is there already. */
function changing(target: string, value: string): string {
  return `if (${target} !== ${value}) ${target} = ${value};`;
}
