// Contexts, their symbols, and objects.
import type { Builtins } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import type { Call } from "../../evaluator/call.js";
import { elementAt, partAt } from "../../evaluator/indexing.js";
import { compileMethodCall } from "../../evaluator/method-call.js";
import type { Interpreter } from "../../interpreter.js";
import { TICKS } from "../../meter.js";
import { display } from "../../printer.js";
import { keep, type List } from "../../sequences.js";
import { Context, DynamicSymbol, Sym } from "../../symbols.js";
import { asContext, asSymbol, optional, type Argument } from "../../unpack.js";
import { isNumber, isTrue, type Value } from "../../values.js";
import { mapSymbols } from "./templates.js";

export const contexts: Builtins = {
  context: {
    syntax: ["(context [sym-context])", "(context sym-context str|sym [exp-value])"],
    summary: "Gives or switches the current context, creating it if need be; or reads or sets a symbol in one.",
    compile(call) {
      const { lisp, args } = call;
      if (args.length === 0) return () => lisp.context;
      const findContext = call.unpack(0, (name) => asContextOrName(name, lisp, call.form));
      if (args.length === 1) return () => (lisp.context = findContext());
      const [key, value] = [call.peek(1), call.peek(2)];
      return () => {
        const [context, name] = [findContext(), memberName(key())];
        lisp.spend(name.length >> 3);
        const symbol = args.length > 2 ? context.intern(name) : context.find(name);
        if (symbol && args.length > 2) {
          symbol.set(keep(value()));
          lisp.noteAssignment(symbol, call.form);
        }
        return symbol ? call.give(symbol) : null;
      };
    },
  },
  sym: {
    syntax: [
      "(sym string [sym-context [nil-flag]])",
      "(sym number [sym-context [nil-flag]])",
      "(sym symbol [sym-context [nil-flag]])",
    ],
    summary: "Gives the symbol of a name in a context, and creates it unless the flag is nil.",
    run([name = null, where, create = true], lisp) {
      if (!isNumber(name) && typeof name !== "string" && !(name instanceof Sym)) {
        throw argumentError("number or string expected", name);
      }
      const spelling = name instanceof Sym ? name.name : display(name, lisp);
      const context = where === undefined ? lisp.context : asContextOrName(where, lisp);
      return isTrue(create) ? context.intern(spelling) : (context.find(spelling) ?? null);
    },
  },
  new: {
    syntax: ["(new context-source sym-context-target [bool])", "(new context-source)"],
    summary: "Copies the symbols of a context into another. Those already there stay, unless the flag is true.",
    compile(call) {
      const { lisp, form } = call;
      const findSource = call.unpack(0, asContext);
      const findTarget = call.unpack(1, (name) =>
        name === undefined ? lisp.context : asContextOrName(name, lisp, form),
      );
      const overwrite = call.peek(2);
      return () => {
        const [source, target] = [findSource(), findTarget()];
        if (target.isMain) throw new LispError("target cannot be MAIN");
        copyContext(call, source, target, isTrue(overwrite()));
        return target;
      };
    },
  },
  "def-new": {
    syntax: ["(def-new sym-source [sym-target])"],
    summary: "Copies one symbol into another context, where its value then refers to that context's symbols.",
    compile(call) {
      const { lisp } = call;
      const [findSource, findTarget] = [
        call.unpack(0, asSymbol),
        call.unpack(1, (name) => optional(name, asSymbol, undefined)),
      ];
      return () => {
        const source = findSource();
        const target = findTarget() ?? lisp.context.intern(source.name);
        if (target.context.isMain) throw new LispError("target cannot be MAIN");
        target.requireUnprotected();
        copySymbol(call, source, target);
        return target;
      };
    },
  },
  ":": {
    syntax: ["(: sym-function list-object [ ... ])"],
    summary: "Calls the method of that name in the class of an object.",
    compile: compileMethodCall,
  },
  self: {
    syntax: ["(self [int-index ... ])"],
    summary: "Gives the object of the running method, or a part of it, as a place that can be changed.",
    compile(call) {
      const { lisp, reference } = call;
      const codes = call.args.map((_, index) => call.peek(index));
      return () => {
        const { self } = lisp;
        if (!self || codes.length === 0) return self ? call.give(self) : null;
        const indices = codes.map((code) => code());
        return reference ? call.give(partAt(self, indices)) : elementAt(self.get(), indices);
      };
    },
  },
};

/** A context, or a symbol that names one. It is created if need be, and then credited to `form`. */
export function asContextOrName(argument: Argument, lisp: Interpreter, form?: List): Context {
  if (argument instanceof Context) return argument;
  if (!(argument instanceof Sym || argument instanceof DynamicSymbol))
    throw argumentError("symbol or context expected", argument);
  const { name, value } = asSymbol(argument);
  if (value instanceof Context) return value;
  const existed = lisp.main.find(name)?.value instanceof Context;
  const context = lisp.contextNamed(name);
  if (form && !existed) lisp.noteAssignment(lisp.main.intern(name), form);
  return context;
}

function memberName(key: Value): string {
  if (typeof key === "string") return key;
  if (key instanceof Sym) return key.name;
  throw new LispError("illegal parameter type", key);
}

function copyContext(call: Call, source: Context, target: Context, overwrite: boolean): void {
  const twinName = (symbol: Sym): string => (symbol.name === source.name ? target.name : symbol.name);
  const wanted = source.sorted().filter((symbol) => overwrite || !target.find(twinName(symbol)));
  call.lisp.spend(wanted.length * TICKS.newSymbol);
  for (const symbol of wanted) copySymbol(call, symbol, target.intern(twinName(symbol)));
}

function copySymbol({ lisp, form }: Call, source: Sym, twin: Sym): void {
  const belongs = (symbol: Sym): boolean => symbol.context === source.context && !symbol.global;
  twin.value = mapSymbols(source.value, lisp, (symbol) =>
    belongs(symbol) ? twin.context.intern(symbol.name) : symbol,
  );
  twin.protected = source.protected;
  lisp.noteAssignment(twin, form, source);
}
