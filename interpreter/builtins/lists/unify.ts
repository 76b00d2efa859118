// Unification, with the occurs check. A variable is a symbol that starts with a capital; `_` matches without binding.
import { equal } from "../../compare.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { Quote, type Value } from "../../values.js";
import { asListValue } from "./shared.js";

/** The bindings that make two terms equal, starting from those in `given`. Undefined if there are none. */
export function unify(left: Value, right: Value, given: readonly Value[], lisp: Interpreter): List | undefined {
  const unifier = new Unifier(lisp);
  const pairs = given.map((binding) => asListValue(binding));
  const side = (index: number, term: Value): List => new List([...pairs.map((pair) => pair.at(index) ?? null), term]);
  return unifier.unify(side(0, left), side(1, right)) ? unifier.result() : undefined;
}

class Unifier {
  private readonly bindings = new Map<Sym, Value>();

  constructor(private readonly lisp: Interpreter) {}

  /** Lists are taken from their ends, as in newLISP, which decides the order of the result and its aliases. */
  unify(leftTerm: Value, rightTerm: Value): boolean {
    const [left, right] = [this.resolve(leftTerm), this.resolve(rightTerm)];
    if (left === right || isAnonymous(left) || isAnonymous(right)) return true;
    if (isVariable(left)) return this.bind(left, right);
    if (isVariable(right)) return this.bind(right, left);
    if (!(left instanceof List && right instanceof List)) return equal(left, right, this.lisp);
    if (left.length !== right.length) return false;
    for (let index = left.length; index-- > 0;) if (!this.unify(left.at(index)!, right.at(index)!)) return false;
    return true;
  }

  result(): List {
    return new List(
      [...this.bindings].reverse().map(([variable, term]) => new List([variable, this.substitute(term)])),
    );
  }

  private bind(variable: Sym, term: Value): boolean {
    if (this.occurs(variable, term)) return false;
    this.bindings.set(variable, term);
    return true;
  }

  /** Follows a chain of bound variables to its end. */
  private resolve(term: Value): Value {
    for (this.lisp.spend(6); term instanceof Sym && this.bindings.has(term); this.lisp.spend(6)) {
      term = this.bindings.get(term) ?? null;
    }
    return term;
  }

  private occurs(variable: Sym, within: Value): boolean {
    const term = this.resolve(within);
    if (term instanceof Quote) return this.occurs(variable, term.quoted);
    return term instanceof List ? term.items.some((item) => this.occurs(variable, item)) : term === variable;
  }

  private substitute(within: Value): Value {
    const term = this.resolve(within);
    if (term instanceof Quote) return new Quote(this.substitute(term.quoted));
    return term instanceof List ? term.like(term.items.map((item) => this.substitute(item))) : term;
  }
}

function isVariable(term: Value): term is Sym {
  return term instanceof Sym && /^[A-Z]/.test(term.name);
}

function isAnonymous(term: Value): boolean {
  return term instanceof Sym && term.name === "_";
}
