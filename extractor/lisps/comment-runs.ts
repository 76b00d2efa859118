// Gathers the comments of Common Lisp and Scheme into runs, without their frames and licences.
import { withoutIndentation } from "../markup/customary.js";
import { isDirective, textOfComment } from "../markup/directives.js";
import { bannerOf, isRule, unboxed, withoutFrames } from "../markup/frames.js";
import { blankLicences, blankReminders } from "../markup/notices.js";
import { openParentheses, outsideCode, RESULT_MARKER, type Line } from "../markup/lines.js";
import type { Docstring } from "./definitions.js";
import type { Unit } from "./unit.js";

/** Comments on consecutive lines, or one block comment. */
export interface CommentRun extends Docstring {
  end: number;
  line: number;
  endLine: number;
  /** How many semicolons open it. A block comment counts as three. */
  weight: number;
  /** Whether it starts behind code. */
  trailing: boolean;
  /** Whether a rule, a banner or an empty comment sets its first line off. */
  isFramed: boolean;
}

/** Chibi and SLIB mark the comments that are documentation. */
const DOC_MARKER = /^(?:[>@]|@body)(?= (?!\()|$)/;
/** Emacs and Guile part a file's header from its code so. */
const DIVIDER = /^\s*(?:Commentary|Code):$/;

export function runsOf(unit: Unit): CommentRun[] {
  const runs: (Omit<CommentRun, "value" | "isFramed"> & { lines: string[] })[] = [];
  let lastStart = -1;
  for (const { start, end } of unit.comments) {
    const line = unit.lineAt(start);
    const lineStart = unit.startOfLine(line);
    if (lastStart >= lineStart) continue;
    lastStart = start;
    const trailing = unit.text.slice(lineStart, start).trim() !== "";
    const written = unit.text.slice(start, end);
    const last = runs.at(-1);
    const continues =
      last?.endLine === line - 1 && !trailing && (!last.trailing || unit.columnAt(start) >= unit.columnAt(last.start));
    if (isDirective(written)) {
      if (continues) Object.assign(last, { end, endLine: line });
    } else if (written.startsWith("#|")) {
      const lines = withoutIndentation(written.slice(2, -2).split("\n"), 1);
      runs.push({ start, end, line, endLine: line + lines.length - 1, weight: 3, trailing, lines });
    } else {
      const weight = /^;+/.exec(written)![0].length;
      const text = textOfComment(written, weight).replace(DOC_MARKER, "");
      if (continues && unit.text[last.start] === ";") Object.assign(last, { end, endLine: line }).lines.push(text);
      else runs.push({ start, end, line, endLine: line, weight, trailing, lines: [text] });
    }
  }
  return runs.map(({ lines: written, ...run }) => {
    const texts = unboxed(written.map((text) => (DIVIDER.test(text) ? "" : text.trimEnd())));
    const lines = withoutFrames(texts.map((text, line) => ({ text, line })));
    const first = lines.findIndex(({ text }) => text !== "");
    const isFramed =
      first >= 0 &&
      ((first > 0 && lines[first + 1]?.text === "") ||
        isRule(texts[first + 1] ?? "") ||
        bannerOf(texts[first]!) !== undefined);
    const open = outsideCode(lines);
    blankLicences(open);
    blankReminders(open);
    blankOldCode(open);
    const skipped = lines.findIndex(({ text }) => text !== "");
    const start = skipped <= 0 ? run.start : unit.startOfLine(run.line + skipped);
    // A title is a paragraph of its own.
    const kept = lines.map(({ text, isTitle }, index) => (isTitle && lines[index + 1]?.text ? `${text}\n` : text));
    return { ...run, start, isFramed, value: withoutIndentation(kept, 0).join("\n").trim() };
  });
}

const OLD_CODE = /^\s*(?:#[+-]|\((?:def|let|set|in-package|declaim|display|format|print|use-modules|import|load))/;

/** Code that opens a comment is commented out. Behind words, it is an example. */
function blankOldCode(lines: Line[]): void {
  let open = 0;
  let isInCode = false;
  for (const line of lines) {
    if (line.text === "") continue;
    isInCode =
      open > 0 ||
      (isInCode && /^\s*\(/.test(line.text)) ||
      (OLD_CODE.test(line.text) && !RESULT_MARKER.test(line.text));
    if (!isInCode) return;
    open += openParentheses(line.text);
    line.text = "";
  }
}
