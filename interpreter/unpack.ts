// The one way for a built-in to unpack an argument. Each function raises the error that newLISP raises.
import { argumentError, LispError } from "./errors.js";
import type { ErrorText } from "./error-texts.js";
import { toFloat, toInteger, type LispNumber } from "./numbers.js";
import { isSequence, List, type Vector } from "./sequences.js";
import { contents, Context, DynamicSymbol, Sym } from "./symbols.js";
import { Float, isNumber, type Integer, type Value } from "./values.js";

/** An argument, which the caller may have left out. */
export type Argument = Value | undefined;

export function required(argument: Argument): Value {
  if (argument === undefined) throw new LispError("missing argument");
  return argument;
}

export function asNumber(argument: Argument): LispNumber {
  if (isNumber(argument)) return argument;
  throw argumentError("value expected", required(argument));
}

/** All 64 bits, for a result. */
export function asInteger(argument: Argument): Integer {
  return typeof argument === "number" ? argument : toInteger(asNumber(argument));
}

/** For a count, an index or an option, where more than 53 bits need not be exact. */
export function asCount(argument: Argument): number {
  return typeof argument === "number" ? argument : Number(asInteger(argument));
}

export function asFloat(argument: Argument): number {
  return argument instanceof Float ? argument.float : toFloat(asNumber(argument));
}

export function asString(argument: Argument): string {
  if (typeof argument === "string") return argument;
  const value = contents(required(argument));
  if (typeof value === "string") return value;
  throw argumentError("string expected", argument);
}

/** A lambda is a list too. */
export function asList(argument: Argument, complaint: ErrorText = "list expected"): List {
  const value = contents(argument);
  if (value instanceof List) return value;
  throw argumentError(complaint, argument);
}

export function asSequence(argument: Argument, complaint: ErrorText = "list or array expected"): List | Vector {
  const value = contents(argument);
  if (isSequence(value)) return value;
  throw argumentError(complaint, argument);
}

export function asSymbol(argument: Argument): Sym {
  if (argument instanceof Sym) return argument;
  if (argument instanceof DynamicSymbol) return argument.resolve();
  throw argumentError("symbol expected", argument);
}

/** A context, or a symbol that holds one. */
export function asContext(argument: Argument): Context {
  const value = argument instanceof Sym ? argument.value : argument;
  if (value instanceof Context) return value;
  throw argumentError("context expected", argument);
}

/** Unpacks an argument that may be left out: `optional(width, asCount, 80)`. */
export function optional<Unpacked, Default>(
  argument: Argument,
  unpack: (argument: Value) => Unpacked,
  otherwise: Default,
): Unpacked | Default {
  return argument === undefined ? otherwise : unpack(argument);
}
