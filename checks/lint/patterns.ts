// Reads call patterns, which people write in many ways.
import type { Parameter } from "../../model/documentation.js";

const TYPE_PREFIX =
  /^(str|string|int|num|number|float|list|lst|sym|bool|exp|expr|func|fn|ctx|context|array|obj|dbl)-(?=.)/;

export function isMethodCall(pattern: string): boolean {
  return /^\(\s*:/.test(pattern);
}

/** The arguments of a pattern's longest call; a list among them is `(`. Undefined if the pattern is no call. */
export function argumentsOf(pattern: string, params: Parameter[]): string[] | undefined {
  const phrases = params.map(({ name }) => name).filter((name) => /^[^,]+ [^,]+$/.test(name));
  // A name in brackets may hold spaces.
  const call = pattern.replace(/^\([^\s[]*\[[^\]]*\]/, "(name");
  const joined = phrases.reduce((text, phrase) => text.replaceAll(phrase, phrase.replaceAll(" ", "-")), call);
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
