// A page as a flat sequence of clean items: the step between its markup and the model.
import type { Element, ElementContent } from "hast";
import { element, text } from "../model/prose.js";

export type Item = AnchorItem | HeadingItem | SyntaxItem | BlockItem;

/** Belongs to whatever comes next. */
export interface AnchorItem {
  type: "anchor";
  id: string;
}

export interface HeadingItem {
  type: "heading";
  /** 1 for `h1`. */
  level: number;
  content: ElementContent[];
  centered: boolean;
  /** The text of its `span.function`, if it has one. */
  functionText?: string;
  line: number;
}

export interface SyntaxItem {
  type: "syntax";
  /** `syntax:`, or its translation. */
  label: string;
  pattern: string;
  line: number;
}

export interface BlockItem {
  type: "block";
  element: Element;
}

export function anchorElement(id: string): Element {
  return element("span", [], { id });
}

/** Items as prose. An anchor becomes the `id` of the element after it. */
export function elementsFrom(items: Item[]): Element[] {
  const elements: Element[] = [];
  let waiting: string | undefined;
  for (const item of items) {
    if (item.type === "anchor") {
      if (waiting !== undefined) elements.push(anchorElement(waiting));
      waiting = item.id;
      continue;
    }
    const made = elementFrom(item);
    elements.push(waiting === undefined ? made : { ...made, properties: { ...made.properties, id: waiting } });
    waiting = undefined;
  }
  if (waiting !== undefined) elements.push(anchorElement(waiting));
  return elements;
}

function elementFrom(item: Exclude<Item, AnchorItem>): Element {
  if (item.type === "block") return item.element;
  // A heading that stays in prose is below every chapter and entry.
  if (item.type === "heading") return element(`h${Math.max(item.level, 4)}`, item.content);
  return element("p", [text(`${item.label} `), element("code", [text(item.pattern)])]);
}
