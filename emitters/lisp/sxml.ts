// The SXML format: the manual's own document, or one made from the model.
import type { Element, ElementContent, Root } from "hast";
import { element, prose, text } from "../../model/prose.js";
import type { EmitOptions, Emitter } from "../emitter.js";
import { handle, type FlowBlock, type BlockHandlers, type TextSpan } from "../flow/blocks.js";
import { anchorsOf, Book, type Sheet } from "../flow/book.js";
import { patternsOf, titleOf } from "../flow/from-entry.js";
import { nest } from "../flow/spans.js";
import { toSxml, type SxmlStyle } from "./to-sxml.js";

export interface SxmlOptions extends EmitOptions, SxmlStyle {
  /** The parsed manual, which is written in place of a document made from the model. */
  sourceDocument?: Root;
}

const EXTENSION = ".sxml";

export const emitSxml: Emitter<SxmlOptions> = (documentation, options) => {
  if (options.sourceDocument) {
    const path = `${documentation.pages[0]?.path ?? "manual"}${EXTENSION}`;
    return [{ path, content: toSxml(options.sourceDocument, options) }];
  }
  const book = new Book(documentation, options);
  return book.files(EXTENSION, (sheets) => {
    const head = element("head", [
      element("meta", [], { charSet: "utf-8" }),
      element("title", [text(sheets[0]!.title)]),
    ]);
    const body = sheets.flatMap((sheet) => {
      const content = elements(sheet.blocks, { book, sheet });
      return book.isJoined ? element("section", content, { id: book.idOf({ sheet }) }) : content;
    });
    return toSxml(prose([element("html", [head, element("body", body)])]), options);
  });
};

interface Context {
  book: Book;
  sheet: Sheet;
}

/** Entries are marked up as in the manual, so that a program written for one reads the other. */
const HANDLERS: BlockHandlers<Context, Element[]> = {
  paragraph: ({ spans }, context) => [element("p", inline(spans, context))],
  heading: ({ depth, spans, anchors }, context) => [
    ...targets(anchors, context),
    element(`h${Math.min(depth, 6)}`, inline(spans, context)),
  ],
  anchors: ({ anchors }, context) => targets(anchors, context),
  code: ({ code }) => [element("pre", [text(code)])],
  list: ({ start, items }, context) => [
    element(
      start === undefined ? "ul" : "ol",
      items.map((item) => element("li", elements(item, context))),
      { start: start === 1 ? undefined : start },
    ),
  ],
  quote: ({ body }, context) => [element("blockquote", elements(body, context))],
  definitions: ({ items }, context) => [
    element(
      "dl",
      items.flatMap(({ term, body }) => [element("dt", inline(term, context)), element("dd", elements(body, context))]),
    ),
  ],
  table: ({ hasHeader, rows }, context) => {
    const row = (cells: TextSpan[][], i: number): Element =>
      element(
        "tr",
        cells.map((cell) => element(hasHeader && i === 0 ? "th" : "td", inline(cell, context))),
      );
    return [element("table", rows.map(row))];
  },
  rule: () => [element("hr")],
  syntax: ({ patterns }) => [
    element("h4", patterns.flatMap((pattern) => [element("br"), text(`syntax: ${pattern}`)]).slice(1)),
  ],
  entries: (block, context) => {
    const title = titleOf(block.entries).map(({ text: value, styles }) =>
      styles.includes("code") ? element("span", [text(value)], { className: ["function"] }) : text(value),
    );
    return [...targets(anchorsOf(block), context), element("h2", title), ...elements(block.body, context)];
  },
  undocumented: ({ entries, notes }, context) => {
    const items = entries.flatMap((entry, index) => {
      const note = notes[index]!.length > 0 ? [text(" "), ...inline(notes[index]!, context)] : [];
      return patternsOf(entry).map((pattern, i) => {
        const code = element("code", [text(pattern)]);
        return element("li", i === 0 ? [...targets(entry.anchors, context), code, ...note] : [code]);
      });
    });
    return [element("ul", items, { className: ["undocumented"] })];
  },
  details: ({ summary, body }, context) => [
    element("details", [element("summary", [text(summary)]), ...elements(body, context)]),
  ],
};

function elements(blocks: FlowBlock[], context: Context): Element[] {
  return blocks.flatMap((block) => handle(HANDLERS, block, context));
}

function targets(anchors: string[], { book, sheet }: Context): Element[] {
  return [...new Set(anchors)].map((anchor) => element("a", [], { id: book.idOf({ sheet, anchor }) }));
}

function inline(spans: TextSpan[], { book, sheet }: Context): ElementContent[] {
  return nest<ElementContent>(spans, {
    leaf: ({ text: value, image }) => {
      if (image) return element("img", [], { src: book.imageUrl(image, sheet), alt: value });
      return value === "\n" ? element("br") : text(value);
    },
    styled: (style, children) => [element(style, children)],
    linked: (link, children) => {
      const href = book.url(link.href, sheet, EXTENSION);
      return href === undefined ? children : [element("a", children, { href })];
    },
  });
}
