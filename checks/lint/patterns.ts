// Reads call patterns, which people write in many ways.
import type { Entry } from "../../model/documentation.js";

const TYPE_PREFIX =
  /^(str|string|int|num|number|float|list|lst|sym|bool|exp|expr|func|fn|ctx|context|array|obj|dbl)-(?=.)/;
/** `(f void)` and `(f ())`, as in other languages. */
const NO_ARGUMENTS = /(?<=^\(\S+) (?:void|none|\(\))\)$/;
/** The end of `[width = 80]`. */
const DEFAULT_VALUE = /(?<=\[[^\s[\]]{1,80}) = (?:"[^"]*"|[^\s[\]]+)/g;

export function isMethodCall(pattern: string): boolean {
  return /^\(\s*:/.test(pattern);
}

/**
 * For each pattern, the arguments of its longest call; a list among them is `(`. Undefined for one that is no call.
 * Only the file's `lines` show that `<file name>` is one argument, as a pattern has lost its angle brackets.
 */
export function callsOf({ syntax, params, commentLine = 1 }: Entry, lines: string[]): (string[] | undefined)[] {
  const written = lines.slice(commentLine - 1, commentLine - 1 + syntax.length).join("\n");
  const names = [...params.map(({ name }) => name), ...(written.match(/(?<=<)\w[^<>\n]{0,80}(?=>)/g) ?? [])];
  const phrases = names.filter((name) => /^[^,]+ [^,]+$/.test(name));
  return syntax.map((pattern) => argumentsOf(pattern, phrases));
}

function argumentsOf(pattern: string, phrases: string[]): string[] | undefined {
  // A name in brackets may hold spaces.
  const call = pattern
    .replace(/^\([^\s[]*\[[^\]]*\]/, "(name")
    .replace(NO_ARGUMENTS, ")")
    .replace(DEFAULT_VALUE, "");
  const joined = phrases.reduce((text, phrase) => text.replaceAll(phrase, phrase.replace(/[ ()]/g, "-")), call);
  const tokens = joined.replace(/\s*\|\s*/g, "|").match(/"[^"]*"|\{[^}]*\}|[()]|[^\s()[\]]+/g) ?? [];
  if (tokens[0] !== "(") return undefined;
  const items: string[] = [];
  let depth = 0;
  let isAlternative = false;
  for (const token of tokens) {
    if (token === ")" && --depth === 0) break;
    if (depth === 1 && !isAlternative && !/^(\)|'|\|.*|\.{2,}|…|,)$/.test(token)) items.push(token);
    if (token === "(") depth++;
    isAlternative = token.endsWith("|");
  }
  return items.slice(1);
}

/** A parameter's name without what only documentation adds to it: `width` for `<int-width>`. */
export function stemOf(name: string): string {
  return name
    .replace(/^[<'_]+|>$/g, "")
    .toLowerCase()
    .replace(TYPE_PREFIX, "");
}
