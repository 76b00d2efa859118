// Text as roff input. Nothing that a user wrote can become a request or an escape.
import type { TextSpan } from "../flow/blocks.js";
import { wrap } from "../text/wrap.js";

const ESCAPES = new Map([
  ["\\", "\\e"],
  ['"', "\\(dq"],
  ["'", "\\(aq"],
  ["`", "\\(ga"],
  ["^", "\\(ha"],
  ["~", "\\(ti"],
  // A bare one may be printed as a typographic hyphen, which no search for a name would find.
  ["-", "\\-"],
  ["\u00a0", "\\~"],
]);

/** mandoc's lint asks for input lines under 80 bytes. */
const SOURCE_WIDTH = 76;

/** The result is ASCII, so that no formatter has to guess an encoding. */
export function escaped(text: string): string {
  return text.replace(/[\\"'`^~-]|[^\x20-\x7e]/gu, (character) => ESCAPES.get(character) ?? unicode(character));
}

function unicode(character: string): string {
  const point = /\p{Surrogate}/u.test(character) ? 0xfffd : character.codePointAt(0)!;
  return `\\[u${point.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** Escaped text as a line. A dot would start a request, and `T}` would end a table cell. */
export function textLine(line: string): string {
  return /^(\.|T\})/.test(line) ? `\\&${line}` : line;
}

/** Filled text, with its fonts. */
export function filledLines(spans: TextSpan[]): string[] {
  const source = spans.map((span) => (span.text === "\n" ? "\n" : inFont(span))).join("");
  return source.split("\n").flatMap((line, i) => {
    const lines = wrap([{ text: line }], SOURCE_WIDTH).map(textLine);
    return i === 0 ? lines : [".br", ...lines];
  });
}

function inFont({ text, styles, link }: TextSpan): string {
  const isItalic = styles.includes("em") || styles.includes("var");
  const isBold = styles.includes("strong") || styles.includes("code") || link !== undefined;
  const font = isItalic ? "I" : isBold ? "B" : undefined;
  return font ? `\\f${font}${escaped(text)}\\fR` : escaped(text);
}
