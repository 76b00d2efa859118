// Defining and assigning.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { callOf } from "../../evaluator/apply.js";
import type { Call } from "../../evaluator/call.js";
import type { Code } from "../../evaluator/code.js";
import type { Interpreter } from "../../interpreter.js";
import { CharacterPlace, ElementPlace, rootOf, TemporaryPlace, type Place } from "../../places.js";
import { keep, List, type ListKind } from "../../sequences.js";
import { Context, DynamicSymbol, Sym } from "../../symbols.js";
import { asSymbol, required } from "../../unpack.js";
import { Quote, type Value } from "../../values.js";

export const definitions: Builtins = {
  define: {
    syntax: [
      "(define (sym-name [sym-param-1 ... ]) [body-1 ... ])",
      "(define (sym-name [(sym-param-1 exp-default) ... ]) [body-1 ... ])",
      "(define sym-name exp)",
    ],
    summary: "Defines a function, or gives a symbol a value.",
    compile(call) {
      const target = call.args[0] ?? null;
      if (target instanceof List) return compileLambdaDefinition(call, "lambda");
      if (!(target instanceof Sym || target instanceof DynamicSymbol))
        throw new LispError("list or symbol expected", target);
      return compileSet(call, () => asSymbol(target), 1);
    },
  },
  "define-macro": {
    syntax: [
      "(define-macro (sym-name [sym-param-1 ... ]) body)",
      "(define-macro (sym-name [(sym-param-1 exp-default) ... ]) body)",
    ],
    summary: "Defines a function that gets its arguments unevaluated.",
    compile: (call) => compileLambdaDefinition(call, "lambda-macro"),
  },
  set: {
    syntax: ["(set sym-1 exp-1 [sym-2 exp-2 ... ])"],
    summary: "Gives values to the symbols that its odd arguments evaluate to.",
    compile: (call) => compilePairs(call, (index) => compileSet(call, compileSymbol(call, index), index + 1)),
    onValues: setAll,
  },
  setf: {
    syntax: ["(setf place-1 exp-1 [place-2 exp-2 ... ])", "(setq place-1 exp-1 [place-2 exp-2 ... ])"],
    summary: "Puts values into places: symbols, or parts of lists, arrays and strings. $it is the old value.",
    aliases: ["setq"],
    compile: (call) => compilePairs(call, (index) => compileSetf(call, index)),
  },
  constant: {
    syntax: ["(constant sym-1 exp-1 [sym-2 exp-2] ...)"],
    summary: "Gives values to symbols of the current context, and protects them. It can replace a built-in.",
    compile(call) {
      const steps: Code[] = [];
      for (let index = 0; index === 0 || index < call.args.length; index += 2) steps.push(compileConstant(call, index));
      return inTurn(steps);
    },
  },
  global: {
    syntax: ["(global sym-1 [sym-2 ... ])"],
    summary: "Makes symbols of MAIN visible in every context.",
    run(args, lisp) {
      for (const arg of args.length > 0 ? args : [null]) {
        const symbol = asSymbol(arg);
        if (!symbol.context.isMain || !lisp.context.isMain) throw new LispError("symbol not in MAIN context", symbol);
        symbol.noteChange();
        symbol.global = true;
      }
      return args.at(-1)!;
    },
  },
};

export function compileLambdaDefinition(
  call: Call,
  kind: ListKind,
  body: readonly Value[] = call.args.slice(1),
): () => List {
  const pattern = call.args[0] ?? null;
  if (!(pattern instanceof List)) throw new LispError("list or symbol expected", pattern);
  const [name = null, ...parameters] = pattern.items;
  if (!(name instanceof Sym || name instanceof DynamicSymbol)) throw new LispError("symbol expected", pattern);
  return () => defineLambda(call.lisp, asSymbol(name), new List([new List([...parameters]), ...body], kind), call.form);
}

