// Takes the heading off a comment that has one.
import { bannerOf, isRule } from "../../markup/frames.js";
import { HAS_WORD, isLoneHeading, isTitleLike, namesGroup, sharesWord, spellsName } from "../../markup/headings.js";
import { describesAction } from "../../markup/sentences.js";
import { isTagLine } from "../../tags/parsing.js";
import { termOf } from "../code/forms.js";
import type { Attachments } from "./attachments.js";
import type { CommentLine, Run } from "./runs.js";

const FUNCTIONS =
  /^((?:[\w/-]+ ){0,2})(?:functions|routines|helpers|methods|macros|utilities|accessors|predicates|^tests)(?: \(.*\))?:?$/i;
export const ABOUT_A_CALL = /^\s*(?:returns?|purpose|syntax|in(?:put)?s?|arg(?:ument)?s?|param(?:eter)?s?) *:/i;

/** The first line with words, without its decoration. */
export function firstWordsOf({ lines }: Run): string {
  const text = lines.find((line) => HAS_WORD.test(line.text))?.text.slice(0, 200) ?? "";
  return bannerOf(text)?.title ?? text.trim();
}

/**
 * Parts a file's header from the comment on its first definition, where only their semicolons tell them apart. In a
 * file whose other comments open so too, the first lines are a title.
 */
export function withHeaderApart(runs: Run[], codeStart: number, attachments: Attachments): Run[] {
  const at = runs.findIndex((run) => firstWordsOf(run) !== "");
  const first = runs[at];
  if (!first || first.start > codeStart || !attachments.beside(first) || first.lines.some(isTagLine)) return runs;
  const count = attachments.namedBy(first, firstWordsOf(first)) ? 0 : headerLengthOf(first);
  if (count === 0 || runs.some((run) => run !== first && run.gap === 0 && headerLengthOf(run) > 0)) return runs;
  const { line } = first.lines[count]!;
  const header = { ...first, lines: first.lines.slice(0, count), endLine: line - 1, gap: Infinity };
  return runs.toSpliced(at, 1, header, { ...first, lines: first.lines.slice(count), line });
}

/** How many lines have three or four semicolons, if they have words, and words with fewer follow. */
function headerLengthOf({ lines }: Run): number {
  const start = lines.findIndex(({ text }) => HAS_WORD.test(text));
  const marker = lines[start]?.marker;
  if (marker !== ";;;" && marker !== ";;;;") return 0;
  const end = lines.findIndex(
    (line, at) => at > start && line.marker.length < marker.length && HAS_WORD.test(line.text),
  );
  // An example's result has one semicolon.
  return end < 0 || /^\s*[=-]+>/.test(lines[end]!.text) ? 0 : end;
}

