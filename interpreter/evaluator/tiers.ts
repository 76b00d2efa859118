// When code moves from closures to a translation.
import type { Code } from "./code.js";
import type { Compiler } from "./compiler.js";
import type { Interpreter } from "../interpreter.js";
import type { Sym } from "../symbols.js";
import type { Value } from "../values.js";
import type { DirectCall } from "./procedure.js";

/** The translator. It uses the evaluator, which therefore does not import it. */
export interface SecondTier {
  body(lisp: Interpreter, expressions: readonly Value[]): Code;
  turns(lisp: Interpreter, body: LoopBody): Turns;
  procedure(
    lisp: Interpreter,
    parameters: readonly Sym[],
    defaults: readonly (Code | undefined)[],
    body: readonly Value[],
  ): DirectCall;
}

/** Runs `code`, the compiled `expressions`, until it has run often enough to be worth translating. */
export function tiered(compiler: Compiler, expressions: readonly Value[], code: Code): Code {
  const { lisp } = compiler;
  if (compiler.traceable || lisp.translateAfter === Infinity) return code;
  let runsLeft = lisp.translateAfter;
  return () => {
    if (runsLeft >= 0 && runsLeft-- === 0) code = lisp.secondTier.body(lisp, expressions);
    return code();
  };
}

/** What a loop's variable goes through. An array is one. */
export interface LoopValues {
  readonly length: number;
  at(turn: number): Value | undefined;
}

/** Takes the turns of a loop from `from` up to, but without, `to`. */
export type Turns = (from: number, to: number, values: LoopValues) => Value;

/** A loop's body, and the symbols that each turn sets to its value and to its number. */
export interface LoopBody {
  expressions: readonly Value[];
  variable: Sym;
  counter: Sym | undefined;
}

/** The inner loop is translated already, and the engine would have to optimize it again as a part of the outer one. */
const DELAY_FOR_OUTER_LOOP = 20;

/** The same for a loop's turns, which are translated together with the body. */
export function tieredTurns(compiler: Compiler, body: LoopBody, compile: () => Turns): Turns {
  const { lisp, loops } = compiler;
  let turns = compile();
  if (compiler.traceable || lisp.translateAfter === Infinity) return turns;
  let turnsLeft = lisp.translateAfter * (compiler.loops++ > loops ? DELAY_FOR_OUTER_LOOP : 1);
  return (from, to, values) => {
    if (turnsLeft >= 0 && (turnsLeft -= to - from) < 0) turns = lisp.secondTier.turns(lisp, body);
    return turns(from, to, values);
  };
}
