// Which name of the new release each name of the old one has become.
import type { Api, ApiName } from "./api.js";

export interface NameMatch {
  before: ApiName;
  /** Absent if the name is gone. */
  after?: ApiName;
  /** Whether `after` is the match of another old name, which it was a namesake of. */
  isShared?: boolean;
}

/** The names of a release, under each of their spellings. Several files may define the same. */
export class NameTable {
  private readonly bySpelling = new Map<string, ApiName[]>();
  private readonly byPlace = new Map<string, ApiName>();
  private readonly defined = new Set<string>();
  private readonly contexts = new Set<string>();

  constructor({ names }: Api) {
    for (const named of names) {
      for (const spelling of spellingsOf(named)) {
        if (!this.bySpelling.has(spelling)) this.bySpelling.set(spelling, []);
        this.bySpelling.get(spelling)!.push(named);
        this.byPlace.set(`${named.source.file}\n${spelling}`, named);
        if (!named.isUndefined) this.defined.add(spelling);
        this.contexts.add(contextOf(spelling));
      }
    }
  }

  all(spelling: string): readonly ApiName[] {
    return this.bySpelling.get(spelling) ?? [];
  }

  /** Those that a name of another release may be. */
  namesakesOf(named: ApiName): ApiName[] {
    return lookupsOf(named).flatMap((spelling) => this.all(spelling));
  }

  /** The one that the same file has, unless that is only a comment on what another file defines. */
  inFileOf(named: ApiName): ApiName | undefined {
    const found = lookupsOf(named).flatMap((spelling) => this.byPlace.get(`${named.source.file}\n${spelling}`) ?? []);
    return found.find((each) => !this.isOnlyComment(each));
  }

  isOnlyComment({ isUndefined, name }: ApiName): boolean {
    return Boolean(isUndefined) && this.defined.has(name);
  }

  /** A context need not have an entry of its own. */
  hasContextOf({ name }: ApiName): boolean {
    return this.contexts.has(contextOf(name));
  }

  /** Its parent, that one's parent, and so on. */
  ancestorsOf({ parent }: ApiName): string[] {
    const ancestors = new Set<string>();
    let next = parent;
    while (next !== undefined && !ancestors.has(next)) {
      ancestors.add(next);
      next = [...this.all(next), ...this.all(`${next}:${next}`)].find((each) => each.parent !== undefined)?.parent;
    }
    return [...ancestors];
  }
}

function contextOf(name: string): string {
  return name.split(":", 1)[0]!;
}

export function spellingsOf({ name, aliases }: ApiName): string[] {
  return [name, ...aliases];
}

/** A default functor is the entry `Box` or `Box:Box`, as its comment has it. */
function lookupsOf(named: ApiName): string[] {
  return spellingsOf(named).flatMap((spelling) => {
    const context = contextOf(spelling);
    const functor = `${context}:${context}`;
    return named.kind !== "context" && [context, functor].includes(spelling) ? [functor, context] : spelling;
  });
}

/** A name is looked for in its own file first, and then among those that no other has claimed. */
export function matchNames(older: readonly ApiName[], newer: NameTable): NameMatch[] {
  const matches: NameMatch[] = older.map((before) => ({ before, after: newer.inFileOf(before) }));
  const claimed = new Set(matches.map(({ after }) => after));
  for (const match of matches) {
    if (match.after) continue;
    const candidates = newer.namesakesOf(match.before).filter((each) => !each.isApart && !newer.isOnlyComment(each));
    match.after = candidates.find((each) => !claimed.has(each)) ?? candidates[0];
    match.isShared = claimed.has(match.after);
    claimed.add(match.after);
  }
  return matches;
}
