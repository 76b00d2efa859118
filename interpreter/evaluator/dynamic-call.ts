// A call whose head may be anything when it is evaluated: a lambda, a built-in, a context, or data to index or slice.
import { Builtin } from "../builtin.js";
import { LispError } from "../errors.js";
import { TemporaryPlace, type Place } from "../places.js";
import { isLambdaOrMacro, isSequence, keep, type List } from "../sequences.js";
import { Context, DynamicSymbol, Sym } from "../symbols.js";
import { isNil, isNumber, type Value } from "../values.js";
import { compileBuiltinCall } from "./builtin-call.js";
import type { Call } from "./call.js";
import type { Code } from "./code.js";
import { compileDictionaryCall, type DictionaryCall } from "./dictionary.js";
import { compileSlice, elementAt, partAt } from "./indexing.js";
import { procedureOf } from "./procedure.js";

export function compileDynamicCall(call: Call): Code {
  const head = call.form.at(0)!;
  const site = new DynamicCallSite(call);
  if (head instanceof Sym) return () => site.callSymbol(head);
  if (head instanceof DynamicSymbol) return () => site.callSymbol(head.resolve());
  if (isNumber(head)) {
    const slice = compileSlice(call);
    return () => slice(head);
  }
  if (call.reference) {
    const findHead = call.place(-1);
    return () => {
      const place = findHead();
      return site.callValue(place.get(), place);
    };
  }
  const evaluateHead = call.compiler.compile(head);
  return () => site.callValue(evaluateHead(), undefined);
}

/** Compiles the arguments only when it knows what is called: those of a macro need not be code at all. */
export class DynamicCallSite {
  private argumentCodes: Code[] | undefined = undefined;
  private builtin: Builtin | undefined = undefined;
  private builtinCode: Code | undefined = undefined;
  private dictionaryCall: DictionaryCall | undefined = undefined;
  private keyCode: Code | undefined = undefined;
  private slice: ((offset: Value) => Value) | undefined = undefined;

  constructor(private readonly call: Call) {}

  callSymbol(symbol: Sym): Value {
    const callee = symbol.value;
    if (isLambdaOrMacro(callee)) return this.callLambda(callee, symbol.context, symbol);
    if (callee === null) {
      const fallback = this.call.lisp.fallbacks.get(symbol.name);
      if (fallback) return this.callBuiltin(fallback);
    }
    return this.callValue(callee, symbol);
  }

  callValue(callee: Value, place: Place | undefined): Value {
    const { call } = this;
    if (isLambdaOrMacro(callee)) return this.callLambda(callee, call.lisp.context, undefined);
    if (callee instanceof Builtin) return this.callBuiltin(callee);
    if (callee instanceof Context) {
      if (!isNil(callee.functorValue)) return this.callSymbol(callee.functor);
      return this.callDictionary(callee, (this.keyCode ??= call.peek(0))());
    }
    if (call.args.length > 0) {
      if (isSequence(callee) || typeof callee === "string") return this.index(callee, place);
      if (isNumber(callee)) return (this.slice ??= compileSlice(call))(callee);
    }
    throw new LispError("invalid function", call.form);
  }

  callDictionary(dictionary: Context, key: Value): Value {
    return (this.dictionaryCall ??= compileDictionaryCall(this.call))(dictionary, key);
  }

  private callLambda(lambda: List, context: Context, holder: Sym | undefined): Value {
    const args = this.argumentsFor(lambda);
    return procedureOf(lambda, this.call.lisp, holder).call(args, context, this.call.form);
  }

  argumentsFor(lambda: List): Value[] {
    return lambda.kind === "lambda" ? this.evaluateArguments() : this.call.args.slice();
  }

  private callBuiltin(builtin: Builtin): Value {
    if (builtin !== this.builtin) [this.builtin, this.builtinCode] = [builtin, compileBuiltinCall(builtin, this.call)];
    return this.builtinCode!();
  }

  private index(whole: Value, place: Place | undefined): Value {
    const { call } = this;
    const indices = this.evaluateArguments();
    call.lisp.charge(typeof whole === "string" ? 4 + (whole.length >> 3) : 2 * indices.length);
    return call.reference
      ? call.give(partAt(place ?? new TemporaryPlace(whole, call.lisp), indices))
      : elementAt(whole, indices);
  }

  private evaluateArguments(): Value[] {
    const codes = (this.argumentCodes ??= this.call.args.map((_, index) => this.call.peek(index)));
    if (codes.length === 1) return [keep(codes[0]!())];
    if (codes.length === 2) return [keep(codes[0]!()), keep(codes[1]!())];
    return codes.map((code) => keep(code()));
  }
}
