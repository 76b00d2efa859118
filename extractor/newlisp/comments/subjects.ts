// Judges from its words and its place which definitions a comment without tags describes.
import type { LineMap } from "../../../interpreter/reader/syntax-tree.js";
import { isRule } from "../../markup/frames.js";
import { describesBlock, namesGroup, sharesWord } from "../../markup/headings.js";
import type { SourceDefinition } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import type { Attachments } from "./attachments.js";
import { ABOUT_A_CALL, firstWordsOf } from "./headings.js";
import type { Run } from "./runs.js";

const ABOUT_THE_FILE = /^\s*@?(authors?|version|licen[cs]e|copyright|description)\b[: ]|\.lsp\b/i;
/** What a script does next, which says nothing of the variable that it sets. */
const NARRATION =
  /^(?:(?:now|first|then|next|finally|ok),? (?:we|let's|get|set|add|update|make|check|do|go|load|read)\b|let's |if we )/i;
const FIRST_STEP =
  /^(?:first\b|step\b|1[.)]|let's|let us|now\b|begin by|start by|set ?up\b|init\w* (?:the )?(?:local )?var|local var)/i;

/** Each variable of a block gets a copy of its comment. */
const MAX_SHARED_LINES = 10;

export function speaksOfFile({ lines }: Run): boolean {
  return lines.some(({ text }) => ABOUT_THE_FILE.test(text));
}

/** Whether a comment below some lines of set-up is the header of `file`. */
export function isLateHeader(run: Run, file: string, attachments: Attachments): boolean {
  const title = firstWordsOf(run).toLowerCase();
  if (!title.includes(".")) return false;
  const words = title.split(/[\s(),:/]+/).filter((word) => word !== "");
  // Headers are copied from file to file, so the name may be another's.
  return (
    words.includes(file.slice(file.lastIndexOf("/") + 1).toLowerCase()) ||
    (/\.li?sp$/.test(words[0]!) && !attachments.before(run))
  );
}

interface Place {
  opensFile: boolean;
  /** The comment is what is left below a heading. */
  hasHeading: boolean;
  /** It stands before all code. An introduction may have several comments. */
  isBeforeCode: boolean;
  hasModuleTag: boolean;
}

/** For a comment between top-level forms. */
export function subjectsBelow(run: Run, attachments: Attachments, place: Place): SourceDefinition[] | undefined {
  const { opensFile, hasHeading } = place;
  const beside = attachments.beside(run);
  if (beside?.[0]!.lambda && !opensFile) return beside;
  const title = firstWordsOf(run);
  const named = attachments.namedBy(run, title);
  if (named && named !== beside?.[0]) return [named];
  if (opensFile && !named && speaksOfFile(run)) return undefined;
  const below = attachments.afterGap(run);
  if (beside || !below?.lambda || opensFile || namesGroup(title)) return beside;
  const isFramed = isRule(run.lines.at(-1)!.text);
  const isIntroduction = place.hasModuleTag
    ? run.lines.every(({ marker }) => marker === ";;")
    : !isFramed && speaksOfFile(run);
  if ((hasHeading && isFramed) || (place.isBeforeCode && isIntroduction) || /^<(?:h\d|center)>/i.test(title))
    return undefined;
  return run.gap === 1 || isFramed || run.lines.some(({ text }) => ABOUT_A_CALL.test(text)) ? [below] : undefined;
}

/** Whether a comment is about the functions that start with `below`. */
export function introducesGroup(run: Run, below: SourceDefinition | undefined): boolean {
  return run.gap === 1 && below?.lambda !== undefined && namesGroup(firstWordsOf(run));
}

/** For a comment inside a form, or behind one. */
export function subjectsWithinCode(run: Run, attachments: Attachments): SourceDefinition[] | undefined {
  const below = attachments.afterGap(run);
  if (!below) return attachments.beside(run);
  const title = firstWordsOf(run);
  const isAbove = run.gap === 1 && below.lambda ? !namesGroup(title) : attachments.namedBy(run, title) === below;
  return isAbove ? [below] : undefined;
}

/** Whether a comment that opens a body is only the first of those on its steps. `following` are the next comments. */
export function isFirstStep(
  run: Run,
  following: Run[],
  { name, lambda, endLine }: SourceDefinition,
  lines: LineMap,
): boolean {
  const steps = following.filter(({ nested, line }) => nested && line <= endLine);
  if (run.trailing || steps.length === 0 || run.gap > 0 || run.lines.length > 2) return false;
  const title = firstWordsOf(run);
  if (run.line > lines.lineAt(lambda!.headEnd!) + 1 || FIRST_STEP.test(title)) return true;
  // It looks like the others: an indented line in lower case, which speaks neither of the name nor of the result.
  const isLikeSteps =
    steps.filter(({ trailing }) => !trailing).length > 1 &&
    run.lines.length === 1 &&
    lines.positionAt(run.start).column > 1;
  return (
    isLikeSteps && /^(?!.*\b(?:returns?|gives?)\b)\p{Ll}/u.test(title) && !sharesWord(title.split(" "), termOf(name))
  );
}

/** The variables that a comment above `first` describes, if that is not just `first`: none, or its whole block. */
export function otherVariablesBelow(
  run: Run,
  first: SourceDefinition,
  attachments: Attachments,
): SourceDefinition[] | undefined {
  const title = firstWordsOf(run);
  if (NARRATION.test(title)) return [];
  const block =
    run.lines.length <= MAX_SHARED_LINES && describesBlock(title, termOf(first.name))
      ? attachments.blockBelow(run)
      : [];
  if (block.length < 2) return undefined;
  // "Global variables" is true of them, but does not describe them.
  const isLabel = run.lines.length === 1 && namesGroup(title) && title.split(" ").length <= 4;
  return isLabel ? [] : block.filter(({ kind }) => kind !== "foreign");
}
