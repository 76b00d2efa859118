// Manual pages, in the man(7) macros, with tables for tbl.
import { summaryOf } from "../../model/prose.js";
import type { Documentation } from "../../model/documentation.js";
import type { Emitter } from "../emitter.js";
import { handle, textOfSpans, type FlowBlock, type BlockHandlers, type TextSpan } from "../flow/blocks.js";
import { Book, type Sheet } from "../flow/book.js";
import { patternsOf, titleOf } from "../flow/from-entry.js";
import { label } from "../flow/labels.js";
import { singleLine, span } from "../flow/spans.js";
import { withScriptsMarked, withUrls } from "../text/pieces.js";
import { displayWidth, expandTabs } from "../text/width.js";
import { escaped, filledLines, textLine } from "./roff.js";

export const emitMan: Emitter = function* (documentation, options) {
  const book = new Book(documentation, options);
  const summaries = summariesOf(documentation);
  for (const sheets of book.fileGroups) {
    const first = sheets[0]!;
    const section = sheets.some(({ kind }) => kind === "module") ? 3 : 7;
    const summary = summaries.get(first.path) || documentation.project.description || first.title;
    const body = sheets.flatMap((sheet) => lines(sheet.blocks, { book, sheet, isNested: false }));
    const content = [...preamble(first, section, summary, documentation.project.title), ...tidy(body), ""].join("\n");
    yield { path: `${first.path}.${section}`, content };
  }
};

function summariesOf({ pages }: Documentation): Map<string, string> {
  return new Map(
    pages.map(({ path, modules: [module] }) => [
      path,
      module!.description ? summaryOf(module!.description) : module!.name,
    ]),
  );
}

function preamble(sheet: Sheet, section: number, summary: string, project: string): string[] {
  const name = singleLine(sheet.kind === "contents" ? sheet.title : sheet.path.split("/").at(-1)!);
  const title = escaped(name.toUpperCase());
  return [
    // Tells man to run tbl.
    `'\\" t`,
    // The same input must give the same bytes, so there is no date. mandoc, which has no register .x, insists on one.
    ".ds Dt",
    ".if !\\n(.x .ds Dt $Mdocdate$",
    `.TH "${title}" ${section} "\\*(Dt" "" "${escaped(singleLine(project))}"`,
    ".nh",
    ".ad l",
    ".SH NAME",
    ...filledLines([span(`${name} - ${summary}`)]),
  ];
}

interface Context {
  book: Book;
  sheet: Sheet;
  /** Whether the block is indented inside another, which a section heading would end. */
  isNested: boolean;
}

/** The room that a table has on a terminal of 80 columns. */
const TABLE_WIDTH = 68;
/** A column with a longer cell is filled. */
const MAX_UNFILLED_WIDTH = 24;

const HANDLERS: BlockHandlers<Context, string[]> = {
  paragraph: ({ spans }, context) => [".PP", ...filled(spans, context)],
  heading: ({ depth, spans }, { isNested }) => {
    const title = textOfSpans(withScriptsMarked(spans));
    if (isNested || depth > 3) return [".PP", ...filledLines([span(title, "strong")])];
    return [`${depth <= 2 ? ".SH" : ".SS"} "${escaped(title)}"`];
  },
  anchors: () => [],
  code: ({ code }) => [".PP", ".RS 4", ...unfilled(code.split("\n").map((line) => escaped(expandTabs(line)))), ".RE"],
  list: ({ start, items }, context) => {
    const offset = start === undefined ? 3 : String(start + items.length - 1).length + 3;
    const marker = (i: number): string => (start === undefined ? "\\(bu" : `${start + i}.`);
    return items.flatMap((item, i) => [`.IP ${marker(i)} ${offset}`, ...hanging(item, offset, context)]);
  },
  quote: ({ body }, context) => inset(body, 4, context),
  definitions: ({ items }, context) =>
    items.flatMap(({ term, body }) => [
      ".TP 4",
      `\\&${filled(term, context)
        .filter((line) => line !== ".br")
        .join(" ")}`,
      ...hanging(body, 4, context),
    ]),
  table,
  rule: () => [".PP", "* * *"],
  syntax: ({ patterns }) => [
    ".PP",
    ...patterns.flatMap((pattern) => [".br", ...filledLines([span(pattern, "strong")])]).slice(1),
  ],
  entries: ({ entries, body }, context) => {
    return [`.SS "${escaped(textOfSpans(titleOf(entries)))}"`, ...lines(body, { ...context, isNested: true })];
  },
  undocumented: ({ entries, notes }, context) => [
    ".PP",
    ...entries.flatMap((entry, i) => [
      ...unfilled(patternsOf(entry).map(escaped)),
      ...(notes[i]!.length > 0 ? [".RS 4", ...filled(notes[i]!, context), ".RE"] : []),
    ]),
  ],
  details: ({ summary, body }, context) => [".PP", ...filledLines([label(summary)]), ...inset(body, 2, context)],
};

