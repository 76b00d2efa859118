// When code moves from closures to a translation.
import type { Code } from "../evaluator/code.js";
import type { Compiler } from "../evaluator/compiler.js";
import type { Interpreter } from "../interpreter.js";
import type { Value } from "../values.js";
import { Translator } from "./translator.js";

const RUNS_A_CHECKPOINT = 50;

/** Runs `code`, the compiled `expressions`, until it has run often enough to be worth translating. */
export function tiered(compiler: Compiler, expressions: readonly Value[], code: Code): Code {
  const { lisp } = compiler;
  if (compiler.traceable || lisp.translateAfter === Infinity) return code;
  let runsLeft = lisp.translateAfter;
  let translation: Code | undefined;
  return () => {
    if (translation) return translation();
    if (runsLeft <= 0) return (translation = translateBody(lisp, expressions))();
    const { checkpointsPassed } = lisp;
    runsLeft--;
    const result = code();
    // One run that is long counts as many: it may hold a loop.
    runsLeft -= RUNS_A_CHECKPOINT * (lisp.checkpointsPassed - checkpointsPassed);
    return result;
  };
}

function translateBody(lisp: Interpreter, expressions: readonly Value[]): Code {
  const out = new Translator(lisp);
  const result = out.body(expressions);
  out.storeRunning();
  out.line(`return ${result};`);
  return out.build("");
}
