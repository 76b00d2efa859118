// What a token or a string literal means in each language.
import { foldName, type LiteralDatum, type SymbolDatum } from "./datum.js";

type Atom = Omit<SymbolDatum, "start" | "end"> | Omit<LiteralDatum, "start" | "end">;

const NUMBER = /^[+-]?(\d+(\/\d+|\.\d*)?|\.\d+)([esfdl][+-]?\d+)?$/i;

export function commonLispAtom(token: string): Atom {
  if (token.startsWith("#:")) return commonLispAtom(token.slice(1));
  if (token.startsWith("#") || NUMBER.test(token)) return { type: "literal", text: token };
  const parts = [""];
  for (const [piece] of token.matchAll(/\|[^|]*\|?|\\[^]?|:+|[^|\\:]+/g)) {
    if (piece.startsWith(":")) parts.push("");
    else if (piece.startsWith("|")) parts[parts.length - 1] += piece.replace(/^\||\|$/g, "");
    else parts[parts.length - 1] += piece.startsWith("\\") ? piece.slice(1) : upperCase(piece);
  }
  const name = foldName(parts.at(-1)!);
  if (parts.length === 1) return { type: "symbol", name };
  return { type: "symbol", name, package: parts[0] === "" ? "keyword" : foldName(parts[0]!) };
}

export function schemeAtom(token: string): Atom {
  if (token.startsWith("#:")) return { type: "symbol", name: token.slice(2), package: "#" };
  if (token.startsWith("#") || NUMBER.test(token)) return { type: "literal", text: token };
  return { type: "symbol", name: token.replace(/^\|([^\s()'"`,;|\\]+)\|$/, "$1") };
}

/** Lisp changes the case of one character at a time, so `ß` stays. */
function upperCase(text: string): string {
  return text.replace(/[a-z]+|\p{Ll}/gu, (letters) =>
    letters.toUpperCase().length === letters.length ? letters.toUpperCase() : letters,
  );
}

export function commonLispString(content: string): string {
  return content.replace(/\\([^])/g, "$1");
}

const SCHEME_ESCAPES = new Map([
  ["n", "\n"],
  ["t", "\t"],
  ["r", ""],
  ["a", ""],
]);

export function schemeString(content: string): string {
  return content.replace(/\\(?:x([\da-f]{1,5});|[ \t]*\n[ \t]*|([^]))/gi, (_, hex?: string, character?: string) => {
    if (hex !== undefined) return String.fromCodePoint(parseInt(hex, 16));
    return character === undefined ? "" : (SCHEME_ESCAPES.get(character) ?? character);
  });
}
