// Loops.
import type { Builtins } from "../../builtin.js";
import { codePoints } from "../../bytes.js";
import { LispError } from "../../errors.js";
import { preserving, withBindings } from "../../evaluator/bindings.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import { keep, List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { tieredTurns, type LoopValues, type Turns } from "../../evaluator/tiers.js";
import { asContext, asCount, asFloat, asList, asSequence, asString, optional } from "../../unpack.js";
import { Float, isNil, isTrue, type Value } from "../../values.js";

const STRETCH = 64;

export const loops: Builtins = {
  while: {
    syntax: ["(while exp-condition body)"],
    summary: "Repeats a body as long as the condition is true.",
    compile: (call) => compileWhile(call, { goOnWhile: true, bodyFirst: false }),
  },
  until: {
    syntax: ["(until exp-condition [body])"],
    summary: "Repeats a body as long as the condition is false.",
    compile: (call) => compileWhile(call, { goOnWhile: false, bodyFirst: false }),
  },
  "do-while": {
    syntax: ["(do-while exp-condition body)"],
    summary: "Evaluates a body once, and again as long as the condition is true.",
    compile: (call) => compileWhile(call, { goOnWhile: true, bodyFirst: true }),
  },
  "do-until": {
    syntax: ["(do-until exp-condition [body])"],
    summary: "Evaluates a body once, and again as long as the condition is false.",
    compile: (call) => compileWhile(call, { goOnWhile: false, bodyFirst: true }),
  },
  dotimes: {
    syntax: ["(dotimes (sym-var int-count [exp-break]) body)"],
    summary: "Evaluates a body with a variable counting from 0 up to, but without, a number.",
    compile(call) {
      const head = loopHead(call);
      const count = call.unpackExpression(head[1] ?? null, asCount);
      const loop = compileLoop(call, head[2], false);
      return () => loop(new IntegerRange(0, 1, count()));
    },
  },
  for: {
    syntax: ["(for (sym num-from num-to [num-step [exp-break]]) body)"],
    summary: "Evaluates a body with a variable going from one number to another: integers, or with a step, floats.",
    compile(call) {
      const head = loopHead(call);
      const unpack = head.length > 3 ? asFloat : asCount;
      const [from, to, step] = [1, 2, 3].map((index) => call.unpackExpression(head[index] ?? null, unpack));
      const loop = compileLoop(call, head[4], false);
      return () => {
        const first = from!();
        const { count, stride } = rangeOf(first, to!(), head.length > 3 ? step!() : 1);
        return loop(head.length > 3 ? new FloatRange(first, stride, count) : new IntegerRange(first, stride, count));
      };
    },
  },
  dolist: {
    syntax: ["(dolist (sym list|array [exp-break]) body)"],
    summary: "Evaluates a body for each element of a list or array, with $idx counting.",
    compile(call) {
      const head = loopHead(call);
      const sequence = call.unpackExpression(head[1] ?? null, (value) => asSequence(value, "list expected"));
      return compileEach(call, head[2], () => sequence().items);
    },
  },
  dostring: {
    syntax: ["(dostring (sym string [exp-break]) body)"],
    summary: "Evaluates a body for the code of each UTF-8 character of a string.",
    compile(call) {
      const head = loopHead(call);
      const text = call.unpackExpression(head[1] ?? null, asString);
      return compileEach(call, head[2], () => {
        const bytes = text();
        call.lisp.spend(bytes.length);
        return codePoints(bytes);
      });
    },
  },
  doargs: {
    syntax: ["(doargs (sym [exp-break]) body)"],
    summary: "Evaluates a body for each argument that no parameter of the running function took.",
    compile: (call) => compileEach(call, loopHead(call)[1], () => asList(call.lisp.argsSymbol.value).items),
  },
  collect: {
    syntax: ["(collect exp [int-max-count])"],
    summary: "Evaluates an expression again and again, and lists its values until one is nil or there are enough.",
    compile(call) {
      const expression = call.repeated(call.args.slice(0, 1));
      const limit = call.unpack(1, (value) => optional(value, asCount, Infinity));
      return () => {
        const values: Value[] = [];
        for (let left = limit(); left > 0; left--, call.lisp.spend(4)) {
          const value = keep(expression());
          if (isNil(value)) break;
          values.push(value);
        }
        return new List(values);
      };
    },
  },
  dotree: {
    syntax: ["(dotree (sym sym-context [bool]) body)"],
    summary: "Evaluates a body for each symbol of a context in sorted order, or for its dictionary keys only.",
    compile(call) {
      const head = loopHead(call);
      const context = call.unpackExpression(head[1] ?? null, asContext);
      const onlyKeys = call.compiler.compile(head[2] ?? null);
      return compileEach(call, undefined, () => {
        const symbols = context().sorted();
        return isTrue(onlyKeys()) ? symbols.filter(({ name }) => name.startsWith("_")) : symbols;
      });
    },
  },
};

