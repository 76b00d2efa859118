// A call as it is written, and the ways to compile its arguments. A built-in's `compile` gets one.
import type { Builtin } from "../builtin.js";
import { LispError } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { LiteralPlace, type Place } from "../places.js";
import { isPlainList, keep, type List } from "../sequences.js";
import { Context, DynamicSymbol, Sym } from "../symbols.js";
import type { Argument } from "../unpack.js";
import type { Value } from "../values.js";
import type { Code, PlaceReceiver } from "./code.js";
import type { Compiler } from "./compiler.js";

export class Call {
  readonly lisp: Interpreter;
  /** The expressions after the head. */
  readonly args: readonly Value[];

  constructor(
    readonly compiler: Compiler,
    readonly form: List,
    /** Set when the caller wants the place of the result. */
    readonly reference?: PlaceReceiver,
    count: number = form.length - 1,
  ) {
    this.lisp = compiler.lisp;
    const args = new Array<Value>(Math.max(count, 0));
    for (let index = 0; index < count; index++) args[index] = form.at(index + 1)!;
    this.args = args;
  }

  /** The call without the arguments that `builtin` does not take, which newLISP does not evaluate. */
  within({ maxArguments }: Builtin): Call {
    return this.args.length > maxArguments ? new Call(this.compiler, this.form, this.reference, maxArguments) : this;
  }

  /** An argument's value, to look at and not to store. A missing argument is nil. */
  peek(index: number): Code {
    return this.compiler.compile(this.args[index] ?? null);
  }

  /** An argument's value, safe to store. A missing argument is nil. */
  value(index: number): Code {
    const code = this.peek(index);
    return () => keepArgument(code());
  }

  /** An argument, unpacked and safe to store: `call.unpack(0, asString)`. */
  unpack<Unpacked>(index: number, unpack: (argument: Argument) => Unpacked): () => Unpacked {
    return this.unpackExpression(this.args[index], unpack);
  }

  /** The same for an expression inside an argument. */
  unpackExpression<Unpacked>(expression: Value | undefined, unpack: (argument: Argument) => Unpacked): () => Unpacked {
    if (expression === undefined) return () => unpack(undefined);
    const code = this.compiler.compile(expression);
    return () => unpackAsWritten(keepArgument(code()), expression, unpack);
  }

  /** An argument whose value is the call's own result, so that `setf` can see through the call. */
  result(index: number): Code {
    const expression = this.args[index] ?? null;
    if (!this.reference || !isConstant(expression)) return this.compiler.compile(expression, this.reference);
    const findLiteral = this.place(index);
    return () => this.give(findLiteral());
  }

  /** The arguments from `start` on, in turn. The last one's value is the call's own result. */
  body(start: number): Code {
    return this.compiler.compileBody(this.args.slice(start), () => this.result(Math.max(start, this.args.length - 1)));
  }

  /** Expressions that may be evaluated very often, in turn, as a loop's body is. */
  repeated(expressions: readonly Value[]): Code {
    return this.compiler.compileRepeated(expressions);
  }

  /** Where an argument's value is. The head is argument -1. */
  place(index: number): () => Place {
    const expression = this.form.at(index + 1);
    if (expression === undefined) throw new LispError("missing argument");
    if (expression === null || expression === true) {
      const symbol = this.lisp.main.intern(expression ? "true" : "nil");
      return () => symbol;
    }
    if (!isConstant(expression)) return this.compiler.compilePlace(expression);
    this.compiler.selfModifying = true;
    const { lisp } = this;
    const literal = new LiteralPlace(this.form, index + 1, lisp);
    return () => {
      if (lisp.changedLiterals?.has(literal) === false) lisp.changedLiterals.set(literal, literal.get());
      return literal;
    };
  }

  /** Like `place`, but a context stands for its default functor. */
  contentsPlace(index: number): () => Place {
    const find = this.place(index);
    return () => placeOfContents(find());
  }

  /** Gives what is in `place` as the call's result, so that a caller can change it further. */
  give(place: Place): Value {
    if (this.reference) this.reference.place = place;
    return place.get();
  }
}

/** Whether it is data that stands in the code. */
function isConstant(expression: Value): boolean {
  if (expression === null || expression === true) return false;
  return !(isPlainList(expression) || expression instanceof Sym || expression instanceof DynamicSymbol);
}

/** Unpacks the value of `expression`. An error shows the expression. */
export function unpackAsWritten<Unpacked>(
  value: Value,
  expression: Value,
  unpack: (argument: Argument) => Unpacked,
): Unpacked {
  try {
    return unpack(value);
  } catch (error) {
    if (error instanceof LispError && error.blamesArgument) error.culprit = expression;
    throw settled(error);
  }
}

export function placeOfContents(place: Place): Place {
  const value = place.get();
  return value instanceof Context ? value.functor : place;
}

/** Like `keep`, but a built-in may also store the contents of a context's default functor. */
export function keepArgument(value: Value): Value {
  if (typeof value === "object") keep(value instanceof Context ? value.functorValue : value);
  return value;
}

/** Marks an error's culprit as final, so that no call further out takes it for one of its own arguments. */
export function settled(error: unknown): unknown {
  if (error instanceof LispError) error.blamesArgument = false;
  return error;
}
