// What the list built-ins have in common.
import { Builtin } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import { passedFunction } from "../../evaluator/apply.js";
import { settled } from "../../evaluator/call.js";
import type { Interpreter } from "../../interpreter.js";
import type { Place } from "../../places.js";
import { isSequence, List, type Vector } from "../../sequences.js";
import { contents, Sym } from "../../symbols.js";
import type { Argument } from "../../unpack.js";
import type { Value } from "../../values.js";

/** The error shows the value. */
export function asListOrString(argument: Argument): List | string {
  const value = contents(argument) ?? null;
  if (value instanceof List || typeof value === "string") return value;
  throw new LispError("list or string expected", value);
}

export function asSequenceOrString(argument: Argument): List | Vector | string {
  const value = contents(argument);
  if (isSequence(value) || typeof value === "string") return value;
  throw argumentError("array, list or string expected", argument);
}

/** The list in a place, made safe to change. */
export function editList(place: Place): List {
  const list = place.edit();
  if (!(list instanceof List)) throw new LispError("list expected", list);
  return list;
}

/** A function argument that will be called often. A built-in is called much faster than its quoted name. */
export function asCallee(argument: Argument, lisp: Interpreter): Value {
  return argument instanceof Sym && argument.value instanceof Builtin
    ? argument.value
    : passedFunction(argument ?? null, lisp);
}

/** Like `asList`, but the error shows the value. */
export function asListValue(argument: Argument): List {
  const value = contents(argument) ?? null;
  if (value instanceof List) return value;
  throw new LispError("list expected", value);
}

/** Unpacks an argument for which newLISP's error shows the value, not the expression. */
export function byValue<Unpacked>(argument: Argument, unpack: (argument: Argument) => Unpacked): Unpacked {
  try {
    return unpack(argument);
  } catch (error) {
    throw settled(error);
  }
}
