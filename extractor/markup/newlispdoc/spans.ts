// Finds where the dialect's inline spans end. Each looks only a short way ahead, so that time stays linear.
import type { ElementContent } from "hast";
import { BLOCK_TAGS, element, text } from "../../../model/prose.js";
import { HAS_WORD } from "../headings.js";
import { withSingleSpaces } from "../lines.js";
import { decodeEntities } from "./entities.js";
import { HARMLESS_TAGS } from "./html-tags.js";

const MAX_CODE_LENGTH = 300;
/** Words of scripts that use no spaces have no visible edge, so only other letters continue a word. */
const CONTINUES_WORD = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\d_]/u;
const BRACKETED = /<((?:->(?=[\w-]{1,40}>)|[^<>\n]){1,80})>/y;
/** Markup, a template's code, a header file or a disguised address. */
const NO_NAME = /^[\s/!?=%#]|[\s/]$|\w=["'\w]|@|\.h$| at \S+(?:\.| dot )/;

/** The name in `<name>` at `start`. Comparisons, arrows and markup have none. */
export function parameterAt(source: string, start: number): string | undefined {
  BRACKETED.lastIndex = start;
  const name = BRACKETED.exec(source)?.[1];
  if (name === undefined || NO_NAME.test(name) || !HAS_WORD.test(name)) return undefined;
  if (!name.includes(" ")) return name;
  const standsAlone = !continuesWord(source[start - 1]) && !continuesWord(source[start + name.length + 2]);
  return standsAlone && !/^-|-$/.test(name) ? name : undefined;
}

/** The offset of the quote that closes the one at `start`, if that opens `'code'`. */
export function closingQuote(source: string, start: number): number | undefined {
  if (continuesWord(source[start - 1]) || followsThing(source, start) || isSpace(source[start + 1])) return undefined;
  let open = 0;
  for (let at = start + 1; at < start + MAX_CODE_LENGTH && at < source.length; at++) {
    const character = source[at];
    if (character === "(") open++;
    else if (character === ")") open--;
    else if (character === "\n" && source[at + 1] === "\n") return undefined;
    if (character !== "'" || at === start + 1) continue;
    const opensWord = isSpace(source[at - 1]);
    if (!opensWord && !continuesWord(source[at + 1]) && (open <= 0 || source[at + 1] !== "(")) return at;
    // Only a call holds quotes of its own. Elsewhere the first quote was Lisp's.
    if (opensWord && open <= 0) return undefined;
  }
  return undefined;
}

/** An apostrophe behind `<name>` or a bracket is possessive. Behind a tag that opens something, it is a quote. */
function followsThing(source: string, at: number): boolean {
  if (source[at - 1] !== ">") return /[)\]']/.test(source[at - 1] ?? "");
  const [, slash, tag = ""] = /<(\/?)([a-z]+\d?) ?\/?>$/.exec(source.slice(Math.max(0, at - 16), at)) ?? [];
  return !(
    BLOCK_TAGS.has(tag) ||
    /^(?:br|t[dh])$/.test(tag) ||
    (!slash && /^(?:b|em|strong)$/.test(tag) && source[at + 2] !== " ")
  );
}

export function closingBacktick(source: string, start: number): number | undefined {
  // Emacs and GNU close with an apostrophe: `name'.
  const quoted = /^[^\s`']+'(?![\w`(])(?![^`\n]*\S`(?!\S*'))/.exec(source.slice(start + 1, start + MAX_CODE_LENGTH));
  if (quoted) return start + quoted[0].length;
  const length = source.slice(start + 1, start + MAX_CODE_LENGTH).search(/[`\n]/);
  const end = start + 1 + length;
  return length > 0 && source[end] === "`" && !isSpace(source[end - 1]) ? end : undefined;
}

/** What stands between the quotes of `'code'`. It may name parameters, but a tag in it is meant literally. */
export function codeContent(code: string, parameters: ReadonlySet<string> | undefined): ElementContent[] {
  const content: ElementContent[] = [];
  let done = 0;
  for (let at = code.indexOf("<"); at >= 0; at = code.indexOf("<", at + 1)) {
    const name = parameterAt(code, at);
    if (name === undefined) continue;
    const isMarkup = HARMLESS_TAGS.has(name) || name.length + 2 === code.length || code.includes("</");
    if (isMarkup && !parameters?.has(name)) continue;
    if (at > done) content.push(codeText(code.slice(done, at)));
    content.push(element("var", [text(decodeEntities(name))]));
    done = at + name.length + 2;
  }
  if (done < code.length) content.push(codeText(code.slice(done)));
  return content;
}

function codeText(code: string): ElementContent {
  return text(withSingleSpaces(decodeEntities(code)));
}

/** `word` without the punctuation of the sentence around it. */
export function withoutPunctuation(word: string): string {
  let unopened = word.split(")").length - word.split("(").length;
  let end = word.length;
  while (end > 0 && (".,;:!?'\"".includes(word[end - 1]!) || (word[end - 1] === ")" && unopened-- > 0))) end--;
  return word.slice(0, end);
}

export function continuesWord(character: string | undefined): boolean {
  return !isSpace(character) && CONTINUES_WORD.test(character!);
}

function isSpace(character: string | undefined): boolean {
  return character === undefined || character === " " || character === "\n" || character === "\t";
}
