// The ways to write a block of code in running text.
import type { CodeBlock } from "../../../model/prose.js";
import {
  FENCE,
  indentOf,
  isBlank,
  joinLines,
  marginOf,
  openParentheses,
  RESULT_MARKER,
  splitLines,
  type Line,
} from "../lines.js";
import { readsLikeProse } from "../prose-detection.js";
import { decodeEntities } from "./entities.js";

/** A block, if it is not empty, and the index of the line after it. */
export interface FoundCode {
  block?: CodeBlock;
  next: number;
}

export const BULLET = /^[ \t]*(?:[-*+•]|&bull;|(\d{1,3})[.)])[ \t]+(?=\S)/;
const MAY_OPEN_CODE = /^[\s`~(>]/;
const HAS_MARKUP = /@link\s|<\/?(?:[bip]|tt|em|br|pre|li|[uo]l|h\d|t[rd]|table)\/?>/i;
const GAP = /\S {2,}\S/;
const OPENS_ROW = /^\s*[|+]/;
const LOOKS_LIKE_CODE = /^\s*(?:\([^\sA-Z]|\(\w+:|[>$] )|\S {3,}\S/;

/** The block of code that starts at `lines[start]`, if one does. */
export function codeAt(lines: readonly Line[], start: number): FoundCode | undefined {
  if (!MAY_OPEN_CODE.test(lines[start]!.text)) return tableAt(lines, start);
  return (
    fenced(lines, start) ??
    indented(lines, start) ??
    callWithResult(lines, start) ??
    session(lines, start) ??
    introduced(lines, start) ??
    tableAt(lines, start)
  );
}

/** Calls below a line such as `Usage:` need no indentation. Nothing marks them as complete, so they are not run. */
function introduced(lines: readonly Line[], start: number): FoundCode | undefined {
  const before = lines[start - 1]?.text || (lines[start - 2]?.text ?? "");
  if (!before.endsWith(":")) return undefined;
  const isCall = (text: string): boolean => /^\s*\([^\s()]/.test(text) && !HAS_MARKUP.test(text) && !/<\w+>/.test(text);
  const { text: opening } = lines[start]!;
  const isCode =
    /\)\s*(?:;.*|[=-]+>.*)?$/.test(opening.slice(-200)) ||
    (openParentheses(opening) > 0 && /^\s/.test(lines[start + 1]?.text ?? ""));
  if (!isCall(opening) || !isCode) return undefined;
  let open = 0;
  const end = endOf(lines, start, (text) => {
    const belongs = !isBlank(text) && (open > 0 || isCall(text) || /^\s*(?:;|[=-]+>)|\)\s*;/.test(text));
    open += openParentheses(text);
    return belongs && !HAS_MARKUP.test(text);
  });
  const block = blockOf(lines.slice(start, end));
  return { block: block && { ...block, noRun: true }, next: end };
}

/** Rows whose columns are lined up with spaces or bars, which running text would jumble. */
export function tableAt(lines: readonly Line[], start: number): FoundCode | undefined {
  const first = lines[start]!.text;
  if (start + 1 === lines.length || !(GAP.test(first) || OPENS_ROW.test(first)) || BULLET.test(first)) return undefined;
  const columns = columnsOf(first);
  const isRow = (text: string): boolean =>
    /^\s*[|+].*[|+]$/.test(text) ||
    (!/<\/?\w+>|@link/.test(text) && columnsOf(text).some((column) => columns.includes(column)));
  const end = endOf(lines, start, isRow);
  const block = end - start >= 2 ? blockOf(lines.slice(start, end)) : undefined;
  return block && { block: { ...block, language: "text", noRun: true }, next: end };
}

/** Where words follow a gap, other than the two spaces behind a sentence. */
function columnsOf(text: string): number[] {
  if (text.length > 200) return [];
  return [...text.matchAll(/[^\s.!?] {2,}(?=\S)|\S {3,}(?=\S)/g)].map(({ 0: gap, index }) => index + gap.length);
}

export function fenced(lines: readonly Line[], start: number): FoundCode | undefined {
  const found = FENCE.exec(lines[start]!.text);
  if (!found) return undefined;
  const { 1: fence = "", 2: info = "" } = found;
  const end = endOf(lines, start + 1, (text) => !text.trimStart().startsWith(fence));
  const words = info.split(/[\s,]+/);
  // A row of tildes that nothing closes is a rule or an underline.
  if (end === lines.length && fence[0] === "~") return undefined;
  const language = words.find((word) => word !== "no-run" && /^[\w+#-]+$/.test(word));
  const block = blockOf(lines.slice(start + 1, end));
  return { block: block && { ...block, language, noRun: words.includes("no-run") }, next: end + 1 };
}

function indented(lines: readonly Line[], start: number): FoundCode | undefined {
  const { text } = lines[start]!;
  const indent = indentOf(text);
  if (indent < 2 || BULLET.test(text) || HAS_MARKUP.test(text)) return undefined;
  const before = lines[start - 1]?.text ?? "";
  if (before !== "" && !before.endsWith(":")) return undefined;
  const setOff = before === "" && indent >= 4 && !/[<']/.test(text);
  if (!setOff && !LOOKS_LIKE_CODE.test(text) && (/^\s*[<']/.test(text) || readsLikeProse(text))) return undefined;
  const end = endOf(lines, start, (line) => isBlank(line) || (indentOf(line) >= 2 && !HAS_MARKUP.test(line)));
  return { block: blockOf(lines.slice(start, end)), next: end };
}

/** Lines such as `(f 1) => 2` need no indentation. */
function callWithResult(lines: readonly Line[], start: number): FoundCode | undefined {
  const end = endOf(
    lines,
    start,
    (text) => /^\s*\(/.test(text) && RESULT_MARKER.test(text) && openParentheses(text) === 0 && !/<\w+>/.test(text),
  );
  return end > start ? { block: blockOf(lines.slice(start, end)), next: end } : undefined;
}

/** A copy of the prompt needs none either, and reaches to a blank line. */
function session(lines: readonly Line[], start: number): FoundCode | undefined {
  if (!/^\s*> \([^\s)]/.test(lines[start]!.text) || HAS_MARKUP.test(lines[start]!.text)) return undefined;
  const end = endOf(lines, start, (text) => !isBlank(text) && !HAS_MARKUP.test(text));
  return { block: blockOf(lines.slice(start, end)), next: end };
}

/** What stands between `<pre>` and `</pre>`, from `line` on. `before` is what precedes it in that line. */
export function preformatted(content: string, line: number, before: string): CodeBlock | undefined {
  const lines = splitLines(withoutTags(content), line);
  const first = lines[0]!.text;
  // Code that starts behind the tag is aligned with the lines below it, with the tag, or with the margin.
  const shared = marginOf(lines.slice(1));
  const column = before.length + indentOf(first);
  const isUnderCode = openParentheses(first) > 0 ? [0, 1, 2, 4].includes(shared - column) : shared >= column;
  const isUnderTag = shared === indentOf(before) + indentOf(first);
  const margin = isUnderCode ? column : isUnderTag ? shared : Math.min(shared, indentOf(before));
  lines[0]!.text = isBlank(first) ? "" : " ".repeat(margin) + first.trimStart();
  const joined = joinLines(lines);
  return joined && { code: decodeEntities(joined.text), line: joined.line };
}

function withoutTags(code: string): string {
  if (!code.includes("<")) return code;
  return code
    .replace(/^(\s*)<(code|tt)(?: class="[\w -]*")?>([^]*?)(?:<\/\2>\s*)?$/i, "$1$3")
    .replace(/<br ?\/?>/gi, "\n")
    .replace(/<(b|i|em|tt|code|strong)>([^<]*)<\/\1>/gi, "$2");
}

function blockOf(lines: readonly Line[]): CodeBlock | undefined {
  const joined = joinLines(lines);
  return joined && { code: joined.text, line: joined.line };
}

function endOf(lines: readonly Line[], start: number, belongs: (text: string) => boolean): number {
  let end = start;
  while (end < lines.length && belongs(lines[end]!.text)) end++;
  return end;
}
