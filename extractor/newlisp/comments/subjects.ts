// Judges from its words and its place which definitions a comment without tags describes.
import type { LineMap } from "../../../interpreter/reader/syntax-tree.js";
import { baseName } from "../../../interpreter/search-path.js";
import { isRule } from "../../markup/frames.js";
import { describesBlock, namesGroup, sharesWord, spellsName } from "../../markup/headings.js";
import { describesAction } from "../../markup/sentences.js";
import type { RawDoc } from "../../raw-doc.js";
import type { SourceDefinition } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import type { Attachments } from "./attachments.js";
import { ABOUT_A_CALL, firstWordsOf } from "./headings.js";
import type { Run } from "./runs.js";

const ABOUT_THE_FILE =
  /^\s*@?(authors?|version|licen[cs]e|copyright|description)\b[: ]|\.lsp\b|^\s*this (?:file|script|program|module|library|package)\b/i;
/** `String utilities`, `A small library for dates`. A determiner or a preposition before the noun makes it an object. */
const COLLECTION =
  /^(?:(?:an?|the|some) )?(?:(?!(?:an?|the|all|each|every|this|of|to|for|in|from|with) )[\w/+-]+,? ){0,3}(?:functions|routines|procedures|helpers|utilities|utils|tools|macros|bindings|library|module|package|toolkit|framework|script|program|collection)(?=$|[.,:]| [-–—(]| (?:for|to|that|which|of|used|by)\b)/i;
const CREDIT = /^\s*(?:(?:(?:[Ww]ritten|[Cc]reated) by|[Bb]y) [A-Z]|(?:\([cC]\)|©) ?\d{4})/;
const STAGE = /^(?:stage|phase|part|section) \d/i;
/** What a script does next, which says nothing of the variable that it sets. */
const NARRATION =
  /^(?:(?:now|first|then|next|finally|ok),? (?:we|let's|get|set|add|update|make|check|do|go|load|read)\b|let's |if we |(?:the )?main (?:program|code|part|script) (?:starts|begins))/i;
/** A task of the code below, of which the variable is only the start. */
const TASK = /^(?:set ?up|find|handle|check|load|start|install) (?:the|our|an?|if|whether) /i;
/** Why or how the next line does something, which says nothing of the whole function. */
const REMARK_ON_CODE =
  /^(?:don't|do not|avoid|unfortunately|because|(?:just )?in case|we (?:need|must|have to|can't|don't)|(?:need|have) to|bail out|guard against|work ?around|base case|sanity check)\b|^\S+ (?:it|them) first$/i;
const FIRST_STEP =
  /^(?:first\b|step\b|1[.)]|let's|let us|now\b|begin by|start by|set ?up\b|init\w* (?:the )?(?:local )?var|local var)/i;
/** What many functions do before their own work, and what some are for. */
const CHECK = /^(?:check|test|see) (?:if|whether|that|for)\b|^(?:make sure|ensure|verify|validate)\b/i;
const NAME_OF_CHECK = /\?$|-p$|^(?:is|has|can)|check|test|valid|verif|ensure|assert/i;
const ABOUT_THE_CALLER = /\b(?:must|should|note|returns?|gives|takes|assumes|expects|requires|usage)\b/i;
const OPENING_CALL = /^\s*(?:(?:examples?|usage|tests?|e\.?g\.?):?\s*)?(?:> )?\(([^\s()]+)/i;
const CLOSING = /^\s*(?:[-=]{1,2}>|end (?:of )?(?:function |define )?(\S+)$)/i;

/** Each variable of a block gets a copy of its comment. */
const MAX_SHARED_LINES = 10;
/** A function of more lines than this does more than one check. */
const MAX_LINES_OF_CHECK = 6;

export function speaksOfFile({ lines }: Run): boolean {
  return lines.some(({ text }) => ABOUT_THE_FILE.test(text));
}

/** Whether the comment that opens `file` is its header, though it stands right above the definition `first`. */
function isHeader(run: Run, title: string, file: string, first: SourceDefinition): boolean {
  if (run.lines.some(({ text }) => ABOUT_A_CALL.test(text))) return false;
  if (run.lines.some(({ text }) => CREDIT.test(text))) return true;
  const stem = baseName(file).replace(/\.\w+$/, "");
  const subject = title.split(/ [-–—]|:/, 1)[0]!;
  if (spellsName(subject, first.name)) return false;
  if (spellsName(subject, stem)) return true;
  // `reload module` may be what the function does, and `number of helpers` what the variable holds.
  const noun = first.lambda && !describesAction(title) ? COLLECTION.exec(title)?.[0].split(" ") : undefined;
  return noun !== undefined && !sharesWord(noun.at(-1)!.endsWith("s") ? noun.slice(-1) : noun, termOf(first.name));
}

/** Whether a comment below some lines of set-up is the header of `file`. */
export function isLateHeader(run: Run, file: string, attachments: Attachments): boolean {
  const title = firstWordsOf(run).toLowerCase();
  if (!title.includes(".")) return false;
  const words = title.split(/[\s(),:/]+/).filter((word) => word !== "");
  // Headers are copied from file to file, so the name may be another's.
  return words.includes(baseName(file).toLowerCase()) || (/\.li?sp$/.test(words[0]!) && !attachments.before(run));
}

interface CommentPosition {
  file: string;
  opensFile: boolean;
  /** The comment is what is left below a heading. */
  hasHeading: boolean;
  /** It stands before all code. An introduction may have several comments. */
  isBeforeCode: boolean;
  hasModuleTag: boolean;
}

/** For a comment between top-level forms. */
export function subjectsBelow(
  run: Run,
  attachments: Attachments,
  place: CommentPosition,
): SourceDefinition[] | undefined {
  const { opensFile, hasHeading } = place;
  const beside = attachments.beside(run);
  if (beside?.[0]!.lambda && !opensFile) return beside;
  const title = firstWordsOf(run);
  const named = attachments.namedBy(run, title);
  if (named && named !== beside?.[0]) return [named];
  if (opensFile && !named && (speaksOfFile(run) || (beside && isHeader(run, title, place.file, beside[0]!))))
    return undefined;
  const below = attachments.afterGap(run);
  if (beside || !below?.lambda || opensFile || namesSection(title)) return beside;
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
  return run.gap === 1 && below?.lambda !== undefined && namesSection(firstWordsOf(run));
}

function namesSection(title: string): boolean {
  return namesGroup(title) || STAGE.test(title);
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
  { name, lambda, line: firstLine, endLine }: SourceDefinition,
  lines: LineMap,
): boolean {
  if (run.trailing || run.gap > 0 || run.lines.length > 2) return false;
  const steps = following.filter(({ nested, line }) => nested && line <= endLine);
  const title = firstWordsOf(run);
  const doesMore = lambda!.body.length > 1 || endLine - firstLine >= MAX_LINES_OF_CHECK;
  const isGuard = doesMore && CHECK.test(title) && !NAME_OF_CHECK.test(termOf(name));
  if ((isGuard || REMARK_ON_CODE.test(title)) && !sharesWord(title.split(" "), termOf(name))) return true;
  if (steps.length === 0) return false;
  if (run.lines.length === 1 && steps.some((step) => differInOneWord(title, firstWordsOf(step)))) return true;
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

/** Below a description on a function's first line, one more line is about the code, unless it speaks of the call. */
export function addsToDescription(run: Run, { params, returns, parts }: RawDoc): boolean {
  const hasParts = params.length + returns.length > 0 || parts.some(({ type }) => type === "example");
  return run.lines.length > 1 || hasParts || ABOUT_THE_CALLER.test(firstWordsOf(run));
}

/** `left side` and `right side` label two like steps. */
function differInOneWord(first: string, second: string): boolean {
  const [words, others] = [first.split(" "), second.split(" ")];
  return (
    words.length > 1 && words.length === others.length && words.filter((word, at) => word !== others[at]).length === 1
  );
}

/** The function above a comment, if the comment shows a call of that one and does not speak of the next. */
export function subjectAbove(run: Run, attachments: Attachments): SourceDefinition | undefined {
  const opening = run.lines.slice(0, 3).map(({ text }) => text);
  const called = OPENING_CALL.exec(opening.join(" "))?.[1];
  const above = called === undefined ? undefined : attachments.before(run);
  if (!above?.lambda || termOf(called!) !== termOf(above.name) || run.line > above.endLine + 3) return undefined;
  if (run.gap === 0 && run.line > above.endLine + 1) return undefined;
  const next = attachments.at(run.nextCodeLine)?.[0];
  const words = run.lines.flatMap(({ text }) => text.split(/[\s():']+/));
  return next && !words.includes(termOf(next.name)) ? above : undefined;
}

/** Leaves out what only ends the code right above it: `; end of f`, or the result of a call. */
export function withoutClosing(run: Run, attachments: Attachments, source: string): Run {
  const closing = CLOSING.exec(run.lines[0]!.text);
  if (!closing || !/\S[ \t\r]*\n[ \t]*$/.test(source.slice(Math.max(0, run.start - 100), run.start))) return run;
  const ended = closing[1];
  if (ended !== undefined && termOf(ended) !== termOf(attachments.before(run)?.name ?? "")) return run;
  const lines = run.gap > 0 && ended === undefined ? [] : run.lines.slice(1);
  return { ...run, lines, line: lines[0]?.line ?? run.endLine };
}

/** The variables that a comment above `first` describes, if that is not just `first`: none, or its whole block. */
export function otherVariablesBelow(
  run: Run,
  first: SourceDefinition,
  attachments: Attachments,
): SourceDefinition[] | undefined {
  const title = firstWordsOf(run);
  if (NARRATION.test(title) || (TASK.test(title) && first.isLiteral && !sharesWord(title.split(" "), first.name)))
    return [];
  const block = run.lines.length <= MAX_SHARED_LINES ? attachments.blockBelow(run) : [];
  // "These functions" are more than the first, even where they make no block.
  if (block.length < 2) return /\b(?:these|those) /i.test(title) && namesGroup(title) ? [] : undefined;
  if (!describesBlock(title, termOf(first.name))) return undefined;
  // "Global variables" is true of them, but does not describe them.
  const isLabel = run.lines.length === 1 && namesGroup(title) && title.split(" ").length <= 4;
  return isLabel ? [] : block.filter(({ kind }) => kind !== "foreign");
}