export function defineLambda(lisp: Interpreter, symbol: Sym, lambda: List, form: List): List {
  if (symbol.protected) throw new LispError("symbol is protected");
  symbol.value = lambda;
  lisp.noteAssignment(symbol, form);
  return lambda;
}

function compilePairs(call: Call, compilePair: (index: number) => Code): Code {
  const steps: Code[] = [];
  for (let index = 0; index + 1 < call.args.length; index += 2) steps.push(compilePair(index));
  if (steps.length === 0 || call.args.length % 2 === 1) {
    steps.push(() => {
      throw new LispError("missing argument");
    });
  }
  return inTurn(steps);
}

function inTurn(steps: Code[]): Code {
  if (steps.length === 1) return steps[0]!;
  return () => {
    let result: Value = null;
    for (const step of steps) result = step();
    return result;
  };
}

export function quotedSymbol(expression: Value | undefined): Sym | undefined {
  return expression instanceof Quote && expression.quoted instanceof Sym ? expression.quoted : undefined;
}

function compileSymbol(call: Call, index: number): () => Sym {
  const known = quotedSymbol(call.args[index]);
  return known ? () => known : call.unpack(index, asSymbol);
}

function compileSet(call: Call, findSymbol: () => Sym, valueIndex: number): Code {
  const { lisp, form } = call;
  const evaluate = call.peek(valueIndex);
  return () => {
    const symbol = findSymbol();
    symbol.set(keep(evaluate()));
    lisp.noteAssignment(symbol, form);
    return call.give(symbol);
  };
}

function setAll(args: Value[], lisp: Interpreter): Value {
  const form = callOf(lisp.running!, args);
  for (let index = 0; index === 0 || index < args.length; index += 2) {
    const symbol = asSymbol(required(args[index]));
    symbol.set(required(args[index + 1]));
    lisp.noteAssignment(symbol, form);
  }
  return args.at(-1)!;
}

function compileSetf(call: Call, index: number): Code {
  const { itSymbol } = call.lisp;
  const [findPlace, evaluate] = [call.place(index), call.peek(index + 1)];
  return () => {
    const place = findPlace();
    itSymbol.value = readPlace(place);
    const value = keep(evaluate());
    itSymbol.value = null;
    assignPlace(place, value, call);
    return call.give(place);
  };
}

/** The value that `setf` is about to replace. */
export function readPlace(place: Place): Value {
  const old = place.get();
  if (old === null && place instanceof TemporaryPlace) throw new LispError("no reference found", null);
  return old;
}

export function assignPlace(place: Place, value: Value, { lisp, form }: Call): void {
  const root = rootOf(place);
  // newLISP lets `setf` change an element of a constant.
  const unlocks =
    (place instanceof ElementPlace || place instanceof CharacterPlace) && root instanceof Sym && root.protected;
  try {
    if (unlocks) root.protected = false;
    if (place instanceof CharacterPlace) place.writeBack(value);
    place.set(value);
  } finally {
    if (unlocks) root.protected = true;
  }
  if (place instanceof Sym) lisp.noteAssignment(place, form);
}

function compileConstant(call: Call, index: number): Code {
  const { lisp, form } = call;
  // The rest of the same expression is compiled before this runs, and must not rely on the built-in either.
  const known = quotedSymbol(call.args[index]);
  if (known) lisp.willReplace(known);
  const [findSymbol, evaluate] = [compileSymbol(call, index), call.peek(index + 1)];
  return () => {
    const symbol = findSymbol();
    if (symbol.value instanceof Context && symbol.value.name === symbol.name) symbol.requireUnprotected();
    if (symbol.context !== lisp.context) throw new LispError("symbol not in current context", symbol);
    if (index + 1 < call.args.length) {
      const value = keep(evaluate());
      lisp.willReplace(symbol);
      symbol.value = value;
    }
    symbol.protected = true;
    lisp.noteAssignment(symbol, form);
    return symbol.value;
  };
}
