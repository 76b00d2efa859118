// The lines `syntax: (name …)`. Editions put them in `h4` or in `b`, wrap them, and run them together.
import type { Element, Nodes } from "hast";
import { BLOCK_TAGS } from "../model/prose.js";
import type { SyntaxItem } from "./items.js";
import { collapseSpaces, countLineEnds, findElement, lineOf } from "./markup.js";

const LABEL = "(?:syntaxe?|sintaxis|sintaxe|sintassi|синтаксис|構文|文法|書式|语法|語法|구문) ?[:：]";
const STARTS_WITH_LABEL = new RegExp(`^\\s*${LABEL}`, "i");
const LABELS = new RegExp(`(?<![\\w-])${LABEL}`, "gi");
const HOLDERS: ReadonlySet<string> = new Set(["h3", "h4", "h5", "b", "strong", "p"]);

/** The syntax lines that `holder` consists of, if it is such an element. */
export function syntaxLinesOf(holder: Element): SyntaxItem[] | undefined {
  if (!HOLDERS.has(holder.tagName) || !STARTS_WITH_LABEL.test(firstWords(holder))) return undefined;
  if (findElement(holder, ({ tagName }) => BLOCK_TAGS.has(tagName))) return undefined;
  const source = sourceLines(holder);
  const labels = [...source.matchAll(LABELS)];
  let line = lineOf(holder);
  const items = labels.map(({ 0: label, index }, nth): SyntaxItem => {
    line += countLineEnds(source.slice(labels[nth - 1]?.index ?? 0, index));
    const pattern = collapseSpaces(source.slice(index + label.length, labels[nth + 1]?.index));
    return { type: "syntax", label, pattern, line };
  });
  const isPattern = holder.tagName === "p" ? /^\(.*[)\]]$|^\S+$/ : /^\(|^\S+$/;
  return items.every(({ pattern }) => isPattern.test(pattern)) ? items : undefined;
}

/** The name that a call pattern calls. */
export function calledName(pattern: string): string {
  return /^\(?\s*([^\s()]*)/.exec(pattern)![1]!;
}

function firstWords(node: Nodes): string {
  if (node.type === "text") return node.value.trimStart();
  for (const child of "children" in node ? node.children : []) {
    const words = firstWords(child);
    if (words !== "") return words;
  }
  return "";
}

/** The text with the line ends of the file: a `br` is only a space. */
function sourceLines(node: Nodes): string {
  if (node.type === "text") return node.value;
  if (node.type !== "element") return "";
  return node.tagName === "br" ? " " : node.children.map(sourceLines).join("");
}
