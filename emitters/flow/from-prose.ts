// Reduces a prose tree to blocks.
import type { Element, RootContent } from "hast";
import { withoutControls } from "../../model/diagnostics.js";
import type { Position, Prose } from "../../model/documentation.js";
import type { Phrase } from "../../model/homonyms.js";
import { BLOCK_TAGS, elementsOf, readCodeBlock, textOf } from "../../model/prose.js";
import { isSafeUrl } from "../../model/urls.js";
import { isLeadIn, type FlowBlock, type Blocks, type TextSpan, type SpanStyle } from "./blocks.js";
import { PLAIN, span, SpanWriter, type Look } from "./spans.js";

export interface FlowContext {
  /** The language of code that names none. */
  language: string;
  /** Whether examples get a label. In a guide or the manual, the text leads up to them. */
  labelsExamples: boolean;
  /** The href of the entry that a name means. */
  hrefOf(name: string, phrase?: Phrase): string | undefined;
  /** The href of the entry that a relation names. */
  entryHref(name: string, file?: string): string | undefined;
  lineHref(position: Position): string | undefined;
}

/** For prose that stands alone, where a name links to nothing. */
export function withoutLinks(language: string = "newlisp"): FlowContext {
  const nowhere = (): undefined => undefined;
  return { language, labelsExamples: true, hrefOf: nowhere, entryHref: nowhere, lineHref: nowhere };
}

export function blocksOf(tree: Prose, context: FlowContext): FlowBlock[] {
  return new Reducer(context).blocks(tree.children, PLAIN);
}

const STYLES = new Map<string, SpanStyle>(
  (
    [
      ["code", "code tt kbd samp"],
      ["var", "var"],
      ["em", "em i u cite dfn ins"],
      ["strong", "strong b mark"],
      ["del", "del s strike"],
      ["sub", "sub"],
      ["sup", "sup"],
    ] as const
  ).flatMap(([style, tags]) => tags.split(" ").map((tag) => [tag, style] as const)),
);

/** A cell that claims more columns or rows than this gets this many. */
const MAX_CELL_SPAN = 50;

type ElementHandler = (node: Element, reducer: Reducer, look: Look) => FlowBlock[];

const BLOCK_HANDLERS = new Map<string, ElementHandler>([
  ...[1, 2, 3, 4, 5, 6].map((depth): [string, ElementHandler] => [`h${depth}`, heading]),
  ["pre", code],
  ["ul", list],
  ["ol", list],
  ["dl", definitions],
  ["table", table],
  ["blockquote", quote],
  ["hr", () => [{ type: "rule" }]],
]);

class Reducer {
  private readonly found: FlowBlock[] = [];
  private readonly paragraph = new SpanWriter();

  /** Where `inline` is set, as in a table cell, a block only starts a new line. */
  constructor(
    readonly context: FlowContext,
    private readonly inline: boolean = false,
  ) {}

  blocks(nodes: RootContent[], look: Look): FlowBlock[] {
    const inner = new Reducer(this.context);
    inner.visitAll(nodes, look);
    inner.endParagraph();
    return inner.found;
  }

  /** The anchors among `nodes` come to stand before the block that the spans are for. */
  spans(nodes: RootContent[], look: Look): TextSpan[] {
    const inner = new Reducer(this.context, true);
    inner.visitAll(nodes, look);
    for (const anchors of inner.found) this.found.push(anchors);
    return inner.paragraph.take();
  }

  keepAnchor({ properties: { id } }: Element): void {
    if (typeof id === "string" && id !== "") this.found.push({ type: "anchors", anchors: [id] });
  }

  /** Whether the last block announces what follows, as "For example:" does. */
  get endsInLeadIn(): boolean {
    return isLeadIn(this.found.findLast(({ type }) => type !== "anchors"));
  }

  private visitAll(siblings: RootContent[], look: Look): void {
    for (let index = 0; index < siblings.length; index++) {
      const node = siblings[index]!;
      if (node.type === "text") this.paragraph.write(node.value, look);
      else if (node.type === "element") this.visit(node, look, { siblings, index });
    }
  }

  private visit(node: Element, look: Look, phrase: Phrase): void {
    const isBlock = BLOCK_TAGS.has(node.tagName);
    if (isBlock) this.endParagraph();
    this.keepAnchor(node);
    const handler = this.inline ? undefined : BLOCK_HANDLERS.get(node.tagName);
    if (handler) for (const block of handler(node, this, look)) this.found.push(block);
    else this.visitInline(node, look, phrase);
    if (isBlock) this.endParagraph();
  }

  private visitInline(node: Element, look: Look, phrase: Phrase): void {
    const { tagName, properties } = node;
    if (tagName === "br") return this.paragraph.atLineStart ? this.endParagraph() : this.paragraph.breakLine();
    if (tagName === "input") return this.paragraph.write(properties.checked ? "[x] " : "[ ] ", look);
    if (tagName === "img")
      return this.paragraph.write(String(properties.alt || "image"), look, safeUrl(properties.src));
    const inner = this.lookInside(node, look, phrase);
    if (tagName === "q") this.paragraph.write("“", look);
    this.visitAll(node.children, inner);
    if (tagName === "q") this.paragraph.write("”", look);
    if (tagName === "td" || tagName === "th") this.endParagraph();
  }

