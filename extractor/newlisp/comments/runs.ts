// Gathers comments into runs: comments on consecutive lines, with no code between them.
import type { Comment, LineMap } from "../../../interpreter/reader/syntax-tree.js";
import { isDirective, textOfComment } from "../../markup/directives.js";
import { mayBeBoxed, unboxed } from "../../markup/frames.js";
import { isBlank, type Line } from "../../markup/lines.js";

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

const SPACE = /\s*/y;
/** `(global 'f)` right above the definition of `f`, which a comment looks past. */
const DECLARATION = /\(global '([^\s()]{1,100})\)[ \t]*\n\s?\([\w-]+ \(?'?\1[\s)]/y;

export function runsOf(source: string, comments: Comment[], lines: LineMap): Run[] {
  const runs: Run[] = [];
  const mayHaveBox = new Set<Run>();
  let run: Run | undefined;
  let column = 0;
  for (const { start, end, text, depth } of comments) {
    const { line, column: ownColumn } = lines.positionAt(start);
    const trailing = ownColumn > 1 && !isBlank(source.slice(start - ownColumn + 1, start));
    const isForNldoc = isDirective(text);
    if (isForNldoc && trailing) continue;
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
    run.endLine = line;
    run.end = end;
    if (isForNldoc) continue;
    let width = 1;
    while (width < text.length && text[width] === text[0]) width++;
    const own = { text: textOfComment(text, width), line, marker: text.slice(0, width) };
    run.lines.push(own);
    if (mayBeBoxed(own)) mayHaveBox.add(run);
  }
  findNextCode(runs, source, lines);
  for (const boxed of mayHaveBox) unbox(boxed.lines);
  return runs.filter((each) => each.lines.length > 0);
}

function unbox(lines: Line[]): void {
  // Behind a tag, a semicolon or a star at the end of a line may be an example's.
  if (lines.some(({ text }) => /^\s*@example|<pre>/i.test(text))) return;
  unboxed(lines.map(({ text }) => text)).forEach((text, index) => (lines[index]!.text = text));
}

function findNextCode(runs: Run[], source: string, lines: LineMap): void {
  for (let index = runs.length - 1; index >= 0; index--) {
    const run = runs[index]!;
    const next = runs[index + 1];
    SPACE.lastIndex = run.end;
    SPACE.test(source);
    const at = SPACE.lastIndex;
    if (at === source.length) continue;
    const isComment = at === next?.start;
    run.nextCodeLine = isComment ? next.nextCodeLine : lines.lineAt(at);
    DECLARATION.lastIndex = at;
    if (!isComment) run.gap = run.nextCodeLine - run.endLine - 1;
    // A directive brings its own blank line.
    else if (next.lines.length === 0) run.gap = Math.max(next.line - run.endLine - 1, next.gap);
    if (!isComment && DECLARATION.test(source)) run.nextCodeLine++;
  }
}
