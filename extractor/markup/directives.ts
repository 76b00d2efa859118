// Comments that are addressed to a program, and so are no documentation in any Lisp.

const FOR_NLDOC = /^[;#|\s]*nldoc:\s*ignore/;
/** A shebang, or a line that an editor or version control reads or writes. */
const FOR_A_TOOL =
  /^#!|^[;#]+\s*(?:-\*-.*-\*-\s*$|vim?: |Time-stamp: |\$(?:Id|Header|Revision|Date|Source|Author)\b.*\$\s*$|###autoload)/;

const MAY_BE_FOR_A_TOOL = /^(?:#!|[;#]+\s*[vT$#{}])/;

/** Such a comment is read as if its line were not there. */
export function isDirective(comment: string): boolean {
  return FOR_NLDOC.test(comment);
}

/** What a comment says behind its opening semicolons or hashes, without what is for an editor. */
export function textOfComment(comment: string, markerWidth: number): string {
  const text = comment.slice(markerWidth);
  if (!MAY_BE_FOR_A_TOOL.test(comment) && !comment.includes("-*-")) return text.trimEnd();
  // An editor folds what stands between these, under the title behind the first.
  if (/^ ?(?:\{\{\{|\}\}\})/.test(text)) return text.includes("{{{") ? text.replace(/\{\{\{\d?/, "---").trimEnd() : "";
  if (comment.length > 200) return text.trimEnd();
  return FOR_A_TOOL.test(comment)
    ? ""
    : (text.includes("-*-") ? text.replace(/-\*- ?[A-Za-z].*-\*-/, "") : text).trimEnd();
}
