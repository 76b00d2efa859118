// The lines of a doc comment, as edits need them.
import type { Document } from "../document.js";

export interface DocCommentLine {
  /** From 0. */
  line: number;
  /** Where `text` starts, behind the semicolons. */
  column: number;
  text: string;
}

const MARKER = /^\s*(?:;+|#+)/;

/** The run of comment lines that holds `line`, or nothing if that is no comment. */
export function commentAround({ lines }: Document, line: number): DocCommentLine[] {
  const isComment = (at: number): boolean => MARKER.test(lines[at] ?? "");
  if (!isComment(line)) return [];
  let first = line;
  while (isComment(first - 1)) first--;
  const run: DocCommentLine[] = [];
  for (let at = first; isComment(at); at++) {
    const column = MARKER.exec(lines[at]!)![0].length;
    run.push({ line: at, column, text: lines[at]!.slice(column) });
  }
  return run;
}

/** The comment before the form at `line`, perhaps with blank lines between. */
export function commentAbove(document: Document, line: number): DocCommentLine[] {
  let last = line - 1;
  while (last >= 0 && document.lines[last]!.trim() === "") last--;
  return commentAround(document, last);
}
