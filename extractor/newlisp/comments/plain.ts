// Tells the documentation in a comment without tags from banners, licences and code that is commented out.
import { termOf } from "../code/forms.js";
import {
  dedent,
  FENCE,
  indentOf,
  isBlank,
  isRule,
  openParentheses,
  RESULT_MARKER,
  type Line,
} from "../../markup/lines.js";
import { readsLikeProse } from "../../markup/prose-detection.js";
import type { CommentLine, Run } from "./runs.js";
import { nameInSyntax } from "../../tags/call-patterns.js";

const LICENCE =
  /copyright\s*(?:\(c\)|©|\d{4}|by\b)|(?:^|\s)(?:\(c\)|©) ?\d{4}|all rights reserved|permission is hereby granted|permission to use, copy|is free software|without any\s+warranty|general\s+public\s+licen[cs]e|spdx-license|licen[cs]ed under|provided\b.{0,60}\bas is\b|redistributions? (?:and use|of source|in binary)|above copyright notice|apache\.org\/licenses|applicable law or agreed|may be used to\s+endorse|\b(?:MIT|BSD|ISC) licen[cs]e/is;
const REMINDER = /^\s*(?:TODO|FIXME|XXX|HACK)\b|^\W{0,80}(?:eof|end of file)\W{0,80}$/i;
const DECORATION = "-=*#;_+~/─━═";

/**
 * Takes the heading off a run: `;--- Lists ---`, a few words between rules, or a lone `;;; Lists`. Such a frame may
 * also hold the description of `subject`, which is defined right below, or the title of the file that the run opens.
 */
