// Writing values into code in place of its symbols.
import type { Code } from "../../evaluator/code.js";
import { Compiler } from "../../evaluator/compiler.js";
import type { Interpreter } from "../../interpreter.js";
import { isPlainList, isSequence, keep } from "../../sequences.js";
import { DynamicSymbol, Sym } from "../../symbols.js";
import { Quote, type Value } from "../../values.js";

const MAX_EXPANSIONS = 8;

interface Expansion {
  values: readonly Value[];
  epoch: number;
  /** Made when the values come a second time. */
  compiled: CompiledExpansion | undefined;
}

interface CompiledExpansion {
  compiler: Compiler;
  code: Code;
}

/** The body of a `letex`. A macro gives it the same values at each call from one place, so expansions are cached. */
export class CodeTemplate {
  private readonly expansions: Expansion[] = [];
  private misses = 0;
  private readonly isCacheable: boolean;

  constructor(
    private readonly body: readonly Value[],
    private readonly symbols: readonly Sym[],
    private readonly lisp: Interpreter,
  ) {
    this.isCacheable = body.every((expression) => isOnlyCode(expression, lisp));
  }

  evaluateWith(values: readonly Value[]): Value {
    const code = this.isCacheable && values.some(isCode) ? this.cached(values) : undefined;
    if (code) return keep(code());
    let result: Value = null;
    for (const expression of this.body) result = this.lisp.evaluate(this.expand(expression, values));
    return result;
  }

  private cached(values: readonly Value[]): Code | undefined {
    const { lisp, expansions } = this;
    const known = expansions.find(
      (each) => each.epoch === lisp.epoch && values.every((value, index) => isSame(value, each.values[index]!, lisp)),
    );
    if (!known) {
      expansions[this.misses++ % MAX_EXPANSIONS] = { values, epoch: lisp.epoch, compiled: undefined };
      return undefined;
    }
    const { compiler, code } = (known.compiled ??= this.compile(values));
    return compiler.selfModifying ? undefined : code;
  }

  private compile(values: readonly Value[]): CompiledExpansion {
    const compiler = new Compiler(this.lisp);
    return { compiler, code: compiler.compileRepeated(this.body.map((expression) => this.expand(expression, values))) };
  }

  private expand(expression: Value, values: readonly Value[]): Value {
    const { symbols, lisp } = this;
    return mapSymbols(expression, lisp, (symbol) => {
      lisp.charge(symbols.length >> 3);
      const index = symbols.lastIndexOf(symbol);
      return index < 0 ? symbol : values[index]!;
    });
  }
}

function isCode(value: Value): boolean {
  return value instanceof Sym || isPlainList(value);
}

/** A lambda or a quoted list may leave the expansion and then change itself, so each needs to be made anew. */
function isOnlyCode(expression: Value, lisp: Interpreter): boolean {
  lisp.spend(2);
  if (expression instanceof Quote) return expression.quoted instanceof Sym;
  return isPlainList(expression) ? expression.items.every((item) => isOnlyCode(item, lisp)) : !isSequence(expression);
}

/** Stricter than `=`, to which 1 and 1.0 are alike. A list that is new each time, as `(args)` is, goes by its elements. */
function isSame(value: Value, other: Value, lisp: Interpreter): boolean {
  if (isIdentical(value, other, lisp)) return true;
  if (!isPlainList(value) || !isPlainList(other) || value.length !== other.length) return false;
  return value.items.every((item, index) => isIdentical(item, other.at(index)!, lisp));
}

function isIdentical(value: Value, other: Value, lisp: Interpreter): boolean {
  lisp.spend(2 + (typeof value === "string" ? value.length >> 6 : 0));
  return value === other;
}

/** `value` with each symbol replaced. Parts in which nothing changes are shared, and so stay compiled. */
export function mapSymbols(value: Value, lisp: Interpreter, replace: (symbol: Sym) => Value): Value {
  if (typeof value !== "object") return value;
  if (value instanceof Sym) return replace(value);
  if (value instanceof Quote) {
    const quoted = mapSymbols(value.quoted, lisp, replace);
    return quoted === value.quoted ? value : new Quote(quoted);
  }
  if (value instanceof DynamicSymbol) {
    const holder = replace(value.holder);
    return holder instanceof Sym && holder !== value.holder ? new DynamicSymbol(holder, value.name) : value;
  }
  if (!isSequence(value)) return value;
  lisp.spend(2 * value.length + 4);
  let mapped: Value[] | undefined;
  for (let index = 0; index < value.length; index++) {
    const item = value.at(index)!;
    const replaced = item instanceof Sym ? replace(item) : mapSymbols(item, lisp, replace);
    if (replaced !== item) (mapped ??= value.toArray())[index] = replaced;
  }
  return mapped ? value.like(mapped) : keep(value);
}
