// Gathers comments into runs: comments on consecutive lines, with no code between them.
import type { Comment, LineMap } from "../../../interpreter/reader/syntax-tree.js";
import { isDirective, textOfComment } from "../../markup/directives.js";
import { mayBeBoxed, unboxed } from "../../markup/frames.js";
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
  /** How many blank lines part it from that code. Infinity if another comment with words does. */
  gap: number;
}

const VISIBLE = /\S/g;
/** `(global 'f)` right above the definition of `f`, which a comment looks past. */
const DECLARATION = /\(global '([^\s()]{1,100})\)[ \t]*\n\s?\([\w-]+ \(?'?\1[\s)]/y;

export function runsOf(source: string, comments: Comment[], lines: LineMap): Run[] {
  const runs: Run[] = [];
  let column = 0;
  for (const { start, end, text, depth } of comments) {
    const { line, column: ownColumn } = lines.positionAt(start);
    const trailing = ownColumn > 1 && source.slice(start - ownColumn + 1, start).trim() !== "";
    const isForNldoc = isDirective(text);
    if (isForNldoc && trailing) continue;
    let run = runs.at(-1);
    // A comment behind code goes on only in comments that are about as far to the right.
    if (!run || trailing || run.endLine !== line - 1 || (run.trailing && ownColumn < column - 1)) {
      run = {
        lines: [],
        line,
        endLine: line,
        start,
        end,
        nested: depth > 0,
        trailing,
        nextCodeLine: Infinity,
        gap: Infinity,
      };
      runs.push(run);
      column = ownColumn;
    }
    let width = 1;
    while (text[width] === text[0]) width++;
    if (!isForNldoc) run.lines.push({ marker: text.slice(0, width), text: textOfComment(text, width), line });
    run.endLine = line;
    run.end = end;
  }
  findNextCode(runs, source, lines);
  for (const run of runs) {
    if (!run.lines.some(mayBeBoxed)) continue;
    // Behind a tag, a semicolon or a star at the end of a line may be an example's.
    const isVerbatim = run.lines.some(({ text }) => /^\s*@example|<pre>/i.test(text));
    if (!isVerbatim)
      unboxed(run.lines.map(({ text }) => text)).forEach((text, index) => (run.lines[index]!.text = text));
  }
  return runs.filter((run) => run.lines.length > 0);
}

function findNextCode(runs: Run[], source: string, lines: LineMap): void {
  for (let index = runs.length - 1; index >= 0; index--) {
    const run = runs[index]!;
    const next = runs[index + 1];
    VISIBLE.lastIndex = run.end;
    const at = VISIBLE.exec(source)?.index;
    if (at === undefined) continue;
    const isComment = at === next?.start;
    run.nextCodeLine = isComment ? next.nextCodeLine : lines.lineAt(at);
    DECLARATION.lastIndex = at;
    if (!isComment) run.gap = run.nextCodeLine - run.endLine - 1;
    // A directive brings its own blank line.
    else if (next.lines.length === 0) run.gap = Math.max(next.line - run.endLine - 1, next.gap);
    if (!isComment && DECLARATION.test(source)) run.nextCodeLine++;
  }
}
