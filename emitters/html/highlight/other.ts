// Marks the comments, strings and numbers of the other languages that guides show. It knows no keywords.
import { escapeHtml } from "../escape.js";
import { HighlightMarkup } from "./markup.js";

// Each token may end at the end of its line or of the code, so that no search is ever repeated.
const DOUBLE_QUOTED = /"(?:[^"\\\n]|\\.){0,2000}"?/.source;
const SINGLE_QUOTED = /(?<!\w)'(?:[^'\\\n]|\\.){0,2000}'?/.source;
const NUMBER = /(?<![\w./-])-?(?:0x[\da-fA-F]+|\d+(?:\.\d+)?)(?![\w./-])/.source;
const LITERAL = `${NUMBER}|${/\b(?:true|false|null)\b/.source}`;
const HASH_COMMENT = /(?<!\S)#.*/.source;
const C_COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/.source;
const QUOTED = `${DOUBLE_QUOTED}|${SINGLE_QUOTED}`;

/** The names of fences, and the patterns of their comments, strings and literals. */
const FAMILIES: [string, string, string, string?][] = [
  ["sh bash zsh shell make makefile dockerfile", HASH_COMMENT, QUOTED],
  ["python py ruby perl yaml yml toml ini", HASH_COMMENT, QUOTED, LITERAL],
  ["c h cpp c++ java js javascript ts typescript go json jsonc", C_COMMENT, QUOTED, LITERAL],
  ["sql", /--.*/.source, QUOTED, LITERAL],
  ["html xml", /<!--[^]*?(?:-->|$)/.source, `(?<==)(?:${QUOTED})`],
  ["elisp emacs-lisp clojure", /;.*/.source, DOUBLE_QUOTED, NUMBER],
];

/** Code in a language that is not listed is only escaped. */
export function highlightOther(code: string, fence: string): string {
  const family = FAMILIES.find(([names]) => names.split(" ").includes(fence));
  if (!family) return escapeHtml(code);
  const [, comment, string, literal = "(?!)"] = family;
  const markup = new HighlightMarkup(code);
  for (const match of code.matchAll(new RegExp(`(${comment})|(${string})|(${literal})|["'&<>]`, "g"))) {
    const end = match.index + match[0].length;
    const tokenClass = match[1] ? "c" : match[2] ? "s" : match[3] ? "n" : undefined;
    if (tokenClass) markup.mark(match.index, end, tokenClass);
    else markup.replace(match.index, end, escapeHtml(match[0]));
  }
  return markup.finish();
}
