// The flow: a page as a plain run of paragraphs, lists, tables and code.
//
// HTML allows nearly any nesting, and text, roff, Vim help and Markdown do not. So the model is first reduced to these
// few blocks, with white space collapsed and control characters gone. A format is then one small handler a block.
import type { Entry } from "../../model/documentation.js";

/** Named after the HTML elements. */
export type SpanStyle = "code" | "var" | "em" | "strong" | "del" | "sub" | "sup";

export interface SpanLink {
  /** As it would be written in the page's HTML file. */
  href: string;
  /** The author wrote a name as inline code, and no link. */
  implied?: boolean;
}

/** A stretch of text in one style. */
export interface TextSpan {
  /** Has single spaces only. A line break is a span of its own, whose text is `\n`. */
  text: string;
  /** The outermost first. */
  styles: readonly SpanStyle[];
  /** Neighbours in one link share the object. */
  link?: SpanLink;
  /** The address of a picture, which the text describes. */
  image?: string;
}

export interface Blocks {
  paragraph: { spans: TextSpan[] };
  /** Depth 1 is the title of a module. */
  heading: { depth: number; spans: TextSpan[]; anchors: string[] };
  /** Links may point at the next block. */
  anchors: { anchors: string[] };
  code: { code: string; language: string };
  /** Only a numbered list has a start. */
  list: { start?: number; items: FlowBlock[][] };
  quote: { body: FlowBlock[] };
  definitions: { items: { term: TextSpan[]; body: FlowBlock[] }[] };
  /** A row may have fewer cells than the widest. */
  table: { hasHeader: boolean; rows: TextSpan[][][] };
  rule: object;
  syntax: { patterns: string[] };
  /** Names that share their documentation. */
  entries: { depth: number; entries: Entry[]; body: FlowBlock[] };
  /** A compact list of call patterns. Each entry has a note, which may be empty, on how it relates to others. */
  undocumented: { entries: Entry[]; notes: TextSpan[][] };
  /** Folded where the format can fold. */
  details: { summary: string; body: FlowBlock[] };
}

export type FlowBlock<Type extends keyof Blocks = keyof Blocks> = { [T in Type]: { type: T } & Blocks[T] }[Type];

export type BlockHandlers<Context, Result> = { [T in keyof Blocks]: (block: FlowBlock<T>, context: Context) => Result };

export function handle<Type extends keyof Blocks, Context, Result>(
  handlers: BlockHandlers<Context, Result>,
  block: FlowBlock<Type>,
  context: Context,
): Result {
  return handlers[block.type](block, context);
}

export function innerBlocks(block: FlowBlock): FlowBlock[] {
  if (block.type === "list") return block.items.flat();
  if (block.type === "definitions") return block.items.flatMap(({ body }) => body);
  return "body" in block ? block.body : [];
}

export function textOfSpans(spans: TextSpan[]): string {
  return spans.map(({ text }) => text).join("");
}

export function columnCount({ rows }: FlowBlock<"table">): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 0);
}

/** Whether a block announces the next, as a heading and "For example:" do. */
export function isLeadIn(block: FlowBlock | undefined): boolean {
  return block?.type === "heading" || (block?.type === "paragraph" && textOfSpans(block.spans).endsWith(":"));
}