class IntegerRange implements LoopValues {
  constructor(
    private readonly first: number,
    private readonly stride: number,
    readonly length: number,
  ) {}

  at(turn: number): Value {
    return this.first + turn * this.stride;
  }
}

class FloatRange extends IntegerRange {
  override at(turn: number): Value {
    return new Float(super.at(turn) as number);
  }
}

/** The turns of `for`. The step's sign does not matter. */
export function rangeOf(first: number, last: number, step: number): { count: number; stride: number } {
  if (Number.isNaN(first) || Number.isNaN(last) || Number.isNaN(step)) throw new LispError("invalid parameter: NaN");
  const size = Math.abs(step);
  // The slack lets the last turn happen although the quotient was rounded down.
  const count = size === 0 ? 0 : Math.floor(Math.abs(last - first) / size + 1e-10) + 1;
  return { count, stride: last < first ? -size : size };
}

function compileWhile(call: Call, { goOnWhile, bodyFirst }: { goOnWhile: boolean; bodyFirst: boolean }): Code {
  const { lisp } = call;
  const { indexSymbol } = lisp;
  const [condition, body] = [call.repeated(call.args.slice(0, 1)), loopBody(call)];
  // Without a body, `until` is there to wait for its condition's value.
  const givesCondition = !goOnWhile && call.args.length < 2;
  const repeat = (): Value => {
    let turn = (indexSymbol.value = 0);
    let result = bodyFirst ? body() : null;
    let value: Value;
    while (isTrue((value = condition())) === goOnWhile) {
      lisp.spend(1);
      if (bodyFirst) indexSymbol.value = ++turn;
      result = body();
      if (!bodyFirst) indexSymbol.value = ++turn;
    }
    return givesCondition ? value : result;
  };
  return () => preserving(indexSymbol, repeat);
}

function loopBody(call: Call): Code {
  const { compiler, reference } = call;
  const body = call.args.slice(1);
  return reference
    ? compiler.compileBody(body, () => compiler.compile(body.at(-1) ?? null, reference))
    : call.repeated(body);
}

/** The list after the loop's name, which starts with its variable. */
export function loopHead(call: Call): readonly Value[] {
  const head = call.args[0] ?? null;
  if (!(head instanceof List)) throw new LispError("list expected", head);
  if (!(head.at(0) instanceof Sym)) throw new LispError("symbol expected", head.at(0) ?? null);
  return head.items;
}

type Loop = (values: LoopValues) => Value;

/** A true `stop` ends the loop before a turn, and is its result. */
function compileLoop(call: Call, stop: Value | undefined, setsIndex: boolean): Loop {
  const { lisp } = call;
  const variable = loopHead(call)[0] as Sym;
  const counter = setsIndex ? lisp.indexSymbol : undefined;
  const shouldStop = stop === undefined ? undefined : call.compiler.compile(stop);
  const turnsOf =
    (body: Code): Turns =>
    (from, to, values) => {
      let result: Value = null;
      for (let turn = from; turn < to; turn++) {
        lisp.spend(2);
        variable.value = values.at(turn)!;
        if (counter) counter.value = turn;
        if (shouldStop && isTrue((result = shouldStop()))) break;
        result = body();
      }
      return result;
    };
  const written = { expressions: call.args.slice(1), variable, counter };
  const repeat =
    shouldStop || call.reference
      ? inOneGo(turnsOf(loopBody(call)))
      : inStretches(tieredTurns(call.compiler, written, () => turnsOf(call.body(1))));
  return (values) =>
    withBindings(
      lisp,
      [variable],
      () => null,
      () => repeat(values),
    );
}

function inOneGo(turns: Turns): Loop {
  return (values) => turns(0, values.length, values);
}

/** Between two stretches the turns can move to faster code, both ours and the engine's. */
function inStretches(turns: Turns): Loop {
  return (values) => {
    const count = values.length;
    let result: Value = null;
    for (let from = 0; from < count; from += STRETCH) result = turns(from, Math.min(from + STRETCH, count), values);
    return result;
  };
}

function compileEach(call: Call, stop: Value | undefined, evaluateItems: () => readonly Value[]): Code {
  const loop = compileLoop(call, stop, true);
  return () => {
    const items = evaluateItems();
    // A list that shares the end of another is copied.
    call.lisp.charge(items.length >> 2);
    return preserving(call.lisp.indexSymbol, () => loop(items));
  };
}
