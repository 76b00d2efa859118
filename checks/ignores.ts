// The comments with which an author accepts a finding: `; nldoc: ignore CODE…` and `; nldoc: ignore-file CODE…`.
import { LineMap, parseSyntax, type SyntaxNode } from "../interpreter/reader/syntax-tree.js";
import type { Diagnostic } from "../model/diagnostics.js";

export interface Ignore {
  /** Of the comment itself. */
  line: number;
  codes: string[];
  /** The lines to which it applies. */
  first: number;
  last: number;
}

type Lines = Pick<Ignore, "first" | "last">;

/** A reason may follow the codes, behind anything that is no word, such as `--`. */
const DIRECTIVE = /nldoc:[ \t]*ignore(-file)?(?![\w-])((?:[ \t,]+[a-z][a-z\d-]*)*)/;
const IN_CODE = new RegExp(String.raw`^[;#][;#\s]*${DIRECTIVE.source}`);
const IN_GUIDE = new RegExp(String.raw`(?:<!--|;|^#|^\.\.)\s*${DIRECTIVE.source}`);
const COMMENT = /^\s*[;#]/;
const OPENS_ENTRY = /^\s*[;#]+\s*@syntax\b/;
const FENCE = /^\s*(```|~~~|#\+(begin|end)_)/i;
const WHOLE_FILE = { first: 0, last: Infinity };

/** Leaves out the diagnostics of one file that its text accepts. */
export function withoutIgnored(
  diagnostics: readonly Diagnostic[],
  text: string,
  isGuide: boolean = false,
): Diagnostic[] {
  const byCode = new Map<string, { lines: Set<number>; isWhole: boolean }>();
  for (const { codes, first, last } of diagnostics.length > 0 ? ignoresIn(text, isGuide) : []) {
    for (const code of codes) {
      if (!byCode.has(code)) byCode.set(code, { lines: new Set(), isWhole: false });
      const ignored = byCode.get(code)!;
      if (last === Infinity) ignored.isWhole = true;
      else for (let line = first; line <= last; line++) ignored.lines.add(line);
    }
  }
  return diagnostics.filter(({ code, line }) => !(byCode.get(code)?.isWhole || byCode.get(code)?.lines.has(line)));
}

export function ignoresIn(text: string, isGuide: boolean = false): Ignore[] {
  if (!text.includes("nldoc:")) return [];
  return isGuide ? ignoresInGuide(text.split("\n")) : ignoresInCode(text);
}

function ignoreOf([, isForFile, words]: RegExpExecArray, line: number, scope: () => Lines): Ignore {
  return { line, codes: words!.match(/[^\s,]+/g) ?? [], ...(isForFile ? WHOLE_FILE : scope()) };
}

function ignoresInCode(text: string): Ignore[] {
  const { forms, comments } = parseSyntax(text);
  const map = new LineMap(text);
  const lines = ["", ...text.split("\n")];
  const formEnds = new Map<number, number>();
  const visit = (node: SyntaxNode): void => {
    const line = map.lineAt(node.start);
    formEnds.set(line, Math.max(formEnds.get(line) ?? 0, map.lineAt(node.end - 1)));
    if (node.type === "list") node.items.forEach(visit);
  };
  forms.forEach(visit);
  return comments.flatMap((comment) => {
    const match = IN_CODE.exec(comment.text);
    if (!match) return [];
    const line = map.lineAt(comment.start);
    const isAfterCode = !COMMENT.test(lines[line]!);
    const scope = (): Lines =>
      isAfterCode ? { first: line, last: formEnds.get(line) ?? line } : entryAround(line, lines, formEnds);
    return [ignoreOf(match, line, scope)];
  });
}

/** The comment that a directive stands in or above, and the form that follows it. `lines` count from 1. */
function entryAround(line: number, lines: string[], formEnds: ReadonlyMap<number, number>): Lines {
  const isComment = (at: number): boolean => COMMENT.test(lines[at] ?? "");
  const isDirective = (at: number): boolean => isComment(at) && IN_CODE.test(lines[at]!.trim());
  const opensEntry = (at: number): boolean => OPENS_ENTRY.test(lines[at] ?? "") && !OPENS_ENTRY.test(lines[at - 1]!);
  const skip = (from: number, holds: (at: number) => boolean): number => {
    let at = from;
    while (at < lines.length && holds(at)) at++;
    return at;
  };
  const isBlank = (at: number): boolean => lines[at]!.trim() === "";

  let next = skip(line, isDirective);
  let first = line;
  if (!opensEntry(next)) while (isComment(first - 1) && !opensEntry(first)) first--;
  let hasSyntax = opensEntry(first);
  // A directive that stands alone is for what comes after the blank lines.
  if (skip(first, isDirective) === next) next = skip(next, isBlank);
  for (; isComment(next) && !(hasSyntax && opensEntry(next)); next++) hasSyntax ||= opensEntry(next);
  return { first, last: formEnds.get(skip(next, isBlank)) ?? next - 1 };
}

/** A directive is for the fenced block that holds it, or else for the next paragraph or block. */
function ignoresInGuide(lines: string[]): Ignore[] {
  const ignores: Ignore[] = [];
  let waiting: Ignore[] = [];
  let fenceLine: number | undefined;
  let hasText = false;
  lines.forEach((text, index) => {
    const line = index + 1;
    const match = IN_GUIDE.exec(text);
    const isFence = FENCE.test(text);
    if (isFence) fenceLine = fenceLine === undefined ? line : undefined;
    // A guide that shows how to write a directive for a file does not mean itself.
    if (match && !(match[1] && fenceLine !== undefined)) {
      ignores.push(ignoreOf(match, line, () => ({ first: fenceLine ?? line, last: line })));
      if (!match[1]) waiting.push(ignores.at(-1)!);
    }
    if (waiting.length === 0) return;
    hasText ||= text.slice(0, match?.index).trim() !== "";
    const ends = fenceLine === undefined && hasText && (isFence || text.trim() === "");
    if (!ends && line < lines.length) return;
    for (const ignore of waiting) ignore.last = line;
    [waiting, hasText] = [[], false];
  });
  return ignores;
}
