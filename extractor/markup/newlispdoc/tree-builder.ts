// Builds well-formed prose from tags that come in any order, much as a browser would.
import type { Element, Properties } from "hast";
import type { Prose } from "../../../model/documentation.js";
import { BLOCK_TAGS, element, prose, text } from "../../../model/prose.js";

/** Tags that would nest deeper than this are ignored. */
const MAX_DEPTH = 40;

/** The elements that an element may stand in. The first is supplied when none is open. */
const PARENTS: ReadonlyMap<string, string[]> = new Map([
  ["li", ["ul", "ol"]],
  ["dt", ["dl"]],
  ["dd", ["dl"]],
  ["td", ["tr"]],
  ["th", ["tr"]],
  ["tr", ["tbody", "thead", "tfoot"]],
  ...["tbody", "thead", "tfoot", "caption"].map((part): [string, string[]] => [part, ["table"]]),
]);

/** What is supplied to hold content in an element that cannot hold it directly. */
const HOLDERS: ReadonlyMap<string, string> = new Map([
  ["ul", "li"],
  ["ol", "li"],
  ["dl", "dd"],
  ["tr", "td"],
  ...["table", "tbody", "thead", "tfoot"].map((part): [string, string] => [part, "td"]),
]);

const holdsParagraphs = (tag: string): boolean => tag === "" || tag === "div" || tag === "blockquote";
const holdsBlocks = (tag: string): boolean =>
  holdsParagraphs(tag) || HOLDERS.has(tag) || /^(li|d[dt]|t[dh])$/.test(tag);

export class TreeBuilder {
  private readonly root = element("");
  private readonly stack: Element[] = [this.root];
  private top = this.root;
  /** What parts the next inline content from the last. It is dropped at the edge of a block. */
  private gap: "" | " " | "br" = "";
  private atBlockStart = true;

  /** Whether no element but a paragraph is open. */
  get atTop(): boolean {
    return this.stack.length === 1 || (this.stack.length === 2 && this.top.tagName === "p");
  }

  text(value: string): void {
    if (value === "") return;
    const start = value[0] === " " ? 1 : 0;
    const end = value[value.length - 1] === " " ? value.length - 1 : value.length;
    if (start > 0) this.space();
    if (end <= start) return;
    this.beforeInline();
    this.appendText(value.slice(start, end));
    if (end < value.length) this.space();
  }

  space(): void {
    this.gap ||= " ";
  }

  /** Two in a row part paragraphs. */
  lineBreak(): void {
    if (this.gap === "br") this.endParagraph();
    else this.gap = "br";
  }

  endParagraph(): void {
    const paragraph = this.stack.findLastIndex(({ tagName }) => BLOCK_TAGS.has(tagName));
    if (this.stack[paragraph]?.tagName === "p") this.closeFrom(paragraph);
    else this.gap = "br";
  }

  /** Adds an element that is complete. */
  add(node: Element): void {
    if (BLOCK_TAGS.has(node.tagName)) this.beforeBlock();
    else this.beforeInline();
    this.top.children.push(node);
  }

  open(tag: string, properties: Properties = {}): void {
    if (this.stack.length > MAX_DEPTH) return;
    if (tag === "a") this.close("a");
    const parents = PARENTS.get(tag);
    if (parents) this.returnTo(parents);
    else if (BLOCK_TAGS.has(tag)) this.beforeBlock();
    else this.beforeInline();
    this.push(tag, properties);
  }

  close(tag: string): void {
    const at = this.stack.findLastIndex(({ tagName }) => tagName === tag);
    if (at > 0) this.closeFrom(at);
  }

  isOpen(tag: string): boolean {
    return this.top.tagName === tag || (this.stack.length > 2 && this.stack.some(({ tagName }) => tagName === tag));
  }

  finish(): Prose {
    this.closeFrom(1);
    return prose(this.root.children);
  }

  private returnTo(parents: string[]): void {
    const at = this.stack.findLastIndex(({ tagName }) => parents.includes(tagName));
    const table = this.stack.findLastIndex(({ tagName }) => tagName === "table");
    if (at > 0 && at >= table) this.closeFrom(at + 1);
    else this.open(parents[0]!);
    this.atBlockStart = true;
  }

  private beforeBlock(): void {
    this.closeFrom(this.stack.findLastIndex(({ tagName }) => holdsBlocks(tagName)) + 1);
    this.supplyHolder();
    this.atBlockStart = true;
  }

  private beforeInline(): void {
    if (this.top.tagName !== "p") {
      this.supplyHolder();
      if (holdsParagraphs(this.top.tagName)) this.push("p");
    }
    if (!this.atBlockStart && this.gap === "br") this.top.children.push(element("br"));
    if (!this.atBlockStart && this.gap === " ") this.appendText(" ");
    this.gap = "";
    this.atBlockStart = false;
  }

  private supplyHolder(): void {
    const holder = HOLDERS.get(this.top.tagName);
    if (holder) this.open(holder);
  }

  private appendText(value: string): void {
    const { children } = this.top;
    const last = children.length > 0 ? children[children.length - 1] : undefined;
    if (last?.type === "text") last.value += value;
    else children.push(text(value));
  }

  private push(tag: string, properties: Properties = {}): void {
    const node = element(tag, [], properties);
    this.top.children.push(node);
    this.stack.push((this.top = node));
    if (BLOCK_TAGS.has(tag)) this.atBlockStart = true;
  }

  private closeFrom(depth: number): void {
    while (this.stack.length > depth) {
      const { tagName, children } = this.stack.pop()!;
      this.top = this.stack[this.stack.length - 1]!;
      if (BLOCK_TAGS.has(tagName)) this.atBlockStart = true;
      if (children.length === 0 && tagName !== "td" && tagName !== "th") this.top.children.pop();
    }
  }
}