/** Whether a file keeps `;;;` for headings: one stands alone, and code is described with fewer semicolons. */
export function hasHeadingMarker(runs: Run[]): boolean {
  const outer = runs.filter(({ nested, trailing }) => !nested && !trailing);
  return (
    outer.some(({ lines, gap }, at) => at > 0 && gap > 0 && lines.length === 1 && isMarkedTitle(lines[0]!)) &&
    outer.some(({ lines, gap }) => gap === 0 && lines[0]!.marker.length < 3 && !/^\s*\(/.test(lines[0]!.text))
  );
}

function isMarkedTitle({ marker, text }: CommentLine): boolean {
  return marker === ";;;" && /^\s*\p{Lu}[^:]*$/u.test(text) && isTitleLike(text) && !describesAction(text.trim());
}

/**
 * A heading is `;--- Lists ---`, a few words between rules, or a few words that stand alone. But a frame may also hold
 * the description of `subject`, which is defined below, or the title of the file that the run opens.
 */
export function splitHeading(
  run: Run,
  subject: string | undefined,
  opensFile: boolean,
  hasMarker: boolean,
): { title: string; rest: Run } | undefined {
  const { lines } = run;
  const at = lines.findIndex(({ text }) => HAS_WORD.test(text));
  if (at < 0) return undefined;
  const next = lines.findIndex(({ text }, index) => index > at && HAS_WORD.test(text));
  const end = next < 0 ? lines.length : next;
  const banner = bannerOf(lines[at]!.text);
  const isUnderlined = lines.slice(at + 1, end).some(isDecoration);
  const isOverlined = lines.slice(0, at).some(isDecoration);
  const isLabel = next < 0 && subject !== undefined && labelsGroup(lines, lines[at]!, subject, hasMarker);
  if (!isLabel && !banner && !isUnderlined && !isOverlined && (next >= 0 || (run.gap === 0 && subject !== undefined)))
    return undefined;

  const title = (banner?.title ?? lines[at]!.text.trim()).replace(/^!\s*|:$/g, "");
  const rest = { ...run, lines: lines.slice(end), line: lines[end]?.line ?? run.endLine };
  if (!isTitleLike(title) || (subject !== undefined && describes(title, rest, subject))) return undefined;
  const isHeading = (): boolean => {
    if (opensFile) return banner !== undefined && (next < 0 || (namesGroup(title) && run.gap === 0));
    if (isLabel) return true;
    if (banner) return !banner.light || (next < 0 && run.gap > 0);
    // In a frame, a title has a rule or an empty line below it.
    if (next >= 0) return isUnderlined || (next > at + 1 && title.split(" ").length <= 5 && !describesAction(title));
    // A sentence in lower case right above code is a remark on it, whatever its semicolons.
    const isMarked =
      lines[at]!.marker.length > 2 && !(run.gap === 0 && /^[a-z]+(?: \S+){3}/.test(title) && !namesGroup(title));
    if (subject === undefined) return isUnderlined || isOverlined || isMarked || (run.gap > 0 && isPadded(lines));
    if (run.gap === 0) return isUnderlined && (title.split(" ").length < 3 || namesGroup(title));
    return (
      isLoneHeading(title, subject) ||
      (lines.length > 1 && (isOverlined || isUnderlined || isPadded(lines)) && !describesAction(title))
    );
  };
  return isHeading() ? { title, rest } : undefined;
}

/** Right above a definition, a few words are a heading only if they cannot be about that one. */
function labelsGroup(lines: CommentLine[], line: CommentLine, subject: string, hasMarker: boolean): boolean {
  const text = line.text.trim();
  if (hasMarker && lines.length === 1 && isMarkedTitle(line)) return true;
  if (isPadded(lines) && line.marker.length > 2 && /^\p{Lu}/u.test(text) && isLoneHeading(text, subject)) return true;
  const kind = FUNCTIONS.exec(text)?.[1];
  if (kind === undefined || describesAction(text)) return false;
  // `list all functions` may be what the function does.
  const words = kind.split(" ");
  return !(words.length > 2 || /fn|func|method|macro/i.test(subject)) || !sharesWord([words[0]!], subject);
}

function isDecoration({ text, marker }: CommentLine): boolean {
  return isRule(text) || (text === "" && marker.length > 4);
}

/** Scheme's way to frame a heading is an empty comment above and below. */
function isPadded(lines: CommentLine[]): boolean {
  return lines.length === 3 && lines[0]!.text === "" && lines[2]!.text === "";
}

/** Whether a title is that of one definition: it has its name, or shares a closed frame with what describes it. */
function describes(title: string, { lines }: Run, subject: string): boolean {
  if (namesGroup(title) || /\b(?:FUNCTIONS|ROUTINES)$/.test(title)) return false;
  if (spellsName(title, subject) || title.split(/[\s:()]+/).includes(termOf(subject))) return true;
  if (!lines.some(isDecoration)) return false;
  return (
    describesAction(lines[0]!.text.trim()) ||
    lines.some(({ text }) => ABOUT_A_CALL.test(text) || /^\s*(?:author|usage):/i.test(text))
  );
}
