// Equality by table, which keeps the set functions linear.
import type { Interpreter } from "../../interpreter.js";
import { toBig, toFloat, type LispNumber } from "../../numbers.js";
import { isSequence, List } from "../../sequences.js";
import { Context, Sym } from "../../symbols.js";
import { Float, isNumber, literalValue, Quote, type Value } from "../../values.js";

/** Gives each value a number, counting from 0. Values get the same one if they are equal. */
export class Numbering {
  size = 0;
  /** Values that JavaScript compares as newLISP does. */
  private readonly atoms = new Map<Value, number>();
  /** The others, by a text that describes them. */
  private readonly described = new Map<string, number>();

  constructor(private readonly lisp: Interpreter) {}

  of(value: Value): number {
    if (typeof value === "number") return this.numberIn(this.atoms, value);
    if (isNumber(value)) return this.ofNumber(value);
    if (value instanceof Quote) return this.numberIn(this.described, `'${this.of(value.quoted)}`);
    if (typeof value === "string") this.lisp.spend(value.length >> 6);
    if (value instanceof Sym) return this.numberIn(this.atoms, namedBy(value));
    if (!isSequence(value)) return this.numberIn(this.atoms, value);
    this.lisp.spend(24 + 8 * value.length);
    const kind = value instanceof List ? value.kind : "array";
    return this.numberIn(this.described, `${kind} ${value.items.map((item) => this.of(item)).join()}`);
  }

  private ofNumber(number: LispNumber): number {
    const float = toFloat(number);
    if (Number.isNaN(float)) return this.size++;
    const isExact = Math.abs(float) <= Number.MAX_SAFE_INTEGER || (number instanceof Float && !Number.isFinite(float));
    if (isExact) return this.numberIn(this.atoms, float);
    const digits = toBig(number).toString(32);
    this.lisp.spend(digits.length >> 3);
    return this.numberIn(this.described, digits);
  }

  private numberIn<Key>(table: Map<Key, number>, key: Key): number {
    let number = table.get(key);
    if (number === undefined) table.set(key, (number = this.size++));
    return number;
  }
}

/** The context, nil or true that a symbol equals, or else the symbol. */
function namedBy(symbol: Sym): Value {
  const { value, name } = symbol;
  return value instanceof Context && value.name === name ? value : literalValue(symbol);
}
