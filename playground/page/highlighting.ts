// Code as nodes, with the classes that the pages' own blocks have.
import { type TokenKind, tokenize } from "../../interpreter/reader/tokenizer.js";
import { create } from "../../themes/script/dom.js";

const CLASSES: Partial<Record<TokenKind, string>> = { comment: "c", string: "s", integer: "n", float: "n" };
/** Longer code stays plain, or each keystroke would take too long. */
const MOST_CHARACTERS = 50_000;

export interface Highlighted {
  nodes: DocumentFragment;
  /** Each parenthesis and its partner, by the offset of either. */
  pairs: Map<number, Element[]>;
}

export function highlighted(code: string, keywords: ReadonlySet<string>): Highlighted {
  const nodes = new DocumentFragment();
  const pairs = new Map<number, Element[]>();
  const unclosed: { start: number; element: Element }[] = [];
  let copied = 0;
  for (const { kind, start, end } of code.length > MOST_CHARACTERS ? [] : tokenize(code)) {
    const text = code.slice(start, end);
    const isKeyword = kind === "symbol" && keywords.has(text) && code[start - 1] !== ":";
    const tokenClass = isKeyword ? "k" : CLASSES[kind];
    if (tokenClass === undefined && kind !== "open" && kind !== "close") continue;
    const element = create("span", tokenClass ? { class: tokenClass } : {}, text);
    nodes.append(code.slice(copied, start), element);
    copied = end;
    if (kind === "open") unclosed.push({ start, element });
    const opening = kind === "close" ? unclosed.pop() : undefined;
    if (opening) for (const offset of [opening.start, start]) pairs.set(offset, [opening.element, element]);
  }
  nodes.append(code.slice(copied));
  return { nodes, pairs };
}

/** Whether no list or string is still open. */
export function isComplete(code: string): boolean {
  let depth = 0;
  for (const { kind, unclosed } of tokenize(code)) {
    if (unclosed) return false;
    depth += kind === "open" ? 1 : kind === "close" ? -1 : 0;
  }
  return depth <= 0;
}

/** For a new line after this code: two columns to the right of the innermost open list. Within a string, none. */
export function indentationAfter(code: string): string {
  const open: number[] = [];
  for (const { kind, start, unclosed } of tokenize(code)) {
    if (unclosed) return "";
    if (kind === "open") open.push(start);
    else if (kind === "close") open.pop();
  }
  const start = open.at(-1);
  return start === undefined ? "" : `${code.slice(code.lastIndexOf("\n", start) + 1, start).replace(/[^\t]/g, " ")}  `;
}
