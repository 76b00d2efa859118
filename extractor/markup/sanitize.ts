// Turns any HTML tree into prose: harmless, and in the shape that the doc model describes.
import type { Element, ElementContent, Nodes, Root, RootContent } from "hast";
import rehypeSanitize, { defaultSchema, type Options as Schema } from "rehype-sanitize";
import type { Prose } from "../../model/documentation.js";
import { codeBlock, prose, text, textOf } from "../../model/prose.js";
import { CALLOUT_KINDS, calloutOf } from "./callouts.js";
import { simplifyMathematics } from "./mathematics.js";
import { referenceOf } from "./references.js";

/** Deeper markup is shown as plain text, since everything that walks prose recurses. */
export const MAX_MARKUP_DEPTH = 100;

/** Markup beyond a limit. The message says which, and reads on from "it". */
export class MarkupLimitError extends Error {}

export const KEPT_TAGS: ReadonlySet<string> = new Set([
  ...defaultSchema.tagNames!.filter((tag) => tag !== "source" && tag !== "picture"),
  ...["abbr", "caption", "center", "cite", "dfn", "figcaption", "figure", "mark", "small", "u"],
]);

/** Tags that go with all that they hold. Any other that is not kept leaves its content behind. */
export const DROPPED_TAGS = ["head", "iframe", "noscript", "object", "script", "style", "svg", "template", "title"];

const SCHEMA: Schema = {
  ancestors: defaultSchema.ancestors,
  required: defaultSchema.required,
  tagNames: [...KEPT_TAGS],
  strip: DROPPED_TAGS,
  attributes: {
    "*": ["id", "align", "title", "lang", "dir"],
    a: ["href", "name"],
    code: ["className", ["role", "doc"]],
    details: ["open"],
    div: [["className", ...CALLOUT_KINDS]],
    img: ["src", "alt", "width", "height"],
    input: [["type", "checkbox"], ["disabled", true], "checked"],
    ol: ["start"],
    pre: ["className", "dataEval", "dataFenced", "dataOrgLanguage"],
    span: [
      ["className", "title-ref"],
      ["target", /^\*/],
    ],
    td: ["colSpan", "rowSpan"],
    th: ["colSpan", "rowSpan"],
  },
  // Links from other pages point at an author's own ids, so those get no prefix.
  clobber: [],
  protocols: { href: ["http", "https", "mailto", "ftp"], src: ["http", "https", "data"] },
};

/** The line in the page's file for a line of the parsed text. */
export type LineOf = (line: number) => number;

export function sanitize(tree: Root, lineOf: LineOf): Prose {
  checkDepth(tree);
  simplifyMathematics(tree);
  return prose(tidyAll(rehypeSanitize(SCHEMA)(tree).children, lineOf));
}

/** Throws if a tree, of HTML or Markdown, is nested too deeply. */
export function checkDepth(node: object, depth: number = 0): void {
  if (depth > MAX_MARKUP_DEPTH) throw new MarkupLimitError(`is nested more than ${MAX_MARKUP_DEPTH} deep`);
  if ("children" in node) for (const child of node.children as object[]) checkDepth(child, depth + 1);
}

function tidyAll(nodes: RootContent[], lineOf: LineOf): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] => {
    if (node.type === "text") return [text(node.value)];
    return node.type === "element" ? tidy(node, lineOf) : [];
  });
}

const RENAMED = new Map([
  ["tt", "code"],
  ["figure", "div"],
  ["figcaption", "p"],
]);

function tidy(node: Element, lineOf: LineOf): ElementContent[] {
  const line = lineOf(node.position?.start.line ?? 1);
  if (node.tagName === "pre") return [tidyCodeBlock(node, lineOf)];
  const { className, name, ...properties } = node.properties;
  const children = tidyAll(node.children, lineOf);
  const special = calloutOf(node, wordsOf(className), children) ?? referenceOf(node, children, line);
  if (special) return [special];
  // `name` in reStructuredText is a "title reference", but authors mean code.
  const isCode = node.tagName === "span" && wordsOf(className).length > 0;
  const tagName = isCode ? "code" : (RENAMED.get(node.tagName) ?? node.tagName);
  if (name !== undefined) properties.id ??= name;
  if (tagName === "img" && !isImageSource(String(properties.src ?? ""))) return [text(String(properties.alt ?? ""))];
  if (tagName === "img") properties.alt ??= "";
  if (tagName === "a" && properties.href === undefined && properties.id === undefined) return children;
  if (tagName === "a" || tagName === "img" || tagName === "code") properties.dataLine = line;
  return [{ type: "element", tagName, properties, children }];
}

function isImageSource(source: string): boolean {
  return source.startsWith("data:") ? /^data:image\/(png|gif|jpeg|webp)[;,]/.test(source) : source !== "";
}

/** Classes that pandoc adds beside the language's. */
const NOT_A_LANGUAGE = /^(no-run|example|sourceCode|code|numberLines|literal-block)$/;

function tidyCodeBlock(pre: Element, lineOf: LineOf): Element {
  const code = pre.children.find((child): child is Element => child.type === "element" && child.tagName === "code");
  // Pandoc renames Org's `lisp`, which here means the project's own Lisp, to `commonlisp`.
  const words = [pre.properties.dataOrgLanguage, code?.properties.className, pre.properties.className].flatMap(wordsOf);
  const language = words.find((word) => !NOT_A_LANGUAGE.test(word))?.replace(/^language-/, "");
  const block = codeBlock({
    code: codeOf(pre).replace(/\n$/, ""),
    line: lineOf((pre.position?.start.line ?? 1) + (pre.properties.dataFenced === undefined ? 0 : 1)),
    language: language === "no-run" ? undefined : language?.toLowerCase(),
    noRun:
      words.some((word) => /^(language-)?no-run$/.test(word)) || /^(no|never)$/.test(String(pre.properties.dataEval)),
  });
  if (pre.properties.id !== undefined) block.properties.id = pre.properties.id;
  return block;
}

function codeOf(node: Nodes): string {
  if (node.type !== "element") return textOf(node);
  return node.tagName === "br" ? "\n" : node.children.map(codeOf).join("");
}

function wordsOf(value: unknown): string[] {
  return String(value ?? "").match(/[\w+#-]+/g) ?? [];
}
