import { type CharSet, complement, DIGIT, LAST_CHARACTER, SPACE, WORD } from "./char-set.js";
import { RegexOption } from "./options.js";
import type { PatternScanner } from "./scanner.js";

const CONTROL_CODES: ReadonlyMap<string, number> = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));
const SHORTHANDS: ReadonlyMap<string, CharSet> = new Map(Object.entries({ d: DIGIT, s: SPACE, w: WORD }));
const SPECIAL_LETTERS = "ABCDEGPQSWXZbdpswz";

/** Reads what follows a backslash: the code of a character, or a letter whose meaning depends on where it stands. */
export function readEscape(scanner: PatternScanner): number | string {
  const letter = scanner.peek();
  if (scanner.atEnd) scanner.fail("\\ at end of pattern");
  if ("LlNUu".includes(letter)) scanner.fail("PCRE does not support \\L, \\l, \\N, \\U, or \\u");
  // `\8` and `\9` are an octal number of no digits, so a zero byte, and then the digit.
  if (/\d/.test(letter)) return parseInt("0" + scanner.read(/[0-7]{0,3}/y)![0], 8) & 0xff;
  if (scanner.accept("x")) return readHexadecimal(scanner);
  if (scanner.accept("c")) return readControl(scanner);
  const known = SPECIAL_LETTERS.includes(letter) ? letter : CONTROL_CODES.get(letter);
  if (known === undefined && scanner.has(RegexOption.extra) && /[A-Za-z]/.test(letter)) {
    scanner.fail("unrecognized character follows \\");
  }
  const code = scanner.readCharacter();
  return known ?? code;
}

function readHexadecimal(scanner: PatternScanner): number {
  const braced = scanner.has(RegexOption.utf8) ? scanner.read(/\{([\da-f]*)\}/iy) : null;
  const digits = braced ? braced[1]! : scanner.read(/[\da-f]{0,2}/iy)![0];
  const code = parseInt("0" + digits, 16);
  if (digits.length > 8 || code > LAST_CHARACTER) {
    scanner.fail("character value in \\x{...} sequence is too large", scanner.offset - 1);
  }
  return code;
}

function readControl(scanner: PatternScanner): number {
  if (scanner.atEnd) scanner.fail("\\c at end of pattern", scanner.offset - 2);
  const code = scanner.readCharacter();
  return (code >= 0x61 && code <= 0x7a ? code - 0x20 : code) ^ 0x40;
}

/** The set of `\d`, `\s` or `\w`, or for a capital the rest of the codes up to `highest`. */
export function shorthandSet(letter: string, highest: number): CharSet | undefined {
  const lower = letter.toLowerCase();
  const set = SHORTHANDS.get(lower);
  return set && letter !== lower ? complement(set, highest) : set;
}
