// Aligns a table in columns, wrapping its cells where it would be too wide.
import { displayWidth, spaces } from "./width.js";
import { fill, wordsOf, type Piece, type Word } from "./wrap.js";

const GAP = 2;
/** A column is padded to this at most, so that one huge word does not widen every row. */
const MAX_WORD_WIDTH = 100;

export interface TableLayout {
  width: number;
  hasHeader: boolean;
  /** The width that a line has on the screen, where that is less than its characters'. */
  shownWidth?: (line: string) => number;
}

export function tableLines(rows: Piece[][][], { width, hasHeader, shownWidth = displayWidth }: TableLayout): string[] {
  const words = rows.map((row) => row.map((cell) => wordsOf(cell, Math.floor(width / row.length) - GAP)));
  const widths = columnWidths(words, width);
  const cells = words.map((row) => row.map((cell, column) => fill(cell, widths[column]!)));
  const join = (parts: string[]): string =>
    parts
      .map((part, column) => part + spaces(Math.max(widths[column]! + GAP - shownWidth(part), 1)))
      .join("")
      .trimEnd();
  return cells.flatMap((row, rowNumber) => {
    const height = row.reduce((most, cell) => Math.max(most, cell.length), 0);
    const lines = Array.from({ length: height }, (_, i) => join(row.map((cell) => cell[i] ?? "")));
    return hasHeader && rowNumber === 0 ? [...lines, join(widths.map((count) => "-".repeat(count)))] : lines;
  });
}

/** Every column gets its longest word. The widest columns give way first. */
function columnWidths(rows: Word[][][], width: number): number[] {
  const columns: { least: number; most: number }[] = [];
  for (const row of rows) {
    row.forEach((cell, i) => {
      const column = (columns[i] ??= { least: 0, most: 0 });
      let line = 0;
      for (const word of cell) {
        line = word.gap === "\n" || line === 0 ? word.width : line + word.gap.length + word.width;
        column.least = Math.max(column.least, Math.min(word.width, MAX_WORD_WIDTH));
        column.most = Math.max(column.most, line);
      }
    });
  }
  const room = width - GAP * (columns.length - 1);
  const cappedAt = (cap: number): number[] => columns.map(({ least, most }) => Math.max(least, Math.min(most, cap)));
  let cap = Math.min(
    room,
    columns.reduce((widest, { most }) => Math.max(widest, most), 0),
  );
  while (cap > 0 && cappedAt(cap).reduce((sum, each) => sum + each) > room) cap--;
  return cappedAt(cap);
}
