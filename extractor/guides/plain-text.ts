// Guides that have no format of their own, or an old one.
import type { Prose } from "../../model/documentation.js";
import { elementsOf } from "../../model/prose.js";
import { customary } from "../markup/customary.js";
import { FENCE } from "../markup/lines.js";

/** Paragraphs wrap, and what is laid out by hand stays so. Nothing says what its code is, so that is not run. */
export function readPlainText(text: string): Prose {
  const tree = customary(text, 1);
  for (const { tagName, properties } of elementsOf(tree)) if (tagName === "pre") properties.dataNoRun = true;
  return tree;
}

/** Whether a README without an extension is Markdown all the same. */
export function looksLikeMarkdown(text: string): boolean {
  return /^\s{0,80}#{1,6} ?\p{L}[^\n]*\n(?!#)/u.test(text) || (text.includes("\n```") && /\]\(\S/.test(text));
}

/** Markdown once took `#Name` for a heading, and a text that opens so was written then. */
export function withSpacedHeadings(markdown: string): string {
  const isOld = /^\s*#{1,6}\p{L}/u.test(markdown);
  if (!isOld && !/\n\n#{2,6}\p{Lu}/u.test(markdown)) return markdown;
  const unspaced = isOld ? /^#{1,6}(?=[\p{L}`])/u : /^#{2,6}(?=\p{Lu})/u;
  let isFenced = false;
  const lines = markdown.split("\n").map((line) => {
    if (FENCE.test(line)) isFenced = !isFenced;
    return isFenced ? line : line.replace(unspaced, "$& ");
  });
  return lines.join("\n");
}
