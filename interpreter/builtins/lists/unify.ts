// Unification, with the occurs check. A variable is a symbol that starts with a capital; `_` matches without binding.
import { equal } from "../../compare.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { Quote, type Value } from "../../values.js";

/** The bindings that make two terms equal, starting from those in `given`. Undefined if there are none. */
export function unify(left: Value, right: Value, given: readonly Value[], lisp: Interpreter): List | undefined {
  const unifier = new Unifier(lisp);
  return given.every((binding) => unifier.assume(binding)) && unifier.unify(left, right) ? unifier.result() : undefined;
}

class Unifier {
  private readonly bindings = new Map<Sym, Value>();

  constructor(private readonly lisp: Interpreter) {}

  assume(binding: Value): boolean {
    if (!(binding instanceof List)) throw new LispError("list expected", binding);
    return this.unify(binding.at(0) ?? null, binding.at(1) ?? null);
  }

  unify(leftTerm: Value, rightTerm: Value): boolean {
    const [left, right] = [this.resolve(leftTerm), this.resolve(rightTerm)];
    if (left === right || isAnonymous(left) || isAnonymous(right)) return true;
    if (isVariable(left)) return this.bind(left, right);
    if (isVariable(right)) return this.bind(right, left);
    if (!(left instanceof List && right instanceof List)) return equal(left, right);
    return left.length === right.length && left.items.every((item, index) => this.unify(item, right.at(index)!));
  }

  result(): List {
    return new List([...this.bindings].map(([variable, term]) => new List([variable, this.substitute(term)])));
  }

  private bind(variable: Sym, term: Value): boolean {
    if (this.occurs(variable, term)) return false;
    this.bindings.set(variable, term);
    return true;
  }

  /** Follows a chain of bound variables to its end. */
  private resolve(term: Value): Value {
    for (this.lisp.spend(1); term instanceof Sym && this.bindings.has(term); this.lisp.spend(1)) {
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
