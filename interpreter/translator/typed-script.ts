// A script that remembers what it knows about its operands, and writes only the tests that are still needed.
//
// The tests are written out, not called, so that the engine learns for each place by itself which types occur there.
import { equal } from "../compare.js";
import { isSequence, List, Vector } from "../sequences.js";
import { Context, Sym } from "../symbols.js";
import { Float, type Value } from "../values.js";
import { Script, type Operand } from "./script.js";

export class TypedScript extends Script {
  /** Operands that are neither a sequence nor a context. */
  private readonly atoms = new Set<Operand>();
  /** For an operand that is a float or a small integer, its bare number. */
  private readonly unboxed = new Map<Operand, Operand>();
  /** Operands that equal nothing but themselves. */
  private readonly identities = new Set<Operand>();

  literal(value: Value): Operand {
    const operand = this.constant(value);
    if (typeof value === "number") this.unboxed.set(operand, operand);
    if (value === null || value === true || value instanceof Sym) this.identities.add(operand);
    if (value instanceof Float) this.unboxed.set(operand, this.constant(value.float));
    return isSequence(value) || value instanceof Context ? operand : this.atom(operand);
  }

  atom(operand: Operand): Operand {
    this.atoms.add(operand);
    return operand;
  }

  isKnownAtom(operand: Operand): boolean {
    return this.atoms.has(operand);
  }

  /** A float that is made only where it is needed, which it is not inside a formula. */
  boxed(number: Operand): Operand {
    const operand = `new ${this.constant(Float)}(${number})`;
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

  isIdentity(operand: Operand): boolean {
    return this.identities.has(operand);
  }

  areEqual(a: Operand, b: Operand): string {
    return this.isIdentity(a) || this.isIdentity(b) ? `(${a} === ${b})` : this.invoke(equal, a, b);
  }

  isSequence(value: Operand): string {
    return `(${this.isA(value, List)} || ${this.isA(value, Vector)})`;
  }

  isPlainList(value: Operand): string {
    return `(${this.isA(value, List)} && ${value}.kind === "list")`;
  }

  isTrue(value: Operand): string {
    if (this.atoms.has(value)) return `(${value} !== null)`;
    return `(${value} !== null && !(${this.isPlainList(value)} && ${value}.length === 0))`;
  }

  keep(value: Operand): Operand {
    if (!this.atoms.has(value))
      this.line(`if (${value} !== null && ${value}.owner !== undefined) ${value}.owner = undefined;`);
    return value;
  }
}
