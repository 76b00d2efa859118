// Aligns a table in columns, wrapping its cells where it would be too wide.
import { displayWidth, spaces, tabStopFrom } from "./width.js";
import { fill, wordsOf, type Piece, type Word } from "./wrap.js";

const GAP = 2;
/** A column is padded to this at most, so that one huge word does not widen every row. */
const MAX_WORD_WIDTH = 100;

export interface TableLayout {
  indent: number;
  /** The room after the indent. */
  width: number;
  hasHeader: boolean;
  /** A column with hidden markup ends in a tab, which aligns the next whether the markup is shown or not. */
  hidesPartOf?: (text: string) => boolean;
}

interface Column {
  /** The widths of its longest word and its longest line. */
  least: number;
  most: number;
  endsInTab: boolean;
}

/** Where a column stands. */
interface TableSlot {
  start: number;
  width: number;
  endsInTab: boolean;
}

export function tableLines(rows: Piece[][][], layout: TableLayout): string[] {
  const words = rows.map((row) => row.map((cell) => wordsOf(cell, Math.floor(layout.width / row.length) - GAP)));
  const slots = fitted(columnsOf(words, layout), layout);
  const padded = (text: string, column: number): string => {
    const { start, endsInTab } = slots[column]!;
    const padding = (slots[column + 1]?.start ?? 0) - start - displayWidth(text);
    return endsInTab ? `${text}${spaces(padding - 1)}\t` : text + spaces(Math.max(padding, 1));
  };
  const join = (parts: string[]): string => spaces(layout.indent) + parts.map(padded).join("");
  return words.flatMap((row, rowNumber) => {
    const cells = row.map((cell, column) => fill(cell, slots[column]!.width));
    const height = cells.reduce((most, cell) => Math.max(most, cell.length), 0);
    const lines = Array.from({ length: height }, (_, i) => join(cells.map((cell) => cell[i] ?? "")));
    return layout.hasHeader && rowNumber === 0 ? [...lines, join(slots.map(({ width }) => "-".repeat(width)))] : lines;
  });
}

function columnsOf(rows: Word[][][], { hidesPartOf }: TableLayout): Column[] {
  const columns: Column[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => {
      const column = (columns[i] ??= { least: 0, most: 0, endsInTab: false });
      let line = 0;
      for (const word of cell) {
        line = word.gap === "\n" || line === 0 ? word.width : line + word.gap.length + word.width;
        column.least = Math.max(column.least, Math.min(word.width, MAX_WORD_WIDTH));
        column.most = Math.max(column.most, line);
        if (hidesPartOf?.(word.text)) column.endsInTab = true;
      }
    });
  }
  return columns;
}

/** Every column gets its longest word. The widest columns give way first. */
function fitted(columns: Column[], { indent, width: room }: TableLayout): TableSlot[] {
  const cappedAt = (cap: number): TableSlot[] => {
    let next = indent;
    return columns.map(({ least, most, endsInTab }) => {
      const slot = { start: next, width: Math.max(least, Math.min(most, cap)), endsInTab };
      next += slot.width + GAP;
      if (endsInTab) next = tabStopFrom(next);
      return slot;
    });
  };
  const widest = columns.reduce((greatest, { most }) => Math.max(greatest, most), 0);
  for (let cap = Math.min(room, widest); ; cap--) {
    const slots = cappedAt(cap);
    const { start, width } = slots.at(-1)!;
    if (start + width <= indent + room || cap === 0) return slots;
  }
}
