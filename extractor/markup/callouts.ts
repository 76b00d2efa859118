// Notes and warnings that stand out from the text. Each becomes a quote that opens with its kind, which suits every format.
import type { Element, ElementContent } from "hast";
import { element, text } from "../../model/prose.js";

/** GitHub's alerts, and the classes that pandoc gives to reStructuredText's admonitions and Org's special blocks. */
export const CALLOUT_KINDS = ["note", "tip", "hint", "important", "attention", "warning", "caution", "danger"];

/** `node` as a callout, if it is one. `classes` are its own; `children` are its content, without classes. */
export function calloutOf(node: Element, classes: string[], children: ElementContent[]): Element | undefined {
  if (node.tagName !== "blockquote" && node.tagName !== "div") return undefined;
  const kind = classes.find((name) => CALLOUT_KINDS.includes(name)) ?? takeAlertMark(node, children);
  if (kind === undefined) return undefined;
  const blocks = children.filter((child) => wordsIn(child) !== "" && wordsIn(child)?.toLowerCase() !== kind);
  const label = [element("strong", [text(`${kind[0]!.toUpperCase()}${kind.slice(1)}:`)]), text(" ")];
  const [first] = blocks;
  if (first?.type === "element" && first.tagName === "p") first.children.unshift(...label);
  else blocks.unshift(element("p", label));
  return element("blockquote", blocks, { ...(node.properties.id && { id: node.properties.id }), dataCallout: kind });
}

/** Removes `[!NOTE]` from the start of a quote. */
function takeAlertMark({ tagName }: Element, children: ElementContent[]): string | undefined {
  const opening = children.find((child) => child.type === "element")?.children[0];
  if (tagName !== "blockquote" || opening?.type !== "text") return undefined;
  const [mark, kind] = /^\[!(note|tip|important|warning|caution)\](?:\n|$)/i.exec(opening.value) ?? [];
  if (mark) opening.value = opening.value.slice(mark.length);
  return kind?.toLowerCase();
}

/** The text of a node that holds only text, paragraphs and divisions. */
function wordsIn(node: ElementContent): string | undefined {
  if (node.type !== "element") return node.value.trim();
  const parts = node.tagName === "p" || node.tagName === "div" ? node.children.map(wordsIn) : [undefined];
  return parts.includes(undefined) ? undefined : parts.join("");
}
