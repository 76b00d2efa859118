// A file may be full of faults for one reason: it is not, or not only, newLISP. That reason is then all there is to say.
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { looksLikeAutolisp } from "../lisps/language.js";
import { formsBeforeExit } from "./code/statements.js";
import type { Complaint } from "./options.js";
import type { ParsedFile } from "./static.js";

const MIN_WORDS_A_LINE = 3;
const MIN_LINES_OF_PROSE = 2;
/** In the scripts that put no spaces between words, two characters count as one. */
const UNSPACED_WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{2}/gu;

/** `complaints` are those about the file's syntax and loading. Gives them, or else the one reason and them as notes. */
export function withOneReason(complaints: Complaint[], parsed: ParsedFile): Complaint[] {
  const hasWarning = complaints.some(({ severity }) => severity === "warning");
  const reason = complaints.length > 0 && (asAutolisp(parsed) ?? (hasWarning && asProse(parsed)));
  return reason ? [reason, ...complaints.map((each) => ({ ...each, severity: "note" as const }))] : complaints;
}

function asAutolisp({ file, text }: ParsedFile): Complaint | undefined {
  if (!looksLikeAutolisp(text)) return undefined;
  const message = "this looks like AutoLISP, but is read as newLISP: if it is, give --dialect autolisp";
  return { ...warning("not-loaded", message, { file }), lacks: "--dialect" };
}

function asProse({ file, tree, lines }: ParsedFile): Diagnostic | undefined {
  const words = new Map<number, number>();
  for (const form of formsBeforeExit(tree.forms)) {
    if (form.type !== "symbol") continue;
    const line = lines.lineAt(form.start);
    words.set(line, (words.get(line) ?? 0) + (form.value.match(UNSPACED_WORD)?.length ?? 1));
  }
  const prose = [...words].filter(([, count]) => count >= MIN_WORDS_A_LINE);
  if (prose.length < MIN_LINES_OF_PROSE) return undefined;
  const message =
    "this file has prose between its code, which newLISP cannot load: put ; before it, or exclude the file";
  return warning("syntax", message, { file, line: prose[0]![0] });
}
