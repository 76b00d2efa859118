// Writes a hast tree as SXML that real newLISP can read.
import type { Element, Properties, Root, RootContent } from "hast";
import { find, html } from "property-information";
import { BLOCK_TAGS, element } from "../../model/prose.js";
import { stringLiterals } from "./strings.js";

export interface SxmlStyle {
  /** Writes `(a ((href "x")) …)` instead of `(a (@ (href "x")) …)`. */
  plainAttributes?: boolean;
}

/** With the blocks, these are the elements next to which white space means nothing. */
const STRUCTURE_TAGS = new Set("html head body title meta link base style script td th colgroup col".split(" "));
const VERBATIM_TAGS = new Set("pre textarea style script listing xmp".split(" "));
/** newLISP refuses a symbol of more than 255 bytes. */
const MAX_SYMBOL_LENGTH = 250;
const MAX_INDENT = 16;

/** One bare tree, without the doctype and comments. A fragment is put inside `html` and `body`. */
export function toSxml(tree: Root, style: SxmlStyle = {}): string {
  const nodes = tree.children.filter((node) => node.type === "element" || node.type === "text");
  const root = nodes.find((node): node is Element => node.type === "element" && node.tagName === "html");
  const output: string[] = [];

  const write = (node: Element, depth: number, inVerbatim: boolean): void => {
    const isVerbatim = inVerbatim || VERBATIM_TAGS.has(node.tagName);
    const children = contentOf(node);
    output.push(`(${symbol(node.tagName)}${attributes(node.properties, style)}`);
    children.forEach((child, i) => {
      if (typeof child !== "string") {
        output.push(startsLine(child) && !isVerbatim ? `\n${" ".repeat(Math.min(depth + 1, MAX_INDENT))}` : " ");
        return write(child, depth + 1, isVerbatim);
      }
      const isPadding =
        /^[ \t\n\f]*$/.test(child) && startsLine(children[i - 1] ?? node) && startsLine(children[i + 1] ?? node);
      if (isVerbatim || !isPadding) output.push(` ${stringLiterals(child).join(" ")}`);
    });
    output.push(")");
  };
  write(root ?? element("html", [element("body", nodes)]), 0, false);
  return `${output.join("")}\n`;
}

/** Elements and strings. Text on both sides of a comment becomes one string. */
function contentOf(node: Element): (Element | string)[] {
  const content: (Element | string)[] = [];
  for (const child of (node.content ?? node).children as RootContent[]) {
    if (child.type === "element") content.push(child);
    if (child.type !== "text") continue;
    const before = typeof content.at(-1) === "string" ? (content.pop() as string) : "";
    content.push(before + child.value);
  }
  return content;
}

function startsLine(node: Element | string): boolean {
  return typeof node !== "string" && (BLOCK_TAGS.has(node.tagName) || STRUCTURE_TAGS.has(node.tagName));
}

function attributes(properties: Properties, { plainAttributes }: SxmlStyle): string {
  const pairs = Object.entries(properties).flatMap(([property, value]) => {
    if (value === undefined || value === null || value === false) return [];
    const { attribute, commaSeparated } = find(html, property);
    const text = Array.isArray(value) ? value.join(commaSeparated ? ", " : " ") : value === true ? "" : String(value);
    return `(${symbol(attribute)} ${stringLiterals(text).join(" ")})`;
  });
  if (pairs.length === 0) return "";
  return plainAttributes ? ` (${pairs.join(" ")})` : ` (@ ${pairs.join(" ")})`;
}

/** Ill-formed HTML has any character in its names. A colon would make a context, so it becomes a dot, as in `xml-parse`. */
function symbol(name: string): string {
  const plain = name.replaceAll(":", ".").replace(/[^\w.-]/g, "_");
  // At the head of a list, these words would make it a function.
  const isOrdinary = /^[a-z_]/i.test(plain) && !/^(lambda|fn)(-macro)?$/.test(plain);
  return (isOrdinary ? plain : `_${plain}`).slice(0, MAX_SYMBOL_LENGTH);
}
