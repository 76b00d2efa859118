// A script that remembers what it knows about its operands, and writes only the tests that are still needed.
//
// The tests are written out, not called, so that the engine learns for each place by itself which types occur there.
import { equal } from "../compare.js";
import type { Interpreter } from "../interpreter.js";
import { isSequence, List, Vector } from "../sequences.js";
import { Context, Sym } from "../symbols.js";
import { Float, type Value } from "../values.js";
import { Script, type Operand } from "./script.js";

export class TypedScript extends Script {
  /** The interpreter, as the function names it. */
  readonly lisp: Operand;
  private readonly nilSymbol: Sym;
  /** Operands that are no sequence, no context and not the symbol nil. */
  private readonly atoms = new Set<Operand>();
  /** For an operand that is a float or a small integer, its bare number. */
  private readonly unboxed = new Map<Operand, Operand>();
  /** For an operand that is nil, true or a symbol, that symbol. */
  private readonly symbols = new Map<Operand, Sym>();

  constructor(lisp: Interpreter) {
    super();
    this.lisp = this.constant(lisp);
    this.nilSymbol = lisp.main.intern("nil");
    this.symbols.set("null", this.nilSymbol).set("true", lisp.main.intern("true"));
  }

  literal(value: Value): Operand {
    const operand = this.constant(value);
    if (typeof value === "number") this.unboxed.set(operand, operand);
    if (value instanceof Sym) this.symbols.set(operand, value);
    if (value instanceof Float) this.unboxed.set(operand, this.constant(value.float));
    return isSequence(value) || value instanceof Context || value === this.nilSymbol ? operand : this.atom(operand);
  }

  atom(operand: Operand): Operand {
    this.atoms.add(operand);
    return operand;
  }

  isKnownAtom(operand: Operand): boolean {
    return this.atoms.has(operand);
  }

  /** A float that is made only where it is needed, which it is not inside a formula. */
  boxed(number: Operand, make: string = `new ${this.constant(Float)}`): Operand {
    const operand = `${make}(${number})`;
    this.unboxed.set(operand, number);
    return this.atom(operand);
  }

  isA(value: Operand, kind: object): string {
    // With `?.` the engine would merge two ways before the test, and learn nothing from it.
    return `(${value} !== null && ${value}.constructor === ${this.constant(kind)})`;
  }

  isSmall(value: Operand): string {
    return `typeof ${value} === "number"`;
  }

  /** The bare number of a float or a small integer. Anything else gives NaN, which no direct way accepts. */
  numberOf(value: Operand): Operand {
    // The engine leaves out a branch that has never run only if it holds an operation, such as `- 0` or a call.
    const ofOther = `${this.isA(value, Float)} ? ${value}.float : ${this.constant(Number)}(NaN)`;
    return this.unboxed.get(value) ?? this.variable(`${this.isSmall(value)} ? ${value} - 0 : ${ofOther}`);
  }

  /** The same as an integer operator sees it: a float loses its fraction. */
  integerOf(value: Operand): Operand {
    const truncated = (float: string): string => `(Math.abs(${float}) < 2 ** 53 ? Math.trunc(${float}) + 0 : NaN)`;
    const known = this.unboxed.get(value);
    if (known) return known === value ? value : this.variable(truncated(known));
    const ofOther = `${this.isA(value, Float)} ? ${truncated(`${value}.float`)} : ${this.constant(Number)}(NaN)`;
    return this.variable(`${this.isSmall(value)} ? ${value} - 0 : ${ofOther}`);
  }

  isKnownSymbol(operand: Operand): boolean {
    return this.symbols.has(operand);
  }

  areEqual(a: Operand, b: Operand): string {
    const [symbol, other] = this.symbols.has(a) ? [this.symbols.get(a), b] : [this.symbols.get(b), a];
    if (!symbol) return this.invoke(equal, a, b, this.lisp);
    const orElse =
      symbol.literal === undefined
        ? `(${this.isA(other, Context)} && ${other}.name === ${this.constant(symbol.name)})`
        : `${other} === ${symbol.literal}`;
    return `(${other} === ${this.constant(symbol)} || ${orElse})`;
  }

  isSequence(value: Operand): string {
    return `(${this.isA(value, List)} || ${this.isA(value, Vector)})`;
  }

  isPlainList(value: Operand): string {
    return `(${this.isA(value, List)} && ${value}.kind === "list")`;
  }

  isTrue(value: Operand): string {
    if (this.atoms.has(value)) return `(${value} !== null)`;
    const isEmpty = `(${this.isPlainList(value)} && ${value}.length === 0)`;
    return `(${value} !== null && ${value} !== ${this.constant(this.nilSymbol)} && !${isEmpty})`;
  }

  keep(value: Operand): Operand {
    if (!this.atoms.has(value))
      this.line(`if (${value} !== null && ${value}.owner !== undefined) ${value}.owner = undefined;`);
    return value;
  }
}
