// Tells the documentation in a comment without tags from banners, licences and code that is commented out.
import { withoutFrames } from "../../markup/frames.js";
import { HAS_WORD, spellsName } from "../../markup/headings.js";
import { blankLicences, blankReminders } from "../../markup/notices.js";
import {
  dedentLines,
  indentOf,
  isBlank,
  openParentheses,
  outsideCode,
  RESULT_MARKER,
  type Line,
} from "../../markup/lines.js";
import { readsLikeProse } from "../../markup/prose-detection.js";
import { nameInSyntax } from "../../tags/call-patterns.js";
import { termOf } from "../code/forms.js";

const DEFINING = /^(?:def(?!ault)\w*|define-macro|set[qf]?|constant|macro|context|load|import)$/;
const OPERATOR =
  /^(?:print\w*|display\w*|push|pop|inc|dec|exit|if|when|unless|let\w*|begin|map|apply|sleep|list|string|replace|debug|trace|dolist)$/;
const CLOSING =
  /^\W{0,80}(?:eof|end|end of (?:file|(?:[\w-]+ ){0,3}(?:functions|helpers|routines|section|definitions)))\W{0,80}$/i;
/** A header or the first line of a message, JSON, XML, or a row of escaped bytes. */
const DATA =
  /^\s*(?:[A-Z]\w*(?:-[A-Z]\w*)+: (?:\w+\/\S+$|.*(?:; \w+=|\\r\\n))|(?:[A-Z]+ \S+ )?HTTP\/\d\.\d|\[? ?\{ ?"[^"]*" ?:.*[}\]]$|<\?xml |(?:\\\w{1,3}){4}\S*$)/;

/** Those of a comment's lines that are documentation of `subject`, or of the file if there is none. Others become blank. */
export function documentationIn(comment: Line[], subject?: string): Line[] {
  const lines = withoutFrames(dedentLines(comment.map(({ text, line }) => ({ text, line }))));
  const open = outsideCode(lines);
  blankLicences(open);
  blankReminders(open);
  for (const line of open) if (CLOSING.test(line.text)) line.text = "";
  blankCode(open, subject);
  // Sample data and bare signs say nothing without words around them.
  if (lines.every(({ text }) => !HAS_WORD.test(text) || DATA.test(text))) return [];
  const first = lines.find(({ text }) => text !== "");
  // A name alone is a title, and the entry has one.
  if (first && subject !== undefined && isOnlyName(first, subject, lines)) first.text = "";
  // The title of a file is its description.
  if (first && (subject === undefined || first.text === "" || isLast(first, lines))) first.isTitle = false;
  // A frame may have been what stood furthest left.
  return dedentLines(lines);
}

/** `make board` above `make-board` is the description, if there is no other. */
function isOnlyName(line: Line, subject: string, lines: Line[]): boolean {
  const text = line.text.trim();
  if (text.startsWith("(") || !spellsName(text, subject)) return false;
  const next = lines[lines.indexOf(line) + 1]?.text ?? "";
  return !text.includes(" ") || (!isLast(line, lines) && (line.isTitle === true || !/^\s*\p{Ll}/u.test(next)));
}

function isLast(line: Line, lines: Line[]): boolean {
  return lines.findLast(({ text }) => text !== "") === line;
}

function blankCode(lines: Line[], subject: string | undefined): void {
  let before: Line | undefined;
  let keptLast = false;
  let blanked = 0;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (!line.text.trimStart().startsWith("(")) {
      const isFragment = line.text.endsWith(")") && openParentheses(line.text) < 0 && !readsLikeProse(line.text);
      if (isFragment && !before) line.text = "";
      if (isBlank(line.text)) continue;
      before = line;
      keptLast = false;
      continue;
    }
    let end = index + 1;
    for (let open = openParentheses(line.text); open > 0 && end < lines.length; end++)
      open += openParentheses(lines[end]!.text);
    if (before && isRemark(line.text)) continue;
    const form = lines.slice(index, end);
    const isIntroduced =
      before !== undefined &&
      (/:$|^\s*> \(|^\s*(?:@example|(?:usage|examples?): *\()/i.test(before.text) ||
        indentOf(line.text) > indentOf(before.text));
    keptLast ||= isIntroduced;
    if (!keptLast && !isDocumentation(form, lines[end], subject, before !== undefined)) {
      // The words above an old function are about that one.
      const isOwner = subject !== undefined && definesOther(line.text, subject);
      for (let at = isOwner ? blanked : index; at < end; at++) lines[at]!.text = "";
      if (isOwner) blanked = end;
    }
    index = end - 1;
  }
}

function definesOther(code: string, subject: string): boolean {
  const name = /^\s*\(define(?:-macro)? +\(([^\s()]+)/.exec(code)?.[1];
  return name !== undefined && termOf(name) !== termOf(subject);
}

/** Words in parentheses, which may never be closed. */
function isRemark(text: string): boolean {
  const operator = /^\s*\((\p{L}+),? \p{L}+,? \p{L}+[^("{]*$/u.exec(text)?.[1];
  return operator !== undefined && !OPERATOR.test(operator) && !DEFINING.test(operator);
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
  if (DEFINING.test(operator)) return false;
  if (RESULT_MARKER.test(text.replace(/"[^"]*"|\{[^{}]*\}/g, '""')) || /^\s*;?\s*[=-]>/.test(next?.text ?? ""))
    return true;
  const hasWordsBehind = !/\)\s*(;.*)?$/.test(text.slice(-200)) && openParentheses(text) <= 0;
  if (hasWordsBehind) return true;
  const hasText = followsText || readsLikeProse(next?.text ?? "");
  if (subject !== undefined && operator === termOf(subject)) return hasText && !next?.text.startsWith("(");
  return followsText && /^\(\p{L}+,? [^("'{]*\)$/u.test(text) && !OPERATOR.test(operator) && readsLikeProse(text);
}
