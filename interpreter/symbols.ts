// Symbols and the contexts that hold them. Scope is dynamic, so a symbol simply holds its innermost binding.
import { LispError } from "./errors.js";
import { TICKS, type Meter } from "./meter.js";
import { editable, type Place } from "./places.js";
import type { List, Vector } from "./sequences.js";
import type { Value } from "./values.js";

export class Sym implements Place {
  value: Value = null;
  protected = false;
  /** Whether every context sees it. Only symbols of MAIN can be global. */
  global = false;
  /** How many local bindings hide its global value. */
  bindings = 0;
  /** The form that last defined or assigned its global value. */
  origin: List | undefined = undefined;
  /** Whether it holds the built-in that it started with, which compiled code may then rely on. */
  pristine = false;
  /** Whether the reader expands calls to it, as `macro` arranges. */
  expands = false;
  /** Only the symbols nil and true have one: the value that they count as in conditions and comparisons. */
  literal: null | true | undefined = undefined;

  constructor(
    readonly name: string,
    readonly context: Context,
  ) {}

  /** As a caller in MAIN writes it. */
  get fullName(): string {
    return this.context.isMain ? this.name : `${this.context.name}:${this.name}`;
  }

  get meter(): Meter {
    return this.context.meter;
  }

  get(): Value {
    return this.value;
  }

  set(value: Value): void {
    this.requireUnprotected();
    this.noteChange();
    this.value = value;
  }

  edit(): List | Vector {
    this.requireUnprotected();
    this.noteChange();
    return (this.value = editable(this.value, this, this));
  }

  /** Whoever changes a field for longer than a local binding calls this, so that a snapshot can undo it. */
  noteChange(): void {
    this.context.changed?.add(this);
  }

  requireUnprotected(): void {
    if (this.protected) throw new LispError("symbol is protected", this);
  }
}

export class Context {
  readonly symbols = new Map<string, Sym>();
  readonly isMain: boolean;
  /** Once there is a snapshot: the symbols that were made, changed or removed since. All contexts share the set. */
  changed: Set<Sym> | undefined = undefined;
  /** The keys that have been found before, which spares making and hashing their symbols' names. */
  private keys: Map<string | number, Sym> | undefined = undefined;
  private knownFunctor: Sym | undefined = undefined;

  constructor(
    readonly name: string,
    readonly meter: Meter,
  ) {
    this.isMain = name === "MAIN";
  }

  find(name: string): Sym | undefined {
    return this.symbols.get(name);
  }

  intern(name: string): Sym {
    let symbol = this.symbols.get(name);
    if (symbol) return symbol;
    this.symbols.set(name, (symbol = new Sym(name, this)));
    this.meter.charge(TICKS.newSymbol + (name.length >> 3));
    symbol.noteChange();
    return symbol;
  }

  /** The symbol of a dictionary's key, if it has one. */
  findKey(key: string | number): Sym | undefined {
    const known = this.keys?.get(key);
    if (known) return known;
    const symbol = this.find(`_${key}`);
    if (symbol) (this.keys ??= new Map()).set(key, symbol);
    return symbol;
  }

  remove(symbol: Sym): void {
    this.meter.charge(TICKS.newSymbol);
    symbol.noteChange();
    this.symbols.delete(symbol.name);
    if (this.keys && symbol.name.startsWith("_")) {
      const key = symbol.name.slice(1);
      this.keys.delete(key);
      this.keys.delete(Number(key));
    }
    if (symbol === this.knownFunctor) this.knownFunctor = undefined;
  }

  /** The default functor: the symbol that has the context's own name. Asking for it creates it, as in newLISP. */
  get functor(): Sym {
    return (this.knownFunctor ??= this.intern(this.name));
  }

  /** The default functor's value, without creating the symbol. */
  get functorValue(): Value {
    return (this.knownFunctor ??= this.find(this.name))?.value ?? null;
  }

  /** In the order of their names' bytes, in which newLISP lists them. */
  sorted(): Sym[] {
    this.meter.charge(2 * this.symbols.size * Math.ceil(Math.log2(this.symbols.size + 1)));
    return [...this.symbols.keys()].sort().map((name) => this.symbols.get(name)!);
  }
}

/** `holder:name`, where `holder` is a variable that will hold a context when the symbol is used. */
export class DynamicSymbol {
  constructor(
    readonly holder: Sym,
    readonly name: string,
  ) {}

  resolve(): Sym {
    const context = this.holder.value;
    if (!(context instanceof Context)) throw new LispError("context expected", this.holder);
    return context.intern(this.name);
  }
}

/** What a built-in that wants a list, array or string sees: a context stands for its default functor. */
export function contents<Given extends Value | undefined>(value: Given): Given | Value {
  return value instanceof Context ? value.functorValue : value;
}
