// Gathers comments into runs: comments on consecutive lines, with no code between them.
import type { Comment, LineMap } from "../../../interpreter/reader/syntax-tree.js";
import type { Line } from "../../markup/lines.js";

export interface CommentLine extends Line {
  /** The semicolons or hashes before `text`. */
  marker: string;
}

export interface Run {
  lines: CommentLine[];
  line: number;
  endLine: number;
  start: number;
  end: number;
  /** Whether it stands inside a form. */
  nested: boolean;
  /** Whether it starts behind code on the same line. */
  trailing: boolean;
  /** The line of the next code, looking past other comments. Infinity if there is none. */
  nextCodeLine: number;
}

/** A shebang, or a line that an editor or version control reads or writes. */
const FOR_A_TOOL = /^#!|-\*-.*-\*-|^[;#]+\s*(?:vim?: |Time-stamp: |\$(?:Id|Header|Revision|Date)\b.*\$\s*$)/;
const VISIBLE = /\S/g;

export function runsOf(source: string, comments: Comment[], lines: LineMap): Run[] {
  const runs: Run[] = [];
  let column = 0;
  for (const { start, end, text, depth } of comments) {
    const { line, column: ownColumn } = lines.positionAt(start);
    const trailing = ownColumn > 1 && source.slice(start - ownColumn + 1, start).trim() !== "";
    let run = runs.at(-1);
    // A comment behind code goes on only in comments that are about as far to the right.
    if (!run || trailing || run.endLine !== line - 1 || (run.trailing && ownColumn < column - 1)) {
      run = { lines: [], line, endLine: line, start, end, nested: depth > 0, trailing, nextCodeLine: Infinity };
      runs.push(run);
      column = ownColumn;
    }
    let width = 1;
    while (text[width] === text[0]) width++;
    const isForTool = text.length < 200 && FOR_A_TOOL.test(text);
    run.lines.push({ marker: text.slice(0, width), text: isForTool ? "" : text.slice(width).trimEnd(), line });
    run.endLine = line;
    run.end = end;
  }
  findNextCode(runs, source, lines);
  return runs;
}

function findNextCode(runs: Run[], source: string, lines: LineMap): void {
  for (let index = runs.length - 1; index >= 0; index--) {
    const run = runs[index]!;
    const next = runs[index + 1];
    VISIBLE.lastIndex = run.end;
    const at = VISIBLE.exec(source)?.index;
    if (at !== undefined) run.nextCodeLine = at === next?.start ? next.nextCodeLine : lines.lineAt(at);
  }
}
