// Fills lines with words.
import { characterWidth, displayWidth, isSimple } from "./width.js";

/** Text in one style. Lines break at its spaces, and must break at a piece that is `\n`. */
export interface Piece {
  text: string;
  /** Colours or marks a part of the text that has no space. */
  paint?: (text: string) => string;
}

export interface Word {
  text: string;
  width: number;
  /** What parts it from the word before. Chinese and Japanese break between characters, with nothing. */
  gap: "" | " " | "\n";
}

const NO_BREAK_SPACE = /\u00a0/g;
const MAY_BE_WIDE = /[\u2e80-\uabff\ud800-\udbff\uf900-\uffe6]/;
const NEVER_STARTS_LINE = /[、。，．！？：；）」』】〉》ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ.,;:!?)\]]/;
const NEVER_ENDS_LINE = /[（「『【〈《([\u200d]/;

/** A no-break space holds words together, unless they would be wider than `limit`. */
export function wordsOf(pieces: Piece[], limit: number): Word[] {
  const words: Word[] = [];
  let gap: Word["gap"] | undefined = "";
  const add = (part: string, paint: Piece["paint"]): void => {
    const text = paint ? paint(part) : part;
    const width = displayWidth(text);
    if (gap === undefined) {
      words.at(-1)!.text += text;
      words.at(-1)!.width += width;
    } else words.push({ text, width, gap });
    gap = undefined;
  };
  for (const { text, paint } of pieces) {
    if (text === "\n") {
      gap = "\n";
      continue;
    }
    const mayBeWide = MAY_BE_WIDE.test(text);
    text.split(" ").forEach((chunk, i) => {
      if (i > 0) gap ||= " ";
      if (chunk === "") return;
      if (!mayBeWide) return add(chunk, paint);
      splitBetweenWide(chunk).forEach((part, j) => {
        if (j > 0) gap = "";
        add(part, paint);
      });
    });
  }
  return words.some(({ width }) => width > limit) ? words.flatMap((word) => loosen(word, limit)) : words;
}

function loosen(word: Word, limit: number): Word[] {
  if (word.width <= limit) return [word];
  return word.text
    .split(/\u00a0+/)
    .map((text, i): Word => ({ text, width: displayWidth(text), gap: i === 0 ? word.gap : " " }));
}

function splitBetweenWide(chunk: string): string[] {
  const parts = [""];
  let last = "";
  for (const character of chunk) {
    const width = characterWidth(character);
    const touchesWide = last !== "" && width > 0 && (width === 2 || characterWidth(last) === 2);
    if (touchesWide && !NEVER_STARTS_LINE.test(character) && !NEVER_ENDS_LINE.test(last)) parts.push("");
    parts[parts.length - 1] += character;
    last = character;
  }
  return parts;
}

/** A word wider than the line, such as a URL, stays whole. */
export function fill(words: Word[], limit: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const { text, width, gap } of words) {
    if (line !== "" && (gap === "\n" || used + gap.length + width > limit)) {
      lines.push(line.replace(NO_BREAK_SPACE, " "));
      line = "";
    }
    used = line === "" ? width : used + gap.length + width;
    line += line === "" ? text : gap + text;
  }
  if (line !== "") lines.push(line.replace(NO_BREAK_SPACE, " "));
  return lines;
}

export function wrap(pieces: Piece[], limit: number): string[] {
  const text = pieces.some(({ paint }) => paint) ? undefined : pieces.map((piece) => piece.text).join("");
  return (text !== undefined && sliced(text, limit)) || fill(wordsOf(pieces, limit), limit);
}

/** What `fill` gives, without making words, for the common paragraph: narrow characters, and words that fit. */
function sliced(text: string, limit: number): string[] | undefined {
  if (!isSimple(text) || /^ | $| {2}/.test(text)) return undefined;
  const lines: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = text.length - start <= limit ? text.length : text.lastIndexOf(" ", start + limit);
    if (end < start) return undefined;
    lines.push(text.slice(start, end).replace(NO_BREAK_SPACE, " "));
    start = end + 1;
  }
  return lines;
}
