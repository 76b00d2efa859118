// Characters: their codes, their case, and UTF-8 against UCS-4.
import type { Builtins } from "../../builtin.js";
import { beforeZero, characterCount, characterRange, codePointAt, codePoints } from "../../bytes.js";
import { fromByteArray, fromCodePoint, isAscii, toByteArray } from "../../bytes.js";
import { LispError } from "../../errors.js";
import { contents } from "../../symbols.js";
import { asCount, asString, required } from "../../unpack.js";
import { isTrue, literalValue } from "../../values.js";

export const characters: Builtins = {
  char: {
    syntax: ["(char str [int-index [true]])", "(char int)"],
    summary: "Gives the code of a string's character or byte, or the character that has a code.",
    borrows: true,
    run([given, position, bytewise], lisp) {
      const value = contents(required(given));
      if (typeof value !== "string") return fromCodePoint(asCount(literalValue(value) ?? 0) | 0);
      if (value === "") return null;
      if (position === undefined) return codePointAt(value, 0);
      if (isTrue(bytewise)) return byteAt(value, asCount(position));
      lisp.spend(value.length >> 4);
      return codeAt(value, asCount(position));
    },
  },
  "upper-case": {
    syntax: ["(upper-case str)"],
    summary: "Gives a string in capital letters.",
    run: ([text]) => recase(beforeZero(asString(text)), upper),
  },
  "lower-case": {
    syntax: ["(lower-case str)"],
    summary: "Gives a string in small letters.",
    run: ([text]) => recase(beforeZero(asString(text)), lower),
  },
  "title-case": {
    syntax: ["(title-case str [bool])"],
    summary: "Makes the first character a capital and, on request, the others small.",
    run([string, lowerRest]) {
      const text = beforeZero(asString(string));
      const [, end] = characterRange(text, 0);
      return recase(text.slice(0, end), upper) + (isTrue(lowerRest) ? recase(text.slice(end), lower) : text.slice(end));
    },
  },
  utf8len: {
    syntax: ["(utf8len str)"],
    summary: "Counts the UTF-8 characters of a string.",
    run: ([text]) => characterCount(beforeZero(asString(text))),
  },
  unicode: {
    syntax: ["(unicode str-utf8)"],
    summary: "Converts UTF-8 to UCS-4: four bytes a character, and four zeros at the end.",
    run: ([text]) =>
      fromByteArray(new Uint8Array(Int32Array.from(codePoints(`${beforeZero(asString(text))}\0`)).buffer)),
  },
  utf8: {
    syntax: ["(utf8 str-unicode)"],
    summary: "Converts UCS-4 to UTF-8.",
    run([string]) {
      const text = asString(string);
      const codes = new Int32Array(toByteArray(`${text}\0\0\0`).buffer, 0, Math.ceil(text.length / 4));
      return beforeZero(Array.from(codes, fromCodePoint).join(""));
    },
  },
};

function byteAt(text: string, index: number): number {
  if (index >= text.length || index < -text.length) throw new LispError("invalid string index");
  return text.charCodeAt(index < 0 ? index + text.length : index);
}

function codeAt(text: string, index: number): number {
  return codePointAt(text, characterRange(text, index)[0]);
}

const upper = (text: string): string => text.toUpperCase();
/** The dotted capital I is the one letter whose full lower case is longer than its simple one. */
const lower = (text: string): string => (text === "İ" ? "i" : text.toLowerCase());

/** One character for one, as C's towupper has it: ß stays. */
function recase(text: string, change: (text: string) => string): string {
  if (isAscii(text)) return change(text);
  const changeCode = (code: number): number => {
    if (code > 0x10ffff) return code;
    const [only, more] = change(String.fromCodePoint(code));
    return more === undefined ? only!.codePointAt(0)! : code;
  };
  return codePoints(text)
    .map((code) => fromCodePoint(changeCode(code)))
    .join("");
}
