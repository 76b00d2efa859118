// Gathers running text into paragraphs, as a browser would show it.
import type { Element, ElementContent, Properties } from "hast";
import { element, text } from "../model/prose.js";
import { anchorElement, type Item } from "./items.js";

/** An inline element that text stands in. */
export interface InlineStyle {
  tagName: string;
  properties?: Properties;
}

const SPACES = /[ \t\n\r\f\u00a0]{2,}|[\t\n\r\f\u00a0]/g;
/** Japanese and Chinese put no space where a line was wrapped. */
const WRAP_IN_CJK =
  /\n(?<=[\u3001-\u30ff\u4e00-\u9fff\uff01-\uff60]\n)[ \t]*(?=[\u3001-\u30ff\u4e00-\u9fff\uff01-\uff60])/g;

/**
 * Spaces, breaks and anchors wait until something visible follows them. So none is left at the edge of a paragraph
 * or of an inline element, and no element is empty. Two breaks in a row end the paragraph.
 */
export class ParagraphWriter {
  private paragraph: Element | undefined;
  private readonly open: { style: InlineStyle; element: Element }[] = [];
  private space = false;
  private breaks = 0;
  private readonly anchors: string[] = [];

  constructor(private readonly items: Item[]) {}

  text(value: string, styles: InlineStyle[]): void {
    const collapsed = (value.includes("\n") ? value.replace(WRAP_IN_CJK, "") : value).replace(SPACES, " ");
    const spaceBefore = collapsed[0] === " ";
    const spaceAfter = collapsed.endsWith(" ");
    const words = collapsed.slice(spaceBefore ? 1 : 0, spaceAfter ? -1 : undefined);
    if (spaceBefore) this.space = true;
    if (words === "") return;
    this.write(text(words), styles);
    this.space = spaceAfter;
  }

  write(node: ElementContent, styles: InlineStyle[]): void {
    if (this.breaks > 1) this.end();
    let parent = this.paragraph ? this.resume(this.paragraph, styles) : this.begin();
    while (this.open.length < styles.length) {
      const style = styles[this.open.length]!;
      const inner = element(style.tagName, [], style.properties && { ...style.properties });
      append(parent, inner);
      this.open.push({ style, element: inner });
      parent = inner;
    }
    append(parent, node);
    this.space = false;
    this.breaks = 0;
  }

  lineBreak(): void {
    this.breaks++;
  }

  anchor(id: string): void {
    this.anchors.push(id);
  }

  /** Ends the paragraph. Anchors after its last word go to what follows it. */
  end(): void {
    if (this.anchors.length > 0) for (const id of this.anchors.splice(0)) this.items.push({ type: "anchor", id });
    this.paragraph = undefined;
    while (this.open.length > 0) this.open.pop();
  }

  private begin(): Element {
    this.end();
    this.paragraph = element("p");
    this.items.push({ type: "block", element: this.paragraph });
    return this.paragraph;
  }

  /** Closes the styles that have ended, and writes what was waiting. */
  private resume(paragraph: Element, styles: InlineStyle[]): Element {
    let kept = 0;
    while (kept < this.open.length && this.open[kept]!.style === styles[kept]) kept++;
    while (this.open.length > kept) this.open.pop();
    const parent = this.open.at(-1)?.element ?? paragraph;
    if (this.breaks > 0) append(parent, element("br"));
    else if (this.space) append(parent, text(" "));
    if (this.anchors.length > 0) for (const id of this.anchors.splice(0)) append(parent, anchorElement(id));
    return parent;
  }
}

function append(parent: Element, node: ElementContent): void {
  const last = parent.children.at(-1);
  // Most elements have one child, and the first `push` would make room for seventeen.
  if (!last) parent.children = [node];
  else if (last.type === "text" && node.type === "text") last.value += node.value;
  else parent.children.push(node);
}