function lines(blocks: FlowBlock[], context: Context): string[] {
  return blocks.flatMap((block) => handle(HANDLERS, block, context));
}

/** A heading starts a paragraph by itself, and unfilled lines need no break between them. */
function tidy(all: string[]): string[] {
  const isIdle = (line: string, i: number): boolean =>
    (line === ".PP" && /^\.S[HS] /.test(all[i - 1] ?? "")) ||
    (line === ".fi" && all[i + 1] === ".nf") ||
    (line === ".nf" && all[i - 1] === ".fi");
  return all.filter((line, i) => !isIdle(line, i));
}

/** Only links that leave the documentation show their target. */
function filled(spans: TextSpan[], { book, sheet }: Context): string[] {
  const shown = withUrls(spans, ({ href, implied }) => {
    const target = implied ? undefined : book.follow(href, sheet);
    return typeof target === "string" ? target : undefined;
  });
  return filledLines(withScriptsMarked(shown.map((each) => ({ ...each, text: each.text.replace(/^\u00a0/, " ") }))));
}

function unfilled(escapedLines: string[]): string[] {
  return [".nf", ...escapedLines.map((line) => textLine(line.trimEnd())), ".fi"];
}

function inset(blocks: FlowBlock[], offset: number, context: Context): string[] {
  const inner = lines(blocks, { ...context, isNested: true });
  return inner.length === 0 ? [] : [`.RS ${offset}`, ...inner, ".RE"];
}

/** The body of a list item, whose first paragraph stands beside the marker. */
function hanging(blocks: FlowBlock[], offset: number, context: Context): string[] {
  const shown = blocks.filter(({ type }) => type !== "anchors");
  const [first, ...rest] = shown;
  if (first?.type !== "paragraph") return ["\\&", ...inset(shown, offset, context)];
  return [...filled(first.spans, context), ...inset(rest, offset, context)];
}

function table(block: FlowBlock<"table">, context: Context): string[] {
  const widths: number[] = [];
  for (const row of block.rows)
    row.forEach((spans, i) => (widths[i] = Math.max(widths[i] ?? 0, displayWidth(textOfSpans(spans)))));
  const fits = widths.reduce((sum, width) => sum + width + 3, 0) <= TABLE_WIDTH;
  const isFilled = widths.map((width) => !fits && width > Math.min(MAX_UNFILLED_WIDTH, TABLE_WIDTH / widths.length));
  const cell = (spans: TextSpan[], column: number): string => {
    const content = filled(spans, context);
    // mandoc obeys no request inside a cell, so a break is a space.
    const words = content.filter((line) => line !== ".br");
    return isFilled[column] && words.length > 0 ? `T{\n${words.join("\n")}\nT}` : `\\&${words.join(" ")}`;
  };
  const rows = block.rows.map((row) => row.map(cell).join("\t"));
  if (block.hasHeader) rows.splice(1, 0, "_");
  // For a terminal, groff lengthens its page by what `.ne` asks for, and would otherwise break the table.
  const need = `.if n .ne ${rows.join("\n").split("\n").length * 2}`;
  return [".PP", need, ".TS", `${isFilled.map((expands) => (expands ? "lx" : "l")).join(" ")}.`, ...rows, ".TE"];
}
