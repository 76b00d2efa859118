// The ways to write a block of code in running text.
import type { CodeBlock } from "../../../model/prose.js";
import { FENCE, indentOf, isBlank, joinLines, openParentheses, RESULT_MARKER, type Line } from "../lines.js";
import { readsLikeProse } from "../prose-detection.js";
import { decodeEntities } from "./entities.js";

/** A block, if it is not empty, and the index of the line after it. */
export interface FoundCode {
  block?: CodeBlock;
  next: number;
}

export const BULLET = /^[ \t]*(?:[-*+•]|(\d{1,3})[.)])[ \t]+(?=\S)/;
const HAS_MARKUP = /@link\s|<\/?(?:[bip]|tt|em|br|pre|li|[uo]l|h\d|t[rd]|table)\/?>/i;
const LOOKS_LIKE_CODE = /^\s*(?:\([^\sA-Z]|\(\w+:|[>$] )|\S {3,}\S/;

/** The block of code that starts at `lines[start]`, if one does. */
export function codeAt(lines: readonly Line[], start: number): FoundCode | undefined {
  if (!/^[\s`~(>]/.test(lines[start]!.text)) return undefined;
  return fenced(lines, start) ?? indented(lines, start) ?? callWithResult(lines, start) ?? session(lines, start);
}

function fenced(lines: readonly Line[], start: number): FoundCode | undefined {
  const [, fence, info] = FENCE.exec(lines[start]!.text) ?? [];
  if (fence === undefined) return undefined;
  const end = endOf(lines, start + 1, (text) => !text.trimStart().startsWith(fence));
  const words = info!.split(/[\s,]+/);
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
    (text) => text.startsWith("(") && RESULT_MARKER.test(text) && openParentheses(text) === 0 && !/<\w+>/.test(text),
  );
  return end > start ? { block: blockOf(lines.slice(start, end)), next: end } : undefined;
}

/** A copy of the prompt needs none either, and reaches to a blank line. */
function session(lines: readonly Line[], start: number): FoundCode | undefined {
  if (!/^\s*> \([^\s)]/.test(lines[start]!.text) || HAS_MARKUP.test(lines[start]!.text)) return undefined;
  const end = endOf(lines, start, (text) => !isBlank(text) && !HAS_MARKUP.test(text));
  return { block: blockOf(lines.slice(start, end)), next: end };
}

/** What stands between `<pre>` and `</pre>`, from `line` on. */
export function preformatted(content: string, line: number): CodeBlock | undefined {
  const lines = content
    .replace(/<br ?\/?>/gi, "\n")
    .replace(/<(b|i|em|tt|code|strong)>([^<]*)<\/\1>/gi, "$2")
    .split("\n");
  const block = blockOf(lines.map((text, index) => ({ text, line: line + index })));
  return block && { ...block, code: decodeEntities(block.code) };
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
