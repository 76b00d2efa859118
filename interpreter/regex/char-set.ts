export type Range = readonly [first: number, last: number];

/** Bytes, or in UTF-8 mode characters, as sorted ranges that do not touch. */
export type CharSet = readonly Range[];

export const LAST_BYTE = 0xff;
export const LAST_CHARACTER = 0x7fffffff;

export function setOf(ranges: readonly Range[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

/** Every code up to `highest` that is not in the set. */
export function complement(set: CharSet, highest: number): CharSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= highest) gaps.push([next, highest]);
  return gaps;
}

/** The part of a set from `lowest` to `highest`. */
export function clip(set: CharSet, lowest: number, highest: number): CharSet {
  return set
    .map(([first, last]): Range => [Math.max(first, lowest), Math.min(last, highest)])
    .filter(([first, last]) => first <= last);
}

export function contains(set: CharSet, code: number): boolean {
  for (const range of set) if (code <= range[1]) return code >= range[0];
  return false;
}

/** Adds the other case of each letter. newLISP's PCRE knows the case of ASCII letters only, even in UTF-8 mode. */
export function withBothCases(set: CharSet): CharSet {
  const lower = clip(set, 0x41, 0x5a).map(([first, last]): Range => [first + 0x20, last + 0x20]);
  const upper = clip(set, 0x61, 0x7a).map(([first, last]): Range => [first - 0x20, last - 0x20]);
  return setOf([...set, ...lower, ...upper]);
}

/** Each pair of characters is the first and the last of a range. */
function fromPairs(pairs: string): CharSet {
  return Array.from({ length: pairs.length / 2 }, (_, i) => [pairs.charCodeAt(2 * i), pairs.charCodeAt(2 * i + 1)]);
}

export const NEWLINE = fromPairs("\n\n");
export const DIGIT = fromPairs("09");
export const WORD = fromPairs("09AZ__az");
/** Unlike `[:space:]`, `\s` leaves out the vertical tab. */
export const SPACE = fromPairs("\t\n\f\r  ");

const POSIX_CLASSES: ReadonlyMap<string, string> = new Map([
  ["alpha", "AZaz"],
  ["lower", "az"],
  ["upper", "AZ"],
  ["alnum", "09AZaz"],
  ["ascii", "\0\x7f"],
  ["blank", "\t\t  "],
  ["cntrl", "\0\x1f\x7f\x7f"],
  ["digit", "09"],
  ["graph", "!~"],
  ["print", " ~"],
  ["punct", "!/:@[`{~"],
  ["space", "\t\r  "],
  ["word", "09AZ__az"],
  ["xdigit", "09AFaf"],
]);

export function posixClass(name: string): CharSet | undefined {
  const pairs = POSIX_CLASSES.get(name);
  return pairs === undefined ? undefined : fromPairs(pairs);
}
