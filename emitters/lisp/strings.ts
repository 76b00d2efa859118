// String literals that newLISP, Emacs Lisp and Scheme all read alike.
import { withoutControls } from "../../model/diagnostics.js";

/** newLISP refuses a longer string between quotes. */
const MAX_BYTES = 2047;

/**
 * `text` as one literal, or as several if it is too long. They part between characters.
 * `lineEnd` is how a line end is written: as itself, or as `\n`.
 */
export function stringLiterals(text: string, lineEnd: string = "\n"): string[] {
  // The three languages share no escape for a control character.
  return splitByBytes(withoutControls(text)).map(
    (part) => `"${part.replace(/["\\\n]/g, (found) => (found === "\n" ? lineEnd : `\\${found}`))}"`,
  );
}

/** Escapes count in full, so the limit holds for the literal as well as for its value. */
function splitByBytes(text: string): string[] {
  if (text.length * 3 <= MAX_BYTES) return [text];
  const parts: string[] = [];
  let start = 0;
  let end = 0;
  let bytes = 0;
  for (const character of text) {
    const size = writtenSize(character);
    if (bytes + size > MAX_BYTES) {
      parts.push(text.slice(start, end));
      start = end;
      bytes = 0;
    }
    end += character.length;
    bytes += size;
  }
  return [...parts, text.slice(start)];
}

function writtenSize(character: string): number {
  if (character.length === 2) return 4;
  if (character >= "\u0800") return 3;
  return character >= "\x80" || '"\\\n'.includes(character) ? 2 : 1;
}
