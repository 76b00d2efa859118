// Tells a heading, which is about a group of definitions, from a comment on the next one.
import { describesAction } from "./sentences.js";

export const HAS_WORD = /[\p{L}\p{N}]/u;
const GROUP =
  /^(?:[^\s(:.,;]+,? +){0,4}?(?:functions|routines|helpers|handlers|callbacks|utilities|utils|tools|macros|methods|procedures|predicates|accessors|constructors|operations|operators|commands|primitives|wrappers|variables|vars|constants|globals|definitions|declarations|imports|settings|tests|examples|stuff|section|api|interface|internals)(?=$|[\s:(,.])/i;

/** Whether the first line of a comment speaks of several definitions. */
export function namesGroup(firstLine: string): boolean {
  const text = firstLine.trim().slice(0, 200);
  return GROUP.test(text) && (!describesAction(text) || /^\S+ \S+$/.test(text));
}

/** Whether the comment above a block of variables, of which `name` is the first, is about all of them. */
export function describesBlock(firstLine: string, name: string): boolean {
  const words = firstLine.split(/\s+/);
  if (namesGroup(firstLine)) return !firstLine.includes(name);
  return (
    /^(?:[\p{L}-]+ ){0,2}\p{L}+[^\P{L}su]s[:.]?$/u.test(firstLine) &&
    !name.toLowerCase().includes(words.at(-1)!.toLowerCase().replace(/\W$/, ""))
  );
}

/** Whether a text is short enough to be a heading, and is no sentence or code. */
export function isTitleLike(text: string): boolean {
  return text.length <= 70 && /\p{L}/u.test(text) && !/^[(@]|[.,;。]$|^(?:end|eof)\b|\.li?sp\b|copyright/i.test(text);
}

/** Whether a comment of one line, with a blank line between it and the definition of `name`, is a heading. */
export function isLoneHeading(text: string, name: string): boolean {
  if (!isTitleLike(text)) return false;
  const words = text.split(/\s+/);
  if (namesGroup(text)) return words.length <= 7 && !spellsName(text, name);
  if (describesAction(text) || sharesWord(words, name)) return false;
  return (
    (words.length <= 2 && /^[\p{sc=Latin}\p{sc=Cyrillic}\s/&-]+:?$/u.test(text)) ||
    /^\P{Ll}*\p{Lu}{3}\P{Ll}*$/u.test(text)
  );
}

export function sharesWord(words: string[], name: string): boolean {
  const lower = name.toLowerCase();
  return words.some((word) => word.length > 2 && lower.includes(word.toLowerCase().slice(0, 5)));
}

/** Whether `words` are `name`, however they are spaced or capitalised: `Get point list`, `GetPointList`. */
export function spellsName(words: string, name: string): boolean {
  if (words.length > name.length * 2 + 20) return false;
  if (words === name) return true;
  const letters = lettersOf(words);
  return letters !== "" && letters === lettersOf(name);
}

function lettersOf(text: string): string {
  return text.toLowerCase().replace(/^[^\s:]{1,30}:(?=\S)|(?<=\w)\(\w+\)|[^\p{L}\p{N}]/gu, "");
}
