// Tells the language of prose that does not state it, for a page's `lang`. Unless it is sure, it says nothing.

/** Frequent words that the other languages here do not have. */
const COMMON_WORDS = new Map(
  Object.entries({
    en: "the and of with this that from are if returns it",
    de: "der das und ist nicht mit wird eine einen für von wenn zurück gibt",
    fr: "les est une dans pour avec du qui sur renvoie cette",
    es: "el los las del devuelve es y función",
    pt: "não uma os dos função em com",
    it: "il della che di gli per è funzione",
    nl: "het een van niet voor wordt geeft",
  }).flatMap(([language, words]) => words.split(" ").map((word) => [word, language] as const)),
);

const COMMON_WORD = new RegExp(`(?<= )(?:${[...COMMON_WORDS.keys()].join("|")})(?= )`, "g");

/** In the order in which they are tried: Japanese has Chinese characters too. */
const SCRIPTS: [language: string, script: RegExp, mark?: RegExp][] = [
  ["ja", /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu, /[\p{sc=Hiragana}\p{sc=Katakana}]/u],
  ["ko", /\p{sc=Hangul}/gu],
  ["zh", /\p{sc=Han}/gu],
  ["uk", /\p{sc=Cyrillic}/gu, /[їєґ]/],
  ["ru", /\p{sc=Cyrillic}/gu, /[ыэё]/],
  ["el", /\p{sc=Greek}{3}/gu],
];

export const SAMPLE_LENGTH = 1000;
const MIN_EVIDENCE = 5;

/** A BCP 47 tag. English is the default, and gets none. */
export function humanLanguageOf(prose: string): string | undefined {
  const sample = prose.slice(0, SAMPLE_LENGTH);
  const counts = new Map<string, number>();
  for (const word of sample.match(COMMON_WORD) ?? []) {
    const language = COMMON_WORDS.get(word)!;
    counts.set(language, (counts.get(language) ?? 0) + 1);
  }
  const english = counts.get("en") ?? 0;
  if (/[^\0-\u036f]/.test(sample)) {
    for (const [language, script, mark] of SCRIPTS) {
      if ((sample.match(script)?.length ?? 0) >= MIN_EVIDENCE * (english + 2) && (mark?.test(sample) ?? true))
        return language;
    }
  }
  const [[best, count] = ["en", 0], [, runnerUp] = ["", 0]] = [...counts].sort((a, b) => b[1] - a[1]);
  return best !== "en" && count >= MIN_EVIDENCE && count > runnerUp * 2 ? best : undefined;
}
