// Finds names and text. It scans every record rather than splitting words into an index: any part of a name such as
// `a->b` can be found, and nothing has to be built before the first answer.

/** The anchor is ready for a URL. */
export type SearchRecord = [title: string, kind: string, anchor: string, text: string];
/** The URL counts from the root of the site. It is empty where the site is one file. */
export type SearchPage = [url: string, title: string, records: SearchRecord[]];

export interface Hit {
  title: string;
  kind: string;
  url: string;
  page: string;
  text: string;
}

interface Item {
  page: SearchPage;
  record: SearchRecord;
  title: string;
  /** Where the title goes on after its context. */
  nameStart: number;
  text: string;
}

export function wordsOf(query: string): string[] {
  // A pasted call, `(append`, means its name.
  return query.toLowerCase().match(/[^\s()]+/g) ?? [];
}

export class SearchIndex {
  private readonly items: Item[] = [];
  /** Typing on can only narrow what the query before has found. */
  private previous = { query: "", found: this.items };

  add(page: SearchPage): void {
    this.previous = { query: "", found: this.items };
    for (const record of page[2]) {
      const title = record[0].toLowerCase();
      const nameStart = /^[^\s:]+:+(?=\S)/.exec(title)?.[0].length ?? 0;
      this.items.push({ page, record, title, nameStart, text: record[3].toLowerCase() });
    }
  }

  /** The best of the records that hold every word, and how many there are. */
  search(query: string, limit: number): { hits: Hit[]; count: number } {
    const words = wordsOf(query);
    if (words.length === 0) return { hits: [], count: 0 };
    const typed = query.toLowerCase();
    const best: { item: Item; score: number }[] = [];
    const found: Item[] = [];
    for (const item of typed.startsWith(this.previous.query) ? this.previous.found : this.items) {
      const score = scoreOf(item, words);
      if (score === 0) continue;
      found.push(item);
      let place = best.length;
      while (place > 0 && best[place - 1]!.score < score) place--;
      if (place < limit) best.splice(place, 0, { item, score });
      if (best.length > limit) best.pop();
    }
    this.previous = { query: typed, found };
    return { hits: best.map(({ item }) => hitOf(item)), count: found.length };
  }
}

function scoreOf(item: Item, words: string[]): number {
  let score = 0;
  for (const word of words) {
    const worth = worthOf(item, word);
    if (worth === 0) return 0;
    score += worth;
  }
  // Among equals, what is documented comes first, and then what is short.
  return score + (item.text === "" ? 0 : 2) + 0.1 / (1 + item.title.length - item.nameStart);
}

function worthOf({ title, nameStart, text }: Item, word: string): number {
  const at = title.indexOf(word);
  if (at < 0) return worthInText(text, word);
  if (title === word) return 100;
  if (title.startsWith(word, nameStart)) return title.length - nameStart === word.length ? 90 : 60;
  return startsWord(title, at) ? 40 : 20;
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

function hitOf({ page, record: [title, kind, anchor, text] }: Item): Hit {
  return { title, kind, url: anchor === "" ? page[0] : `${page[0]}#${anchor}`, page: page[1], text };
}