  private lookInside(node: Element, look: Look, phrase: Phrase): Look {
    const href = node.tagName === "a" ? safeUrl(node.properties.href) : undefined;
    if (href) return { styles: look.styles, link: { href } };
    const style = STYLES.get(node.tagName);
    if (!style || look.styles.includes(style)) return look;
    const implied = style === "code" && !look.link ? this.context.hrefOf(textOf(node), phrase) : undefined;
    return { styles: [...look.styles, style], link: implied ? { href: implied, implied: true } : look.link };
  }

  private endParagraph(): void {
    if (this.inline) return this.paragraph.breakLine();
    const spans = this.paragraph.take();
    if (spans.length > 0) this.found.push({ type: "paragraph", spans });
  }
}

function safeUrl(url: unknown): string | undefined {
  return typeof url === "string" && isSafeUrl(url) ? url.trim().replace(/[\x00-\x20\x7f-\x9f]/g, encodeURI) : undefined;
}

function childElements(node: Element): Element[] {
  return node.children.filter((child) => child.type === "element");
}

function heading(node: Element, reducer: Reducer, look: Look): FlowBlock[] {
  const spans = reducer.spans(node.children, look).map((span) => (span.text === "\n" ? { ...span, text: " " } : span));
  return spans.length === 0 ? [] : [{ type: "heading", depth: Number(node.tagName[1]), spans, anchors: [] }];
}

function code(node: Element, reducer: Reducer): FlowBlock[] {
  for (const inner of elementsOf(node)) reducer.keepAnchor(inner);
  const { code: written, example, language = reducer.context.language } = readCodeBlock(node);
  const trimmed = withoutControls(written).trimEnd();
  const firstLine = trimmed.lastIndexOf("\n", trimmed.search(/\S/)) + 1;
  if (trimmed === "") return [];
  const block: FlowBlock = { type: "code", code: trimmed.slice(firstLine), language };
  if (!example || !reducer.context.labelsExamples || reducer.endsInLeadIn) return [block];
  return [{ type: "paragraph", spans: [span("Example:", "strong")] }, block];
}

function quote(node: Element, reducer: Reducer, look: Look): FlowBlock[] {
  const body = reducer.blocks(node.children, look);
  return body.length === 0 ? [] : [{ type: "quote", body }];
}

/** Splits children before each element with one of `tags`. What strays between two stays with the first. */
function partsOf(children: RootContent[], tags: string[]): RootContent[][] {
  const parts: RootContent[][] = [[]];
  for (const child of children) {
    if (child.type === "element" && tags.includes(child.tagName)) parts.push([]);
    parts.at(-1)!.push(child);
  }
  return parts;
}

function list(node: Element, reducer: Reducer, look: Look): FlowBlock[] {
  const [stray = [], ...items] = partsOf(node.children, ["li"]).map((part) => reducer.blocks(part, look));
  const { start } = node.properties;
  const first = typeof start === "number" && Number.isInteger(start) && start >= 0 && start < 1e8 ? start : 1;
  if (items.length === 0) return stray;
  return [...stray, { type: "list", start: node.tagName === "ol" ? first : undefined, items }];
}

function definitions(node: Element, reducer: Reducer, look: Look): FlowBlock[] {
  const [stray = [], ...parts] = partsOf(node.children, ["dt"]);
  const items = parts.map(([term, ...rest]) => ({
    term: reducer.spans([term!], look),
    body: reducer.blocks(rest, look),
  }));
  const before = reducer.blocks(stray, look);
  return items.length === 0 ? before : [...before, { type: "definitions", items }];
}

function table(node: Element, reducer: Reducer, look: Look): FlowBlock[] {
  const inner = elementsOf(node);
  // A table that holds code, headings or tables is there for the layout, and its cells read well one after another.
  if (inner.some(({ tagName }) => /^(pre|table|h\d)$/.test(tagName))) return reducer.blocks(node.children, look);
  const captions = inner.filter(({ tagName }) => tagName === "caption");
  for (const part of inner) if (/^t(r|head|body|foot)$/.test(part.tagName)) reducer.keepAnchor(part);
  const cells = inner
    .filter(({ tagName }) => tagName === "tr")
    .map(childElements)
    .filter((row) => row.length > 0);
  const rows = gridOf(cells, (cell) => reducer.spans([cell], look));
  const hasHeader = cells.length > 1 && cells[0]!.every(({ tagName }) => tagName === "th");
  const isEmpty = rows.every((row) => row.every((cell) => cell.length === 0));
  return [...reducer.blocks(captions, look), ...(isEmpty ? [] : [{ type: "table" as const, hasHeader, rows }])];
}

/** Leaves empty cells where a cell spans columns or rows, so that the others stay in their columns. */
function gridOf(rows: Element[][], spansOf: (cell: Element) => TextSpan[]): Blocks["table"]["rows"] {
  const extent = (value: unknown): number => Math.min(Math.max(Number(value) || 1, 1), MAX_CELL_SPAN);
  const takenUntilRow: number[] = [];
  return rows.map((cells, rowNumber) => {
    const row: TextSpan[][] = [];
    for (const cell of cells) {
      while ((takenUntilRow[row.length] ?? 0) > rowNumber) row.push([]);
      for (let i = 0; i < extent(cell.properties.colSpan); i++) {
        takenUntilRow[row.length] = rowNumber + extent(cell.properties.rowSpan);
        row.push(i === 0 ? spansOf(cell) : []);
      }
    }
    return row;
  });
}
