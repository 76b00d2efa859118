// How many columns a terminal gives to text.
import { eastAsianWidth } from "get-east-asian-width";

const COLOUR_CODE = /\x1b\[[\d;]*m/g;
/** Every character here takes one column: Latin letters, common punctuation and arrows. */
const SIMPLE = /^[\x20-\x7e\xa0-\u02ff\u2010-\u2027\u2190-\u21ff]*$/;

/** Whether the width of `text` is surely its length. */
export function isSimple(text: string): boolean {
  return SIMPLE.test(text);
}

export function displayWidth(text: string): number {
  if (isSimple(text)) return text.length;
  let width = 0;
  for (const character of text.replace(COLOUR_CODE, "")) width += characterWidth(character);
  return width;
}

export function characterWidth(character: string): number {
  if (character < "\u0300") return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0)!);
}

export function spaces(count: number): string {
  return " ".repeat(Math.max(count, 0));
}

/** The first tab stop at or after `column`. */
export function tabStopFrom(column: number): number {
  return Math.ceil(column / 8) * 8;
}

export function expandTabs(line: string): string {
  let column = 0;
  return line.replace(/([^\t]*)(\t|$)/g, (_, before: string, tab: string) => {
    column += displayWidth(before);
    const padding = tab ? tabStopFrom(column + 1) - column : 0;
    column += padding;
    return before + spaces(padding);
  });
}
