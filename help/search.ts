// Finds names from a part of one, from a word of their text, or from a misspelling.
import { inAnyContext, termOf } from "../model/names.js";
import { nearestSpellings } from "../model/spelling.js";
import type { Listing } from "./topic.js";

const MAX_SUGGESTIONS = 5;

type Test = (text: string) => boolean;

/** The listings whose names match, the closest first, and then those whose text does. A name's first listing counts. */
export function search(listings: readonly Listing[], pattern: string): Listing[] {
  const unique = new Map<string, Listing>();
  for (const listing of listings)
    if (!unique.has(listing.name) && !listing.isInherited) unique.set(listing.name, listing);
  const rankOf = ({ name, summary }: Listing): number =>
    termOf(name).toLowerCase() === pattern.toLowerCase() ? 0 : summary === "" ? 2 : 1;
  const all = [...unique.values()];
  // Some text may quote `net-*`, but it is the names that are wanted.
  const wildcard = /.\*|\*./.test(pattern) && !all.some(({ name }) => name.includes(pattern)) && expressionOf(pattern);
  const named = wildcard ? all.filter(({ name }) => wildcard.test(name)) : [];
  if (named.length > 0) return named;
  return firstFound(pattern, (matches) => [
    ...all.filter(({ name }) => matches(name)).sort((a, b) => rankOf(a) - rankOf(b)),
    ...all.filter(({ name, words }) => !matches(name) && matches(`${name} ${words}`)),
  ]);
}

export function matchingNames(names: readonly string[], pattern: string): string[] {
  return firstFound(pattern, (matches) => names.filter(matches));
}

/** Names such as `list?` and `*` are common, so a pattern is plain text first, and means more only if none match. */
function firstFound<Item>(pattern: string, select: (matches: Test) => Item[]): Item[] {
  const phrase = pattern.toLowerCase();
  const words = phrase.split(/\s+/);
  const expression = expressionOf(pattern);
  const readings: Test[] = [
    (text) => text.toLowerCase().includes(phrase),
    (text) => words.every((word) => text.toLowerCase().includes(word)),
    (text) => expression?.test(text) ?? false,
  ];
  let found: Item[] = [];
  for (const matches of readings) if (found.length === 0) found = select(matches);
  return found;
}

/** `net-*` is a wildcard for a whole name, and `^net-(send|receive)` a regular expression. */
function expressionOf(pattern: string): RegExp | undefined {
  const isWildcard = /^[^\\^$.|+()[\]{}]*$/.test(pattern);
  try {
    return new RegExp(isWildcard ? `^${pattern.replaceAll("?", "\\?").replace(/\*+/g, "\\S*")}$` : pattern, "i");
  } catch {
    return undefined;
  }
}

/** Says that `name` is unknown, and which of `names` may have been meant. */
export function unknownName(name: string, names: readonly string[]): string {
  const distinct = [...new Set(names)].filter((known) => known !== name);
  const guesses = [
    () => inAnyContext(distinct, termOf(name)),
    () => nearestSpellings(name, distinct),
    () => nearestSpellings(termOf(name), new Set(distinct.map(termOf))).flatMap((term) => inAnyContext(distinct, term)),
    () => (name.length > 2 ? distinct.filter((known) => known.includes(name)) : []),
  ];
  let suggested: string[] = [];
  for (const guess of guesses) if (suggested.length === 0) suggested = guess().slice(0, MAX_SUGGESTIONS);
  const choices = suggested.length > 1 ? `${suggested.slice(0, -1).join(", ")} or ${suggested.at(-1)}` : suggested[0];
  return `nothing is known as "${name}".${choices === undefined ? "" : ` Did you mean ${choices}?`}`;
}
