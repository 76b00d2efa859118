// Which part of a call pattern an argument stands for.
import type { Span } from "../../../interpreter/reader/syntax-tree.js";

export interface ParsedSyntax {
  parameters: Span[];
  /** The parameters that `...` repeats. */
  repeated?: { first: number; count: number };
}

const TOKEN = /"[^"]*"|\{[^}]*\}|[()[\]|]|\.{2,}|…|(?:[^\s()[\]|.…]|\.(?!\.))+/g;

/** A list within the pattern is one parameter, and so are the alternatives `a | b`. */
export function readPattern(text: string): ParsedSyntax {
  const items: Span[] = [];
  /** How many items stood before each bracket that is open, and before the one that closed last. */
  const brackets: number[] = [];
  let closed: number | undefined;
  let repeated: ParsedSyntax["repeated"];
  let [depth, continues] = [0, false];
  for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
    const end = start + token.length;
    if (depth > 1) items.at(-1)!.end = end;
    else if (depth === 1 && token === "[") brackets.push(items.length);
    else if (depth === 1 && token === "]") closed = brackets.pop();
    else if (depth === 1 && /^(\.\.|…)/.test(token)) {
      const group = closed ?? brackets.findLast((before) => before < items.length) ?? items.length - 1;
      const first = Math.max(group, 1);
      if (first < items.length) repeated = { first: first - 1, count: items.length - first };
    } else if (depth === 1 && token !== ")") {
      // The built-in `|` is a head, and joins nothing.
      const isBar = token === "|" && items.length > 1;
      if (continues || isBar) items.at(-1)!.end = end;
      else items.push({ start, end });
      continues = isBar || token === "'";
      closed = undefined;
    }
    if (token === "(") depth++;
    else if (token === ")" && --depth === 0) break;
  }
  return { parameters: items.slice(1), repeated };
}

/** Arguments and parameters count from 0. Undefined if the pattern takes no such argument. */
export function parameterFor(argument: number, { parameters, repeated }: ParsedSyntax): number | undefined {
  if (repeated && argument >= repeated.first) return repeated.first + ((argument - repeated.first) % repeated.count);
  return argument >= 0 && argument < parameters.length ? argument : undefined;
}
