// Writes blocks as GitHub-flavoured Markdown. remark-stringify does all the escaping.
import type { BlockContent, Heading, Html, ListItem, Paragraph, PhrasingContent, TableRow } from "mdast";
import remarkGfm from "remark-gfm";
import remarkStringify from "remark-stringify";
import { unified } from "unified";
import type { Entry } from "../../model/documentation.js";
import {
  columnCount,
  handle,
  textOfSpans,
  type FlowBlock,
  type BlockHandlers,
  type TextSpan,
  type SpanStyle,
} from "../flow/blocks.js";
import { anchorsOf } from "../flow/book.js";
import { patternsOf, titleOf } from "../flow/from-entry.js";
import { nest } from "../flow/spans.js";
import { escapeHtml } from "../html/escape.js";

export interface MarkdownContext {
  /** What a link's target becomes. Without one, the link is only its text. */
  urlOf(href: string): string | undefined;
  imageUrl?(src: string): string;
  /** The id that an anchor gets, where anchors are wanted. */
  idOf?(anchor: string): string;
}

/** The names that highlighters know. */
const FENCE_LANGUAGES = new Map([
  ["newlisp", "lisp"],
  ["common-lisp", "lisp"],
  ["autolisp", "lisp"],
]);

const processor = unified()
  .use(remarkGfm, { tablePipeAlign: false })
  .use(remarkStringify, { bullet: "-", rule: "-" })
  .freeze();

export function toMarkdown(blocks: FlowBlock[], context: MarkdownContext): string {
  return processor.stringify({ type: "root", children: nodes(blocks, context) });
}

const HANDLERS: BlockHandlers<MarkdownContext, BlockContent[]> = {
  paragraph: ({ spans }, context) => [paragraph(inline(spans, context))],
  heading: ({ depth, spans, anchors }, context) => [
    ...targets(anchors, context),
    heading(depth, inline(spans, context)),
  ],
  anchors: ({ anchors }, context) => targets(anchors, context),
  code: ({ code, language }) => [
    { type: "code", lang: FENCE_LANGUAGES.get(language) ?? /^[\w+#.-]*/.exec(language)![0], value: code },
  ],
  list: ({ start, items }, context) => [
    list(
      items.map((item) => nodes(item, context)),
      start,
    ),
  ],
  quote: ({ body }, context) => [{ type: "blockquote", children: nodes(body, context) }],
  definitions: ({ items }, context) => [list(items.map(({ term, body }) => definition(term, body, context)))],
  table,
  rule: () => [{ type: "thematicBreak" }],
  syntax: ({ patterns }) => [{ type: "code", lang: "lisp", value: patterns.join("\n") }],
  entries: (block, context) => {
    const title = heading(block.depth, inline(titleOf(block.entries), context));
    return [...targets(anchorsOf(block), context), title, ...nodes(block.body, context)];
  },
  undocumented: ({ entries, notes }, context) => {
    const item = (entry: Entry, i: number): BlockContent[] => {
      const note = notes[i]!.length > 0 ? [text(" — "), ...inline(notes[i]!, context)] : [];
      return [paragraph([...targets(entry.anchors, context), ...separated(patternsOf(entry).map(code)), ...note])];
    };
    return [list(entries.map(item))];
  },
  details: ({ summary, body }, context) => [
    html(`<details><summary>${escapeHtml(summary)}</summary>`),
    ...nodes(body, context),
    html("</details>"),
  ],
};

function nodes(blocks: FlowBlock[], context: MarkdownContext): BlockContent[] {
  return blocks.flatMap((block) => handle(HANDLERS, block, context));
}

function targets(anchors: string[], { idOf }: MarkdownContext): Html[] {
  if (!idOf || anchors.length === 0) return [];
  const escaped = (id: string): string =>
    id.replace(/["&<>\x00-\x1f\x7f-\x9f]/g, (found) => `&#${found.charCodeAt(0)};`);
  return [html([...new Set(anchors)].map((anchor) => `<a id="${escaped(idOf(anchor))}"></a>`).join(""))];
}

function list(items: BlockContent[][], start?: number): BlockContent {
  const isLoose = (item: BlockContent[]): boolean => item.some(({ type }, i) => i > 0 && type !== "list");
  const children = items.map((item): ListItem => ({ type: "listItem", spread: isLoose(item), children: item }));
  return { type: "list", ordered: start !== undefined, start, spread: items.some(isLoose), children };
}

function definition(term: TextSpan[], body: FlowBlock[], context: MarkdownContext): BlockContent[] {
  const lead = inline(term, context);
  const [first, ...rest] = nodes(body, context);
  if (first?.type === "paragraph") return [paragraph([...lead, text(": "), ...first.children]), ...rest];
  return first ? [paragraph(lead), first, ...rest] : [paragraph(lead)];
}

function table(block: FlowBlock<"table">, context: MarkdownContext): BlockContent[] {
  const cell = (spans: TextSpan[]): PhrasingContent[] =>
    inline(spans, context).map((node) => (node.type === "break" ? html("<br>") : node));
  const row = (cells: TextSpan[][]): TableRow => ({
    type: "tableRow",
    children: cells.map((spans) => ({ type: "tableCell", children: cell(spans) })),
  });
  // A table in Markdown always has a header.
  const header = block.hasHeader ? [] : [Array.from({ length: columnCount(block) }, () => [])];
  return [{ type: "table", children: [...header, ...block.rows].map(row) }];
}

const STYLED: Record<SpanStyle, (children: PhrasingContent[], spans: TextSpan[]) => PhrasingContent[]> = {
  code: (_, spans) => [code(textOfSpans(spans))],
  var: (children) => [{ type: "emphasis", children }],
  em: (children) => [{ type: "emphasis", children }],
  strong: (children) => [{ type: "strong", children }],
  del: (children) => [{ type: "delete", children }],
  sub: (children) => [html("<sub>"), ...children, html("</sub>")],
  sup: (children) => [html("<sup>"), ...children, html("</sup>")],
};

function inline(spans: TextSpan[], { urlOf, imageUrl }: MarkdownContext): PhrasingContent[] {
  return nest<PhrasingContent>(spans, {
    leaf: ({ text: value, image }) => {
      if (image) return { type: "image", url: imageUrl?.(image) ?? image, alt: value };
      return value === "\n" ? { type: "break" } : text(value);
    },
    styled: (style, children, run) => STYLED[style](children, run),
    linked: ({ href }, children) => {
      const url = urlOf(href);
      return url === undefined ? children : [{ type: "link", url, children }];
    },
  });
}

function separated(parts: PhrasingContent[]): PhrasingContent[] {
  return parts.flatMap((part) => [text(", "), part]).slice(1);
}

function heading(depth: number, children: PhrasingContent[]): Heading {
  return { type: "heading", depth: Math.min(depth, 6) as Heading["depth"], children };
}

function paragraph(children: PhrasingContent[]): Paragraph {
  return { type: "paragraph", children };
}

function text(value: string): PhrasingContent {
  return { type: "text", value };
}

function code(value: string): PhrasingContent {
  return { type: "inlineCode", value };
}

function html(value: string): Html {
  return { type: "html", value };
}
