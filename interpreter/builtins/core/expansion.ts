// Building code from templates.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { withBindings } from "../../evaluator/bindings.js";
import type { Interpreter } from "../../interpreter.js";
import { keep, List } from "../../sequences.js";
import { contents, Sym } from "../../symbols.js";
import { asList, asSymbol } from "../../unpack.js";
import { isNil, isTrue, Quote, type Value } from "../../values.js";
import { compileLambdaDefinition } from "./definitions.js";
import { compileVariables } from "./locals.js";
import { mapSymbols, CodeTemplate } from "./templates.js";

export const expansion: Builtins = {
  expand: {
    syntax: ["(expand exp sym-1 [sym-2 ... ])", "(expand exp list-assoc [bool])", "(expand exp)"],
    summary: "Replaces symbols in an expression by values: the given ones, or else all that start with a capital.",
    run(args, lisp) {
      const template = contents(args[0]) ?? null;
      if (args.length < 2) return template instanceof Sym ? template : mapSymbols(template, lisp, valueIfCapital);
      const wanted = args.slice(1);
      if (wanted[0] instanceof List) {
        return substitute(template, new Map(associations(wanted[0], isTrue(wanted[1]), lisp)), lisp);
      }
      return wanted.reduce((expanded: Value, name) => {
        if (!(name instanceof Sym)) throw new LispError("list or symbol expected", name);
        return substitute(expanded, new Map([[name, keep(name.value)]]), lisp);
      }, template);
    },
  },
  letex: {
    syntax: [
      "(letex ((sym1 [exp-init1]) [(sym2 [exp-init2]) ... ]) body)",
      "(letex (sym1 exp-init1 [sym2 exp-init2 ... ]) body)",
    ],
    summary: "Like let, but first writes the variables' values into the body.",
    compile(call) {
      const { symbols, initializers } = compileVariables(call);
      const template = new CodeTemplate(call.args.slice(1), symbols, call.lisp);
      return () => {
        const values = initializers.map((initializer) => keep(initializer()));
        return withBindings(
          call.lisp,
          symbols,
          (index) => values[index]!,
          () => template.evaluateWith(values),
        );
      };
    },
  },
  macro: {
    syntax: ["(macro (sym-name [sym-param-1 ... ]) [body-1 ... ])"],
    summary: "Defines a template that the reader expands in place of each call. Its parameters start with capitals.",
    compile(call) {
      const { lisp } = call;
      const [pattern = null, ...body] = call.args;
      if (!(pattern instanceof List)) throw new LispError("list or symbol expected", pattern);
      const template = body.length > 1 ? new List([lisp.main.intern("begin"), ...body]) : (body[0] ?? null);
      const define = compileLambdaDefinition(call, "lambda-macro", [
        new List([lisp.main.intern("expand"), new Quote(template)]),
      ]);
      return () => {
        const macro = define();
        Object.assign(asSymbol(pattern.at(0)), { expands: true, protected: true });
        return macro;
      };
    },
  },
  curry: {
    syntax: ["(curry func exp)"],
    summary: "Makes a function of one argument from one of two, with the first written in, unevaluated.",
    compile({ lisp, args: [callee = null, first = null] }) {
      const parameter = lisp.symbolNamed("$x");
      const curried = new List([new List([parameter]), new List([callee, first, parameter])], "lambda");
      return () => curried;
    },
  },
  bind: {
    syntax: ["(bind list-variable-associations [bool-eval])"],
    summary: "Sets the symbols of an association list to their values, evaluated if the flag is true.",
    compile(call) {
      const { lisp } = call;
      const [pairs, evaluated] = [call.unpack(0, asList), call.peek(1)];
      return () => {
        let last: Value = null;
        for (const [symbol, value] of associations(pairs(), isTrue(evaluated()), lisp)) {
          symbol.set((last = value));
          lisp.noteAssignment(symbol, call.form);
        }
        return last;
      };
    },
  },
};

function substitute(template: Value, replacements: ReadonlyMap<Sym, Value>, lisp: Interpreter): Value {
  return mapSymbols(template, lisp, (symbol) => (replacements.has(symbol) ? replacements.get(symbol)! : symbol));
}

function valueIfCapital(symbol: Sym): Value {
  const initial = symbol.name.charCodeAt(0);
  return initial >= 65 && initial <= 90 && !isNil(symbol.value) ? keep(symbol.value) : symbol;
}

function* associations(pairs: List, evaluated: boolean, lisp: Interpreter): Generator<[Sym, Value]> {
  for (const pair of pairs.items) {
    lisp.spend(8);
    if (!(pair instanceof List)) throw new LispError("list expected", pair);
    const [symbol = null, value = null] = pair.items;
    if (!(symbol instanceof Sym)) throw new LispError("symbol expected", symbol);
    yield [symbol, evaluated ? lisp.evaluate(value) : value];
  }
}
