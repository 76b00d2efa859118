// Saves an interpreter's state, and goes back to it at a cost in line with what has changed since.
//
// Nothing is copied but the fields of symbols: a sequence that has no owner never changes (sequences.ts), and a symbol
// notes that it has changed. The rest of the state is small, and is saved whole. Effects of a real host are not undone.
import { Builtin } from "./builtin.js";
import type { Interpreter } from "./interpreter.js";
import type { Place } from "./places.js";
import { keep, List, Vector } from "./sequences.js";
import { Context, Sym } from "./symbols.js";
import type { Value } from "./values.js";

export type Restore = () => void;

/**
 * Call it, and the result, only between evaluations. A snapshot can be restored any number of times, until an earlier
 * one is. The first costs in line with the number of symbols, and a later one with what changed before it.
 */
export function takeSnapshot(lisp: Interpreter): Restore {
  const restoreCode = lisp.extension(History).save();
  const extensions = [...lisp.extensions.values()].filter((extension) => !(extension instanceof History));
  const restorers = [
    ...[lisp, lisp.extensions, lisp.checkpoints].map(saveFields),
    ...[...reachableFrom(extensions, lisp, false), ...reachableFrom([lisp.host], lisp, true)].map(saveFields),
  ];
  let savedEpoch = lisp.epoch;
  return () => {
    const { epoch } = lisp;
    restoreCode();
    for (const restore of restorers) restore();
    // Code that was compiled meanwhile may rely on a built-in that was replaced meanwhile.
    lisp.epoch = savedEpoch = epoch === savedEpoch ? epoch : epoch + 1;
  };
}

type SymbolState = Pick<Sym, "value" | "protected" | "global" | "origin" | "pristine" | "expands">;

/** What leads back from one snapshot to the one before it. */
interface Undo {
  /** Without a state, the symbol was in no context. */
  symbols: Map<Sym, SymbolState | undefined>;
  literals: Map<Place, Value>;
}

/** The symbols and the code of an interpreter, at each of its snapshots. */
class History {
  /** As they were at the latest snapshot. */
  private readonly states = new Map<Sym, SymbolState | undefined>();
  private readonly undos: Undo[] = [];
  private readonly changed: Set<Sym>;
  private readonly literals = new Map<Place, Value>();
  /** `$it`, `$0` and their kin change too often to note it. */
  private readonly systemSymbols: Sym[];

  constructor(lisp: Interpreter) {
    const contexts = [...lisp.main.symbols.values()].flatMap(({ value }) => (value instanceof Context ? [value] : []));
    this.changed = new Set([...new Set(contexts)].flatMap(({ symbols }) => [...symbols.values()]));
    for (const context of contexts) context.changed = this.changed;
    lisp.changedLiterals = this.literals;
    this.systemSymbols = [...lisp.main.symbols.values()].filter(({ name }) => name.startsWith("$"));
  }

  save(): Restore {
    const undo: Undo = { symbols: new Map(), literals: new Map(this.literals) };
    for (const symbol of [...this.systemSymbols, ...this.changed]) {
      if (!undo.symbols.has(symbol)) undo.symbols.set(symbol, this.states.get(symbol));
      this.states.set(symbol, stateOf(symbol));
    }
    this.forgetChanges();
    const level = this.undos.push(undo) - 1;
    return () => {
      if (this.undos[level] !== undo) throw new Error("an earlier snapshot has been restored since this one was taken");
      this.goBackTo(level);
    };
  }

  private goBackTo(level: number): void {
    restoreLiterals(this.literals);
    for (const { symbols, literals } of this.undos.splice(level + 1).reverse()) {
      restoreLiterals(literals);
      for (const [symbol, state] of symbols) {
        if (state) this.states.set(symbol, state);
        else this.states.delete(symbol);
        this.changed.add(symbol);
      }
    }
    for (const symbol of [...this.systemSymbols, ...this.changed]) restoreSymbol(symbol, this.states.get(symbol));
    this.forgetChanges();
  }

  private forgetChanges(): void {
    this.changed.clear();
    this.literals.clear();
  }
}

function stateOf(symbol: Sym): SymbolState | undefined {
  if (symbol.context.find(symbol.name) !== symbol) return undefined;
  const { value, global, origin, pristine, expands } = symbol;
  return { value: keep(value), protected: symbol.protected, global, origin, pristine, expands };
}

function restoreSymbol(symbol: Sym, state: SymbolState | undefined): void {
  const { context, name } = symbol;
  const present = context.find(name);
  if (state) {
    Object.assign(symbol, state);
    if (present === symbol) return;
    if (present) context.remove(present);
    context.symbols.set(name, symbol);
  } else {
    // Code may still name a symbol that was deleted.
    symbol.value = null;
    if (present === symbol) context.remove(symbol);
  }
}

/** The latest first, as two places may be the same constant. */
function restoreLiterals(literals: Map<Place, Value>): void {
  for (const [place, value] of [...literals].reverse()) place.set(value);
}

/** The objects that `roots` hold, at any depth. The maps of built-ins hold values or caches, and those of a host files. */
function reachableFrom(roots: object[], lisp: Interpreter, throughMaps: boolean): Set<object> {
  const found = new Set(roots);
  for (const object of found) {
    if (ArrayBuffer.isView(object) || (object instanceof Map && !throughMaps)) continue;
    const parts: Iterable<unknown> = object instanceof Map ? object.values() : Object.values(object);
    for (const part of parts) if (part !== lisp && isPlainState(part)) found.add(part);
  }
  return found;
}

function isPlainState(part: unknown): part is object {
  if (typeof part !== "object" || part === null || Object.isFrozen(part)) return false;
  return ![Sym, Context, List, Vector, Builtin].some((Kind) => part instanceof Kind);
}

/** Saves an object's own fields, or a collection's members, but not what those hold. */
function saveFields(object: object): Restore {
  if (object instanceof Map || object instanceof Set) {
    const entries = [...object.entries()];
    return () => {
      object.clear();
      if (object instanceof Map) for (const [key, value] of entries) object.set(key, value);
      else for (const [member] of entries) object.add(member);
    };
  }
  const fields = { ...object };
  const length = Array.isArray(object) ? { length: object.length } : {};
  return () => void Object.assign(object, fields, length);
}
