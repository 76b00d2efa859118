// What the evaluator can have translated.
import type { Code } from "../evaluator/code.js";
import type { LoopBody, SecondTier, Turns } from "../evaluator/tiers.js";
import type { Interpreter } from "../interpreter.js";
import type { Value } from "../values.js";
import { translateProcedure } from "./procedures.js";
import { Translator } from "./translator.js";

export const TRANSLATOR: SecondTier = { body: translateBody, turns: translateTurns, procedure: translateProcedure };

function translateTurns(lisp: Interpreter, { expressions, variable, counter }: LoopBody): Turns {
  const out = new Translator(lisp);
  const result = out.variable();
  out.block("for (let turn = from; turn < to; turn++)", () => {
    out.line(`${out.lisp}.spend(1); ${out.constant(variable)}.value = values.at(turn);`);
    if (counter) out.line(`${out.constant(counter)}.value = turn;`);
    out.line(`${result} = ${out.body(expressions)};`);
  });
  out.line(`return ${result};`);
  return out.build("from, to, values");
}

function translateBody(lisp: Interpreter, expressions: readonly Value[]): Code {
  const out = new Translator(lisp);
  const result = out.body(expressions);
  out.storeRunning();
  out.line(`return ${result};`);
  return out.build("");
}
