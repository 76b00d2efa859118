// A context whose default functor is nil is a dictionary: `(Words "a" 1)` sets the symbol `Words:_a`.
import { LispError } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { toInteger } from "../numbers.js";
import { keep, List } from "../sequences.js";
import type { Context, Sym } from "../symbols.js";
import { isNil, isNumber, type Value } from "../values.js";
import type { Call } from "./call.js";

/** Takes the value of the first argument, which is nil if there is none. */
export type DictionaryCall = (dictionary: Context, key: Value) => Value;

export function compileDictionaryCall(call: Call): DictionaryCall {
  const { lisp } = call;
  const evaluateValue = call.peek(1);
  return (dictionary, key) => {
    if (key === null) return associations(dictionary, lisp);
    if (key instanceof List) return fill(dictionary, key, lisp);
    const text = asKey(key);
    lisp.charge(TICKS.listedSymbol + (typeof text === "string" ? text.length >> 3 : 0));
    const known = dictionary.findKey(text);
    if (call.args.length === 1) return known ? call.give(known) : null;

    lisp.charge(TICKS.listedSymbol);
    lisp.itSymbol.value = known?.value ?? null;
    const value = keep(evaluateValue());
    lisp.itSymbol.value = null;
    const symbol = setKey(dictionary, text, value);
    return symbol ? call.give(symbol) : null;
  };
}

/** Gives the key's symbol. Nil removes the key. */
export function setKey(dictionary: Context, key: string | number, value: Value): Sym | undefined {
  const known = dictionary.findKey(key);
  if (isNil(value)) return void (known && dictionary.remove(known));
  const symbol = known ?? dictionary.intern(`_${key}`);
  symbol.set(value);
  return symbol;
}

/** A float loses its fraction. */
function asKey(value: Value): string | number {
  if (typeof value === "string") return value;
  if (!isNumber(value)) throw new LispError("invalid parameter", value);
  const integer = toInteger(value);
  return typeof integer === "number" ? integer : String(integer);
}

function associations(dictionary: Context, lisp: Interpreter): List {
  lisp.spend(dictionary.symbols.size * TICKS.listedSymbol);
  const entries = dictionary.sorted().filter(({ name }) => name.startsWith("_"));
  return new List(entries.map(({ name, value }) => new List([name.slice(1), keep(value)])));
}

function fill(dictionary: Context, pairs: List, lisp: Interpreter): Context {
  lisp.spend(pairs.length * TICKS.listedSymbol);
  for (const pair of pairs.items) {
    if (!(pair instanceof List)) continue;
    dictionary.intern(`_${asKey(pair.at(0) ?? null)}`).set(keep(pair.at(1) ?? null));
  }
  return dictionary;
}
