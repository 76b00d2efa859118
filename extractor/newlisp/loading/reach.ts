// What a form may touch when it runs: its own symbols, and those of the functions that it names, at any remove.
import { List } from "../../../interpreter/sequences.js";
import { Context, DynamicSymbol, Sym } from "../../../interpreter/symbols.js";
import { Quote, type Value } from "../../../interpreter/values.js";

export interface Reach {
  /** Without those that the code binds. */
  symbols: Set<Sym>;
  /** Those that stand where a built-in may change their value. */
  targets: Set<Value>;
  lists: Set<List>;
  /** Whether there is more than this shows, as with a method's call or very much code. */
  isPartial: boolean;
}

const MAX_LISTS = 20_000;
const MAX_PLACE_LENGTH = 10;
const CHANGES =
  /^(set[qf]?|set-ref(-all)?|define|push|pop(-assoc)?|extend|inc|dec|\+\+|--|replace|reverse|rotate|sort|swap|read(-buffer)?|write(-buffer|-line)?|net-receive|catch|map|bind)$/;
const BINDS_ALL = /^(local|define|define-macro)$/;
const BINDS_FIRST = /^(do(list|times|string|tree|args)|for)$/;
const BINDS_PAIRS = /^let(n|ex)?$/;

/** Follows calls for the forms of one file, until that has cost more than the file's size warrants. */
export class ReachSearch {
  private allowance: number;

  constructor(fileLength: number) {
    this.allowance = 10 * MAX_LISTS + fileLength;
  }

  of(form: Value): Reach {
    if (this.allowance < 0) return { ...reachOf(form, { throughCalls: false }), isPartial: true };
    const reach = reachOf(form);
    this.allowance -= reach.lists.size;
    return reach;
  }
}

export function reachOf(form: Value, { throughCalls = true } = {}): Reach {
  const reach: Reach = { symbols: new Set(), targets: new Set(), lists: new Set(), isPartial: false };
  const bound: Value[] = [];
  const pending = [form];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (item instanceof DynamicSymbol) {
      const context = item.holder.value;
      pending.push(item.holder, (context instanceof Context && context.find(item.name)) || null);
    } else if (item instanceof Quote) {
      // A quoted list is data.
      if (!(item.quoted instanceof List) || isFunction(item.quoted)) pending.push(item.quoted);
    } else if (item instanceof Sym && !reach.symbols.has(item)) {
      reach.symbols.add(item);
      reach.isPartial ||= item.name === ":";
      if (throughCalls && isFunction(item.value)) pending.push(item.value);
      else if (throughCalls && item.value instanceof Context) pending.push(item.value.find(item.value.name) ?? null);
    } else if (item instanceof List && !reach.lists.has(item)) {
      if (reach.lists.size >= MAX_LISTS || item.length > MAX_LISTS) reach.isPartial = true;
      else {
        reach.lists.add(item);
        bound.push(...boundBy(item));
        if (CHANGES.test(headName(item))) for (const operand of item.items) noteTargets(operand, reach.targets);
        pending.push(...item.items);
      }
    }
  }
  for (const symbol of bound) if (symbol instanceof Sym) reach.symbols.delete(symbol);
  return reach;
}

export function isFunction(value: Value | undefined): value is List {
  return value instanceof List && value.kind !== "list";
}

export function headName(form: Value | undefined): string {
  const head = form instanceof List ? form.at(0) : undefined;
  return head instanceof Sym ? head.name : "";
}

/** `x`, `'x`, `'(x y)`, and a place such as `(x 0)` or `(assoc key x)`. */
function noteTargets(operand: Value, targets: Set<Value>): void {
  const target = operand instanceof Quote ? operand.quoted : operand;
  if (!(target instanceof List)) targets.add(target);
  else if (target.length <= MAX_PLACE_LENGTH) for (const item of target.items) targets.add(item);
}

/** The locals that a form introduces, and the method that it sends, which is no variable either. */
function boundBy(form: List): Value[] {
  const head = isFunction(form) ? "" : headName(form);
  if (head === ":") return [form.at(1) ?? null];
  const list = form.at(isFunction(form) ? 0 : 1);
  if (!(list instanceof List) || list.length > MAX_LISTS) return [];
  const nameOf = (item: Value): Value => (item instanceof List ? (item.at(0) ?? null) : item);
  if (isFunction(form) || BINDS_ALL.test(head)) return list.items.slice(head.startsWith("define") ? 1 : 0).map(nameOf);
  if (BINDS_FIRST.test(head)) return list.items.slice(0, 1);
  if (!BINDS_PAIRS.test(head)) return [];
  return list.at(0) instanceof List ? list.items.map(nameOf) : list.items.filter((_, at) => at % 2 === 0);
}
