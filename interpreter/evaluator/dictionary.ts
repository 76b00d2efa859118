// A context whose default functor is nil is a dictionary: `(Words "a" 1)` sets the symbol `Words:_a`.
import { LispError } from "../errors.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { display } from "../printer.js";
import { keep, List } from "../sequences.js";
import type { Context } from "../symbols.js";
import { isNil, isNumber, type Value } from "../values.js";
import type { Call } from "./call.js";

export function compileDictionaryCall(call: Call): (dictionary: Context) => Value {
  const { lisp } = call;
  if (call.args.length === 0) return (dictionary) => associations(dictionary, lisp);
  const [evaluateKey, evaluateValue] = [call.peek(0), call.peek(1)];
  return (dictionary) => {
    const key = evaluateKey();
    if (key === null) return associations(dictionary, lisp);
    if (key instanceof List) return fill(dictionary, key, lisp);
    const text = typeof key === "number" ? key : textOfKey(key, lisp);
    lisp.charge(TICKS.listedSymbol + (typeof text === "string" ? text.length >> 3 : 0));
    const known = dictionary.findKey(text);
    if (call.args.length === 1) return known ? call.give(known) : null;

    lisp.charge(TICKS.listedSymbol);
    lisp.itSymbol.value = known?.value ?? null;
    const value = keep(evaluateValue());
    lisp.itSymbol.value = null;
    if (isNil(value)) {
      if (known) dictionary.remove(known);
      return null;
    }
    // Evaluating the value may have removed the key.
    const symbol = (known && dictionary.findKey(text)) ?? dictionary.intern(`_${text}`);
    symbol.set(value);
    return call.give(symbol);
  };
}

function textOfKey(key: Value, lisp: Interpreter): string {
  if (typeof key === "string") return key;
  if (!isNumber(key)) throw new LispError("invalid parameter", key);
  return display(key, lisp);
}

function symbolName(key: Value, lisp: Interpreter): string {
  return `_${textOfKey(key, lisp)}`;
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
    dictionary.intern(symbolName(pair.at(0) ?? null, lisp)).set(keep(pair.at(1) ?? null));
  }
  return dictionary;
}
