// Finds names and text. It scans every record rather than splitting words into an index: any part of a name such as
// `a->b` can be found, and nothing has to be built before the first answer.

// Users keep copies of this script in their themes, so fields are only ever added, at the end.
/** The anchor is ready for a URL. Only an entry has more than a text. */
export type SearchRecord = [
  title: string,
  kind: string,
  anchor: string,
  text: string,
  patterns?: string,
  aliases?: string[],
  isTest?: boolean,
];
/** The URL counts from the root of the site. It is empty where the site is one file. */
export type SearchPage = [url: string, title: string, records: SearchRecord[], file: string, isTestOrScript: boolean];

export interface Hit {
  title: string;
  kind: string;
  url: string;
  page: string;
  text: string;
  patterns: string;
}

/** A record in lower case. */
interface Item {
  page: SearchPage;
  record: SearchRecord;
  /** The title, then its aliases. */
  names: Name[];
  patterns: string;
  /** The names of its module and its file. */
  place: string;
  text: string;
  /** What it scores whatever the query is. */
  bias: number;
}

interface Name {
  full: string;
  /** Where it goes on after its context. */
  termStart: number;
}

interface Matches {
  stem: string;
  /** How much the word is worth in each item. Zero where it is missing. */
  worths: Float32Array;
}

// Each outweighs all that follows: how many words match, being part of the library, and where the words stand.
const A_WORD = 1e6;
const LIBRARY = 1e4;
const WHOLE_NAME = 90;
const MOST_WORDS = 20;

export function wordsOf(query: string): string[] {
  // A pasted call, `(append`, means its name.
  return [...new Set(query.toLowerCase().match(/[^\s()]+/g))].slice(0, MOST_WORDS);
}

/** "parameters" also finds "parameter", and "queries" "query". */
export function stemOf(word: string): string {
  return word.replace(/^([a-z]{3,})ies$|^([a-z]{2,}[^s])s$/, "$1$2");
}

export class SearchIndex {
  private readonly items: Item[] = [];
  /** Of the words of the last query. Typing on can only narrow what a word has found. */
  private previous = new Map<string, Matches>();

  add(page: SearchPage): void {
    const [, , records, file, isTestOrScript] = page;
    this.previous.clear();
    let place = "";
    for (const record of records) {
      const [title, kind, , text, patterns = "", aliases = [], isTest] = record;
      // A module's record comes before those of its entries.
      if (record === records[0] || (kind === "module" && record.length === 4)) place = `${title} ${file}`.toLowerCase();
      const names = [title, ...aliases].map(nameOf);
      // Among equals, what is documented comes first, and then what is short.
      const bias =
        (isTestOrScript || isTest ? 0 : LIBRARY) + (text ? 2 : 0) + 0.1 / (1 + title.length - names[0]!.termStart);
      this.items.push({ page, record, names, patterns: patterns.toLowerCase(), place, text: text.toLowerCase(), bias });
    }
  }

  /** The best of the records that hold any of the words, and how many there are. */
  search(query: string, limit: number): { hits: Hit[]; count: number } {
    this.previous = new Map(wordsOf(query).map((word) => [word, this.previous.get(word) ?? this.matchesOf(word)]));
    const all = [...this.previous.values()].map(({ worths }) => worths);
    const best: { item: Item; score: number }[] = [];
    let count = 0;
    for (let index = 0; index < this.items.length; index++) {
      let score = 0;
      for (let word = 0; word < all.length; word++) if (all[word]![index]! > 0) score += A_WORD + all[word]![index]!;
      if (score === 0) continue;
      count++;
      const item = this.items[index]!;
      score += item.bias;
      let place = best.length;
      while (place > 0 && best[place - 1]!.score < score) place--;
      if (place < limit) best.splice(place, 0, { item, score });
      if (best.length > limit) best.pop();
    }
    return { hits: best.map(({ item }) => hitOf(item)), count };
  }

  private matchesOf(word: string): Matches {
    const stem = stemOf(word);
    const wider = [...this.previous.values()].find((earlier) => stem.includes(earlier.stem))?.worths;
    return { stem, worths: worthsOf(this.items, word, stem, wider ?? new Float32Array(this.items.length).fill(1)) };
  }
}

/** Only the items for which `candidates` is not zero are read. */
function worthsOf(items: Item[], word: string, stem: string, candidates: Float32Array): Float32Array {
  const worths = new Float32Array(items.length);
  for (let i = 0; i < items.length; i++) if (candidates[i]! > 0) worths[i] = worthOf(items[i]!, word, stem);
  return worths;
}

function nameOf(title: string): Name {
  const full = title.toLowerCase();
  return { full, termStart: /^[^\s:]+:+(?=\S)/.exec(full)?.[0].length ?? 0 };
}

function worthOf({ names, patterns, place, text }: Item, word: string, stem: string): number {
  let worth = 0;
  for (let i = 0; i < names.length; i++) {
    const name = names[i]!;
    worth = Math.max(worth, worthInName(name, word) || (stem === word ? 0 : worthInName(name, stem) * 0.8));
  }
  // A part of an undocumented name, such as that of a C function, is seldom what the reader is after.
  if (worth > 0) return text === "" && worth < WHOLE_NAME ? worth / 8 : worth;
  const inPatterns = patterns.indexOf(stem);
  const inOwnWords = inPatterns >= 0 && startsWord(patterns, inPatterns) ? 14 : worthInText(text, stem);
  // All entries of a module share its name, so that says less than an entry's own words.
  return inOwnWords + (place.includes(stem) ? 5 : 0) || (inPatterns >= 0 ? 2 : 0);
}

function worthInName({ full, termStart }: Name, word: string): number {
  const at = full.indexOf(word);
  if (at < 0) return 0;
  if (full === word) return 100;
  if (full.startsWith(word, termStart)) return full.length - termStart === word.length ? WHOLE_NAME : 60;
  return startsWord(full, at) ? 40 : 20;
}

/** The start of a word counts for more than its middle, and the first sentences for more than the last. */
function worthInText(text: string, word: string): number {
  const at = text.indexOf(word);
  if (at < 0) return 0;
  return (startsWord(text, at) ? 8 : 3) + 400 / (100 + at);
}

const IS_WORD_CHARACTER = Array.from({ length: 128 }, (_, code) => /\w/.test(String.fromCharCode(code)));

function startsWord(text: string, at: number): boolean {
  const before = at === 0 ? 0 : text.charCodeAt(at - 1);
  return before >= 128 || !IS_WORD_CHARACTER[before];
}

function hitOf({ page, record: [title, kind, anchor, text, patterns = ""] }: Item): Hit {
  return { title, kind, url: anchor === "" ? page[0] : `${page[0]}#${anchor}`, page: page[1], text, patterns };
}
