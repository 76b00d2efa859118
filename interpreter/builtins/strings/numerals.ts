// Numbers read from the start of a string, as C's strtoull and strtod read them. Undefined where none starts.
import { wrap64 } from "../../numbers.js";
import type { Integer } from "../../values.js";

/** So many decimal digits are always exact in a number. */
export const EXACT_DIGITS = 15;
const INTEGER_START = /^[ \t-\r]*([+-]?)([\da-z]+)/i;
const FLOAT =
  /^[ \t-\r]*([+-]?)(?:0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(\d+\.?\d*(?:e[+-]?\d+)?))|^[ \t-\r]*(\.\d+(?:e[+-]?\d+)?)/i;
const UINT64_MAX = 2n ** 64n - 1n;

/** Base 0 lets a prefix decide: 0x, 0b or 0. */
export function readInteger(text: string, base: number): Integer | undefined {
  return readShortDecimal(text, base) ?? readAnyInteger(text, base);
}

/** The usual numeral: a few digits and nothing else. */
function readShortDecimal(text: string, base: number): number | undefined {
  const start = text[0] === "-" ? 1 : 0;
  const isDecimal = base === 10 || (base === 0 && (text.length === 1 || text[start] !== "0"));
  if (!isDecimal || text.length === start || text.length > EXACT_DIGITS) return undefined;
  let size = 0;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    size = 10 * size + digit;
  }
  return start === 0 ? size : 0 - size;
}

function readAnyInteger(text: string, base: number): Integer | undefined {
  const [, sign, word] = INTEGER_START.exec(text) ?? [];
  if (word === undefined || !(base === 16 ? /^[\da-f]/i : /^\d/).test(word)) return undefined;
  if (base < 0 || base === 1 || base > 36) return 0;
  if ((base === 0 || base === 16) && /^0x/i.test(word)) return readDigits(word.slice(2), 16, sign === "-");
  if ((base === 0 || base === 2) && sign === "" && /^0b/i.test(word)) return readDigits(word.slice(2), 2, false);
  return readDigits(word, base || (word[0] === "0" ? 8 : 10), sign === "-");
}

function readDigits(word: string, base: number, negative: boolean): Integer {
  let value = 0n;
  for (const character of word) {
    const digit = parseInt(character, 36);
    if (digit >= base) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > UINT64_MAX) return -1;
  }
  return wrap64(negative ? -value : value);
}

export function readFloat(text: string): number | undefined {
  const parts = FLOAT.exec(text);
  if (!parts) return undefined;
  const [, sign, whole, fraction = "", power = "0", decimal, unsignedFraction] = parts;
  const size =
    whole === undefined
      ? Number(decimal ?? unsignedFraction)
      : parseInt(whole + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length);
  return sign === "-" ? -size : size;
}

export function readBigInteger(text: string): bigint | undefined {
  const digits = /^[+-]?\d+/.exec(text)?.[0];
  return digits === undefined ? undefined : BigInt(digits);
}
