// Translates loops.
import { loopHead, rangeOf } from "../builtins/core/loops.js";
import { codePoints } from "../bytes.js";
import { unpackAsWritten, type Call } from "../evaluator/call.js";
import type { Sym } from "../symbols.js";
import { asCount, asFloat, asSequence, asString, type Argument } from "../unpack.js";
import { Float, type Value } from "../values.js";
import { binding } from "./control.js";
import type { Operand } from "./script.js";
import type { Translations, Translator } from "./translator.js";

export const LOOPS: Translations = {
  while: (out, call) => translateWhile(out, call, true),
  until: (out, call) => (call.args.length > 1 ? translateWhile(out, call, false) : undefined),
  "do-while": (out, call) => translateWhile(out, call, true, true),
  "do-until": (out, call) => (call.args.length > 1 ? translateWhile(out, call, false, true) : undefined),
  dotimes(out, call) {
    const [, count, stop] = loopHead(call);
    return translateLoop(out, call, { count: unpacked(out, count, asCount), valueAt: (turn) => turn, stop });
  },
  for(out, call) {
    const [, from, to, step, stop] = loopHead(call);
    const unpack = step === undefined ? asCount : asFloat;
    const [first, last] = [unpacked(out, from, unpack), unpacked(out, to, unpack)];
    const range = out.effect(out.invoke(rangeOf, first, last, step === undefined ? "1" : unpacked(out, step, unpack)));
    const [count, stride] = [out.variable(`${range}.count`), out.variable(`${range}.stride`)];
    const box = step === undefined ? "" : `new ${out.constant(Float)}`;
    return translateLoop(out, call, { count, valueAt: (turn) => `${box}(${first} + ${turn} * ${stride})`, stop });
  },
  dolist(out, call) {
    const [, sequence, stop] = loopHead(call);
    return translateEach(out, call, unpacked(out, sequence, asElements), stop);
  },
  dostring(out, call) {
    const [, text, stop] = loopHead(call);
    return translateEach(out, call, out.variable(out.invoke(codePoints, unpacked(out, text, asString))), stop);
  },
  doargs(out, call) {
    const [, stop] = loopHead(call);
    return translateEach(out, call, unpacked(out, call.lisp.argsSymbol, asElements), stop);
  },
};

function unpacked(out: Translator, expression: Value = null, unpack: (argument: Argument) => unknown): Operand {
  const value = out.keptArgument(expression);
  return out.effect(out.invoke(unpackAsWritten, value, out.constant(expression), out.constant(unpack)));
}

/** Gives `body` the variable that holds `$idx`'s value, and restores that afterwards. */
function counting(out: Translator, call: Call, body: (index: string) => Operand): Operand {
  const index = `${out.constant(call.lisp.indexSymbol)}.value`;
  const outer = out.variable(index);
  return out.protect(() => body(index), `${index} = ${outer};`);
}

function translateWhile(out: Translator, call: Call, goOnWhile: boolean, bodyFirst: boolean = false): Operand {
  const test = (): void =>
    out.block(`if (${out.isTrue(out.value(call.args[0]))} !== ${goOnWhile})`, () => out.line("break;"));
  return counting(out, call, (index) => {
    const [result, turn] = [out.variable(), out.freshName()];
    out.block(`for (let ${turn} = 0; ; ${turn}++)`, () => {
      out.line(`${index} = ${turn};`);
      if (!bodyFirst) test();
      out.line(`${out.lisp}.spend(1);`);
      out.line(`${result} = ${out.body(call.args.slice(1))};`);
      if (bodyFirst) test();
    });
    return result;
  });
}

function asElements(argument: Argument): readonly Value[] {
  return asSequence(argument, "list expected").items;
}

function translateEach(out: Translator, call: Call, items: Operand, stop: Value | undefined): Operand {
  return counting(out, call, (index) =>
    translateLoop(out, call, { count: `${items}.length`, valueAt: (turn) => `${items}[${index} = ${turn}]`, stop }),
  );
}

interface LoopShape {
  count: string;
  valueAt(turn: Operand): string;
  stop: Value | undefined;
}

function translateLoop(out: Translator, call: Call, { count, valueAt, stop }: LoopShape): Operand {
  const symbol = loopHead(call)[0] as Sym;
  return binding(out, [{ symbol, value: "null" }], () => {
    const [result, turn] = [out.variable(), out.freshName()];
    out.block(`for (let ${turn} = 0; ${turn} < ${count}; ${turn}++)`, () => {
      out.line(`${out.lisp}.spend(1); ${out.constant(symbol)}.value = ${valueAt(turn)};`);
      if (stop !== undefined) {
        out.line(`${result} = ${out.value(stop)};`);
        out.block(`if (${out.isTrue(result)})`, () => out.line("break;"));
      }
      out.line(`${result} = ${out.body(call.args.slice(1))};`);
    });
    return result;
  });
}
