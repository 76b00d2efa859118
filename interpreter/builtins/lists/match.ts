// Matching a list against a pattern with the wildcards `?`, `*` and `+`.
import { equal } from "../../compare.js";
import type { Interpreter } from "../../interpreter.js";
import { isSequence, List } from "../../sequences.js";
import { Sym } from "../../symbols.js";
import { Quote, type Value } from "../../values.js";

/** What the wildcards matched, or with `showsAll`, every element. Undefined if the list does not match. */
export function match(pattern: Value, list: Value, showsAll: boolean, lisp: Interpreter): List | undefined {
  if (!(pattern instanceof List && list instanceof List)) return undefined;
  const wildcards = lisp.extension(Wildcards);
  if (startDifferently(pattern, list, wildcards, lisp)) return undefined;
  const captures = new ListMatcher(showsAll, wildcards, lisp).matchAll(pattern.items, list.items);
  return captures && new List(captures);
}

export class Wildcards {
  readonly one: Sym;
  readonly any: Sym;
  readonly some: Sym;

  constructor({ main }: Interpreter) {
    [this.one, this.any, this.some] = [main.intern("?"), main.intern("*"), main.intern("+")];
  }
}

/** Most attempts fail at an atom near the start, which takes no matcher to see. */
function startDifferently(pattern: List, list: List, { one, any, some }: Wildcards, lisp: Interpreter): boolean {
  const shared = Math.min(pattern.length, list.length, 4);
  for (let index = 0; index < shared; index++) {
    const part = pattern.at(index)!;
    if (typeof part === "object" && (!(part instanceof Sym) || part === any || part === some)) return false;
    if (!(typeof part === "object" && part === one) && !equal(part, list.at(index)!, lisp)) return true;
  }
  return false;
}

/** The latest `*` or `+`: its place in the pattern and in the captures, and the elements that it takes so far. */
interface Stretch {
  position: number;
  capture: number;
  start: number;
  end: number;
}

class ListMatcher {
  constructor(
    private readonly showsAll: boolean,
    private readonly wildcards: Wildcards,
    private readonly lisp: Interpreter,
  ) {}

  /** Only the latest stretch ever has to grow, as in matching file names, so the time is never exponential. */
  matchAll(pattern: readonly Value[], items: readonly Value[]): Value[] | undefined {
    const { any, some } = this.wildcards;
    const captures: Value[] = [];
    const stretches: Stretch[] = [];
    for (let position = 0, at = 0; position < pattern.length || at < items.length; position++) {
      this.lisp.spend(6);
      const part = pattern[position];
      if (part === any || part === some) {
        const least = Math.max(part === some ? 1 : 0, position === pattern.length - 1 ? items.length - at : 0);
        stretches.push({ position, capture: captures.push(null) - 1, start: at, end: (at += least) });
        if (at > items.length) return undefined;
      } else if (part === undefined || at === items.length || !this.matchOne(part, items[at++]!, captures)) {
        const latest = stretches.at(-1);
        if (!latest || latest.end === items.length) return undefined;
        [position, at, captures.length] = [latest.position, ++latest.end, latest.capture + 1];
      }
    }
    for (const { capture, start, end } of stretches) captures[capture] = new List(items.slice(start, end));
    return captures;
  }

  private matchOne(part: Value, item: Value, captures: Value[]): boolean {
    const isAny = part === this.wildcards.one;
    const inner = isAny ? undefined : innerItems(part);
    if (!inner) {
      if (!isAny && !equal(part, item, this.lisp)) return false;
      if (isAny || this.showsAll) captures.push(item);
      return true;
    }
    const found = areAlike(part, item) ? this.matchAll(inner, innerItems(item)!) : undefined;
    if (!found) return false;
    if (!this.showsAll) for (const capture of found) captures.push(capture);
    else if (found.length > 0) captures.push(new List(found));
    return true;
  }
}

function innerItems(value: Value): readonly Value[] | undefined {
  return isSequence(value) ? value.items : value instanceof Quote ? [value.quoted] : undefined;
}

/** An array matches as a list does. */
function areAlike(part: Value, item: Value): boolean {
  const kindOf = (value: Value): string =>
    value instanceof List ? value.kind : isSequence(value) ? "list" : value instanceof Quote ? "quote" : "atom";
  return kindOf(part) === kindOf(item);
}
