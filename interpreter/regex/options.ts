/** newLISP's option numbers. */
export const RegexOption = {
  caseless: 1,
  multiline: 2,
  dotAll: 4,
  extended: 8,
  anchored: 16,
  dollarEndOnly: 32,
  extra: 64,
  notBol: 128,
  notEol: 256,
  ungreedy: 512,
  notEmpty: 1024,
  utf8: 2048,
  noAutoCapture: 4096,
  noUtf8Check: 8192,
  autoCallout: 16384,
  /** These two are for the built-ins, which clear them: like any unknown bit, they do not compile. */
  replaceOnce: 0x8000,
  precompiled: 0x10000,
} as const;

export const PATTERN_OPTIONS = RegexOption.replaceOnce - 1;

const SHARED_LETTERS = [
  ["i", RegexOption.caseless],
  ["m", RegexOption.multiline],
  ["s", RegexOption.dotAll],
  ["x", RegexOption.extended],
  ["U", RegexOption.ungreedy],
] as const;

/** The letters of `(?i)` and the like. */
export const INLINE_LETTERS: ReadonlyMap<string, number> = new Map([...SHARED_LETTERS, ["X", RegexOption.extra]]);

const ARGUMENT_LETTERS: ReadonlyMap<string, number> = new Map([
  ...SHARED_LETTERS,
  ["A", RegexOption.anchored],
  ["D", RegexOption.dollarEndOnly],
  ["u", RegexOption.utf8],
]);

/** The option number for a string such as "is", or undefined if one of its letters is no option. */
export function parseOptionLetters(letters: string): number | undefined {
  let options = 0;
  for (const letter of letters) {
    const option = ARGUMENT_LETTERS.get(letter);
    if (option === undefined) return undefined;
    options |= option;
  }
  return options;
}
