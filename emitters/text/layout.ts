// Lays blocks out in lines of fixed width. Plain text, the terminal and Vim help differ only in their dialect.
import type { Entry } from "../../model/documentation.js";
import { handle, type FlowBlock, type BlockHandlers, type TextSpan } from "../flow/blocks.js";
import { patternsOf } from "../flow/from-entry.js";
import { label, paragraph } from "../flow/labels.js";
import { tableLines } from "./table.js";
import { displayWidth, spaces, tabStopFrom } from "./width.js";
import { wrap, type Piece } from "./wrap.js";

export interface Dialect {
  pieces(spans: TextSpan[]): Piece[];
  heading(block: FlowBlock<"heading">, frame: TextFrame): string[];
  entries(block: FlowBlock<"entries">, frame: TextFrame): string[];
  syntaxLine(pattern: string): string;
  codeLine(line: string): string;
  /** The lines that mark a place to link to. */
  anchors?(anchors: string[], frame: TextFrame): string[];
  /** Adds an entry's marks to its lines in a compact list. */
  listed?(entry: Entry, lines: string[], frame: TextFrame): string[];
  /** Whether text holds markup that the screen does not show. */
  hidesPartOf?(text: string): boolean;
}

/** The part of the line that a block may use. */
export interface TextFrame {
  dialect: Dialect;
  indent: number;
  /** The last column. */
  width: number;
}

const STEP = 4;
/** Deep nesting overruns the last column rather than leave less than this. */
const MIN_ROOM = 12;
/** A longer term gets a line of its own. */
const MAX_TERM_WIDTH = 20;

const HANDLERS: BlockHandlers<TextFrame, string[]> = {
  paragraph: ({ spans }, frame) => wrapped(frame.dialect.pieces(spans), frame),
  heading: (block, frame) => frame.dialect.heading(block, frame),
  anchors: ({ anchors }, frame) => frame.dialect.anchors?.(anchors, frame) ?? [],
  code: ({ code }, { dialect, indent }) => {
    // Tabs keep their alignment only if the code starts at a tab stop.
    const margin = spaces(code.includes("\t") ? tabStopFrom(indent + STEP) : indent + STEP);
    return code.split("\n").map((line) => margin + dialect.codeLine(line));
  },
  list,
  quote: ({ body }, frame) => layOut(body, indented(frame, STEP)),
  definitions,
  table,
  rule: (_, frame) => [spaces(frame.indent) + "-".repeat(Math.min(roomIn(frame), 80))],
  syntax: ({ patterns }, { dialect, indent }) =>
    patterns.map((pattern) => spaces(indent) + dialect.syntaxLine(pattern)),
  entries: (block, frame) => frame.dialect.entries(block, frame),
  undocumented: ({ entries, notes }, frame) =>
    entries.flatMap((entry, i) => {
      const lines = patternsOf(entry).map((pattern) => spaces(frame.indent + STEP) + pattern);
      const note = wrapped(frame.dialect.pieces(notes[i]!), indented(frame, 2 * STEP));
      return [...(frame.dialect.listed?.(entry, lines, frame) ?? lines), ...note];
    }),
  details: ({ summary, body }, frame) => [
    ...layOut([paragraph(label(summary))], frame),
    "",
    ...layOut(body, indented(frame, 2)),
  ],
};

/** The lines of `blocks`, with a blank line between two, and none before or after. */
export function layOut(blocks: FlowBlock[], frame: TextFrame, isTight: boolean = false): string[] {
  const lines: string[] = [];
  let previous: FlowBlock | undefined;
  for (const block of blocks) {
    const own = handle(HANDLERS, block, frame);
    if (own.length === 0) continue;
    if (previous && previous.type !== "anchors" && !isTight) lines.push("");
    for (const line of own) if (line !== "" || lines.length > 0) lines.push(line.trimEnd());
    previous = block;
  }
  return lines;
}

export function indented(frame: TextFrame, by: number): TextFrame {
  return { ...frame, indent: frame.indent + by };
}

export function roomIn({ indent, width }: TextFrame): number {
  return Math.max(width - indent, MIN_ROOM);
}

export function wrapped(pieces: Piece[], frame: TextFrame): string[] {
  const margin = spaces(frame.indent);
  return wrap(pieces, roomIn(frame)).map((line) => margin + line);
}

/** Whether blocks are one paragraph with at most lists below it, which read best without blank lines. */
function isShort(blocks: FlowBlock[]): boolean {
  return blocks.filter(({ type }) => type !== "list" && type !== "anchors").length <= 1;
}

function list({ start, items }: FlowBlock<"list">, frame: TextFrame): string[] {
  const markerOf = (i: number): string => (start === undefined ? "*" : `${start + i}.`);
  const markerWidth = markerOf(items.length - 1).length + 2;
  const isTight = items.every(isShort);
  return items.flatMap((item, i) => {
    const lines = hanging(markerOf(i).padStart(markerWidth), item, frame, markerWidth + 1);
    return i === 0 || isTight ? lines : ["", ...lines];
  });
}

function definitions({ items }: FlowBlock<"definitions">, frame: TextFrame): string[] {
  const termFrame = indented(frame, 2);
  const terms = items.map(({ term }) => wrap(frame.dialect.pieces(term), roomIn(termFrame)));
  const limit = Math.min(MAX_TERM_WIDTH, roomIn(termFrame) / 3);
  const fits = (term: string[]): boolean => term.length === 1 && displayWidth(term[0]!) <= limit;
  const column = terms.filter(fits).reduce((most, [term]) => Math.max(most, displayWidth(term!)), 2) + 2;
  return items.flatMap(({ body }, i) => {
    const term = terms[i]!;
    if (fits(term)) return hanging(term[0]!, body, termFrame, column);
    return [...term.map((line) => spaces(termFrame.indent) + line), ...layOut(body, indented(termFrame, column))];
  });
}

/** Sets `body` off by `offset`, with `marker` in the margin of its first line. */
function hanging(marker: string, body: FlowBlock[], frame: TextFrame, offset: number): string[] {
  const lines = layOut(body, indented(frame, offset), isShort(body));
  const lead = spaces(frame.indent) + marker;
  if (lines.length === 0 || body.find(({ type }) => type !== "anchors")?.type !== "paragraph") return [lead, ...lines];
  lines[0] = lead + spaces(offset - displayWidth(marker)) + lines[0]!.slice(frame.indent + offset);
  return lines;
}

function table({ rows, hasHeader }: FlowBlock<"table">, frame: TextFrame): string[] {
  const { dialect } = frame;
  const inner = indented(frame, 2);
  const cells = rows.map((row) => row.map((cell) => dialect.pieces(cell)));
  return tableLines(cells, { indent: inner.indent, width: roomIn(inner), hasHeader, hidesPartOf: dialect.hidesPartOf });
}