export function splitHeading(run: Run, subject: string | undefined, opensFile: boolean): { title?: string; rest: Run } {
  const { lines } = run;
  const at = lines.findIndex(({ text }) => /[\p{L}\p{N}]/u.test(text));
  const line = lines[at];
  if (!line || line.text.length > 200) return { rest: run };
  const isDecoration = ({ text, marker }: CommentLine): boolean => isRule(text) || (text === "" && marker.length > 4);
  const next = lines.findIndex(({ text }, index) => index > at && /[\p{L}\p{N}]/u.test(text));
  const end = next < 0 ? lines.length : next;
  const title = undecorated(line.text).replace(/^!|:$/g, "");
  const isAlone = subject === undefined && next < 0;
  const isFramed = lines.slice(at + 1, end).some(isDecoration) || (isAlone && lines.slice(0, at).some(isDecoration));
  const isShort = isAlone || next >= 0 || title.split(" ").length < 3;
  const isMarked = isBanner(line) || (!opensFile && ((isFramed && isShort) || (isAlone && line.marker.length > 2)));
  if (!isMarked) return { rest: run };
  const isTitle = title.length <= 70 && !/^[(@]|[.,;]$|^(end|eof)\b|\.lsp\b/i.test(title) && !LICENCE.test(title);
  const namesSubject = subject !== undefined && title.split(/[\s:()]+/).includes(termOf(subject));
  if (!isTitle || namesSubject) return { rest: run };
  return { title, rest: { ...run, lines: lines.slice(end), line: lines[end]?.line ?? run.endLine } };
}

/** Whether a line is a title with decoration on its own line. */
function isBanner({ text }: Line): boolean {
  return /^\s*[-=*#_~─━═]{3,}\s*[\p{L}\p{N}]/u.test(text);
}

/** The lines of `run` that are documentation of `subject`, or of the file if there is none. Others become blank. */
export function documentationIn(run: Pick<Run, "lines">, subject?: string): Line[] {
  const texts = dedent(run.lines.map(({ text }) => text));
  const lines = run.lines.map(({ line }, index) => ({ text: texts[index]!, line }));
  let fenced = false;
  const open = lines.filter((line) => {
    const isFence = FENCE.test(line.text) && line.text.includes("`");
    if (isFence) fenced = !fenced;
    return !isFence && !fenced;
  });
  for (const line of open)
    line.text = isRule(line.text) ? "" : isBanner(line) ? undecorated(line.text) : unboxed(line.text);
  for (const paragraph of paragraphsOf(open)) {
    blankLicence(paragraph);
    if (REMINDER.test(paragraph[0]!.text)) blank(paragraph);
  }
  blankCode(open, subject);
  const first = open.find(({ text }) => text !== "");
  // A name alone is a title, and the entry has one.
  if (first && subject !== undefined && [subject, termOf(subject)].includes(first.text.trim())) first.text = "";
  return lines;
}

function undecorated(text: string): string {
  const isFiller = (character: string): boolean =>
    character === " " || character === "\t" || DECORATION.includes(character);
  let start = 0;
  let end = text.length;
  while (start < end && isFiller(text[start]!)) start++;
  while (end > start && isFiller(text[end - 1]!)) end--;
  // The signs of `C++` or `*debug*` touch their word.
  const touching = /^[+*#]{1,2}(?=\s|$)/.exec(text.slice(end))?.[0] ?? "";
  return text.slice(start, end) + touching;
}

/** Without the right edge of a box. */
function unboxed(text: string): string {
  return /\s[;#*]{1,4}$/.test(text.slice(-6)) ? text.replace(/[;#*]{1,4}$/, "").trimEnd() : text;
}

function paragraphsOf(lines: Line[]): Line[][] {
  const paragraphs: Line[][] = [[]];
  for (const line of lines) {
    if (isBlank(line.text)) paragraphs.push([]);
    else paragraphs.at(-1)!.push(line);
  }
  return paragraphs.filter((paragraph) => paragraph.length > 0);
}

function blank(lines: Line[]): void {
  for (const line of lines) line.text = "";
}

/** A licence reaches to the end of its paragraph, but a title may stand before it, and a notice may be one line. */
function blankLicence(paragraph: Line[]): void {
  if (!LICENCE.test(paragraph.map(({ text }) => text).join(" "))) return;
  const isNotice = ({ text }: Line): boolean =>
    /^\s*(copyright\b|\(c\)|©|spdx-|licen[cs]e:|all rights reserved)/i.test(text);
  const others = paragraph.filter((line) => !isNotice(line));
  const firstNotice = paragraph.findIndex(isNotice);
  if (LICENCE.test(others.map(({ text }) => text).join(" "))) blank(paragraph.slice(Math.max(firstNotice, 0)));
  else blank(paragraph.filter(isNotice));
}

function blankCode(lines: Line[], subject: string | undefined): void {
  let before: Line | undefined;
  let keptLast = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (!line.text.trimStart().startsWith("(")) {
      const isFragment = /\)$/.test(line.text) && openParentheses(line.text) < 0 && !readsLikeProse(line.text);
      if (isFragment && !before) line.text = "";
      if (!isBlank(line.text)) [before, keptLast] = [line, false];
      continue;
    }
    let end = index + 1;
    for (let open = openParentheses(line.text); open > 0 && end < lines.length; end++)
      open += openParentheses(lines[end]!.text);
    const form = lines.slice(index, end);
    const isIntroduced =
      before !== undefined && (/:$|^\s*@example/.test(before.text) || indentOf(line.text) > indentOf(before.text));
    keptLast ||= isIntroduced;
    if (!keptLast && !isDocumentation(form, lines[end], subject, before !== undefined)) blank(form);
    index = end - 1;
  }
}

/** Whether lines that start with a parenthesis are an example, a call pattern or a remark, rather than old code. */
function isDocumentation(
  form: Line[],
  next: Line | undefined,
  subject: string | undefined,
  followsText: boolean,
): boolean {
  const text = form.map((line) => line.text.trim()).join(" ");
  const operator = termOf(nameInSyntax(text));
  if (/^(def\w*|define-macro|set[qf]?|constant|macro|context|load|import)$/.test(operator)) return false;
  if (RESULT_MARKER.test(text) || /^\s*;?\s*[=-]>/.test(next?.text ?? "")) return true;
  const hasWordsBehind = !/\)\s*(;.*)?$/.test(text.slice(-200)) && openParentheses(text) <= 0;
  if (hasWordsBehind) return true;
  const hasText = followsText || readsLikeProse(next?.text ?? "");
  if (subject !== undefined && operator === termOf(subject)) return hasText && !next?.text.startsWith("(");
  return followsText && /^\([^("]*\)$/.test(text) && text.split(" ").length > 3 && readsLikeProse(text);
}
