// When code moves from closures to a translation.
import type { Code } from "../evaluator/code.js";
import type { Compiler } from "../evaluator/compiler.js";
import type { Interpreter } from "../interpreter.js";
import type { Value } from "../values.js";
import { Translator } from "./translator.js";

/** Runs `code`, the compiled `expressions`, until it has run often enough to be worth translating. */
export function tiered(compiler: Compiler, expressions: readonly Value[], code: Code): Code {
  const { lisp } = compiler;
  if (compiler.traceable || lisp.translateAfter === Infinity) return code;
  let runsLeft = lisp.translateAfter;
  return () => {
    if (runsLeft >= 0 && runsLeft-- === 0) code = translateBody(lisp, expressions);
    return code();
  };
}

function translateBody(lisp: Interpreter, expressions: readonly Value[]): Code {
  const out = new Translator(lisp);
  const result = out.body(expressions);
  out.storeRunning();
  out.line(`return ${result};`);
  return out.build("");
}
