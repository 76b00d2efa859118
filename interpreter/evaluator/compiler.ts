// The evaluator turns each expression into a closure once, and then only calls closures. What runs very often moves
// on to ../translator/.
//
// Code is data, so a list carries its own compiled form and drops it when it is edited. A call to a built-in whose
// symbol is pristine is compiled for that built-in and never looks the symbol up again; `constant` can still replace
// one, and then starts a new epoch, in which everything is compiled afresh. Any other call looks at its head each time.
// The price is that code which is already running does not see a change to itself, or a replaced built-in.
import type { Builtin } from "../builtin.js";
import { LispError } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { TemporaryPlace, type Place } from "../places.js";
import { List } from "../sequences.js";
import { DynamicSymbol, Sym } from "../symbols.js";
import { Quote, type Value } from "../values.js";
import { compileBuiltinCall } from "./builtin-call.js";
import { Call } from "./call.js";
import type { Code, PlaceReceiver } from "./code.js";
import { compileDynamicCall } from "./dynamic-call.js";
import { tiered } from "./tiers.js";

export class Compiler {
  /** Whether any code so far changes a constant in itself, as `(inc 0)` does. */
  selfModifying = false;

  /** How many loops it has compiled. */
  loops = 0;

  /** Whether calls are compiled so that a tracer can see them. `trace` turns it on for the code that follows it. */
  traceable: boolean;

  /** `insideTranslation`: this is what a translation leaves to closures, so its parts may be worth translating again. */
  constructor(
    readonly lisp: Interpreter,
    private readonly options: { insideTranslation?: boolean } = {},
  ) {
    this.traceable = lisp.tracer !== undefined;
  }

  compile(expression: Value, reference?: PlaceReceiver): Code {
    if (this.lisp.metered) this.lisp.spend(expression instanceof List ? TICKS.compiling : TICKS.compiling >> 3);
    if (expression instanceof Sym) {
      if (reference) return () => (reference.place = expression).value;
      return () => expression.value;
    }
    if (expression instanceof DynamicSymbol) {
      if (reference) return () => (reference.place = expression.resolve()).value;
      return () => expression.resolve().value;
    }
    if (expression instanceof List && expression.kind === "list") {
      const { lisp, traceable } = this;
      const code = this.compileCall(expression, reference);
      if (this.options.insideTranslation && !reference) return tiered(this, [expression], code);
      return traceable ? () => (lisp.tracer ? lisp.tracer(expression, code) : code()) : code;
    }
    const constant = expression instanceof Quote ? expression.quoted : expression;
    return () => constant;
  }

  /** Evaluates the expressions in turn, and gives the last value. */
  compileBody(expressions: readonly Value[], compileLast?: () => Code): Code {
    const leading = expressions.slice(0, -1).map((expression) => this.compile(expression));
    const last = compileLast?.() ?? this.compile(expressions.at(-1) ?? null);
    const [first, second] = leading;
    if (!first) return last;
    if (!second) return () => (first(), last());
    if (leading.length === 2) return () => (first(), second(), last());
    return this.paying(leading.length, () => {
      for (const code of leading) code();
      return last();
    });
  }

  /** Where work is counted, makes `code` pay before it runs. */
  paying(ticks: number, code: Code): Code {
    const { lisp } = this;
    return lisp.metered ? () => (lisp.spend(ticks), code()) : code;
  }

  /** Like `compileBody`, for expressions that may be evaluated very often. */
  compileRepeated(expressions: readonly Value[]): Code {
    return tiered(this, expressions, this.compileBody(expressions));
  }

  /** Evaluates an expression for where its value is. */
  compilePlace(expression: Value): () => Place {
    if (expression instanceof Sym) return () => expression;
    const reference: PlaceReceiver = { place: undefined };
    const code = this.compile(expression, reference);
    return () => {
      const value = code();
      const { place } = reference;
      reference.place = undefined;
      // A loop or `or` may have noted a place, and then gone on to a result that has none.
      return place !== undefined && place.get() === value ? place : new TemporaryPlace(value, this.lisp);
    };
  }

  compileCall(form: List, reference?: PlaceReceiver): Code {
    const head = form.at(0);
    if (head === undefined) {
      return () => {
        throw new LispError("invalid function", form);
      };
    }
    const call = new Call(this, form, reference);
    return head instanceof Sym && head.pristine
      ? compileBuiltinCall(head.value as Builtin, call)
      : this.paying(TICKS.call + form.length, compileDynamicCall(call));
  }
}
