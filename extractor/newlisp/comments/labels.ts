// Plain comments have conventions of their own, such as `Usage:` and `Returns:`. This rewrites them as tags.
import { FENCE, indentOf, isBlank, MENTIONS_PRE, openParentheses, type Line } from "../../markup/lines.js";
import {
  type Described,
  isNamedBy,
  isPatternOf,
  openingLine,
  PARAMETER,
  parameterLine,
  parameterTag,
  syntaxTag,
  withChangesListed,
} from "./conventions.js";
import { END_OF_PART, isTagLine } from "../../tags/parsing.js";

/** A label's own text, and the lines that belong to it. */
interface Labelled {
  /** In lower case. */
  label: string;
  first: Line;
  below: Line[];
  /** The line behind the label's. */
  next?: Line;
  /** Whether the comment has a `Returns:` anywhere. */
  hasReturns: boolean;
  /** Absent for a module. */
  subject?: Described;
}

type Rewrite = (labelled: Labelled) => Line[] | undefined;

/** `Returns:`, also with its colon lined up with others, or in capitals on a line of its own. */
const LABEL =
  /^\s*([A-Za-z][A-Za-z -]{0,13}?[A-Za-z](?=[ \t]{0,12}:(?:\s|$))|[A-Z]{4,12}(?: [A-Z]{4,6})?$|e\.g\.(?=,? \()|(?:Written|Created) by(?= ))[ \t]{0,12}[:,]?\s*/;
const REWRITES: [RegExp, Rewrite][] = [
  [/^(usage|syntax|call|synopsis|examples?|e\.g\.)$/, usage],
  [/^(ret|returns?|result|return value|outputs?|out)$/, result],
  [/^(param(eter)?s?|arg(ument)?s?|inputs?|in)$/, parameters],
  [/^(function|macro|name|procedure|method|file|filename|module)$/, title],
  [
    /^(purpose|description|summary)$/,
    ({ first, below }) => [
      { ...first, text: `${END_OF_PART} ${first.text}` },
      ...below.map((line) => ({ ...line, text: line.text.trim() })),
    ],
  ],
  [/^(authors?|version|since|created|written|date|modified|updated|revised|licen[cs]e|requires|deprecated)$/, fact],
  [/^(written|created) by$/, (labelled) => tagged("author", labelled)],
  [
    /^see( also)?$/,
    (labelled) => (labelled.subject && /^\S+(, \S+)*$/.test(labelled.first.text) ? tagged("see", labelled) : undefined),
  ],
];

export function readLabels(lines: Line[], subject?: Described): Line[] {
  const rewritten: Line[] = [];
  const opening = lines.findIndex(({ text }) => !isBlank(text));
  let hasReturns: boolean | undefined;
  let fenced = false;
  let isVerbatim = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (FENCE.test(line.text)) fenced = !fenced;
    if (isTagLine(line)) isVerbatim = /^\s*@example/i.test(line.text);
    if (MENTIONS_PRE.test(line.text))
      for (const tag of line.text.match(/<\/?pre>/gi) ?? []) isVerbatim = tag[1] !== "/";
    if (fenced || isVerbatim || line.isTitle || line.text === "") {
      rewritten.push(line);
      continue;
    }
    const unlabelled = subject && readUnlabelled(lines, index, index === opening, subject);
    const found = unlabelled ? null : LABEL.exec(line.text);
    if (!found) {
      for (const result of unlabelled ?? [line]) rewritten.push(result);
      continue;
    }
    hasReturns ??= lines.some(({ text }) => /^\s*returns? *:/i.test(text));
    const label = found[1]!.toLowerCase();
    const rewrite = REWRITES.find(({ 0: pattern }) => pattern.test(label))?.[1];
    const first = { text: line.text.slice(found[0].length), line: line.line };
    const below = rewrite ? linesBelow(lines, index, first.text) : [];
    // Any other label starts a paragraph.
    const asText = /^[A-Z].*[:y]/.test(found[0]) ? { text: `${END_OF_PART} ${line.text}`, line: line.line } : line;
    const results = rewrite?.({ label, first, below, subject, next: lines[index + 1], hasReturns });
    for (const result of results ?? [asText, ...below]) rewritten.push(result);
    index += below.length;
  }
  return subject ? rewritten : withChangesListed(rewritten);
}

function readUnlabelled(lines: Line[], index: number, isFirst: boolean, subject: Described): Line[] | undefined {
  const line = lines[index]!;
  const tag = parameterLine(line.text, subject);
  if (tag !== undefined) return [{ text: tag, line: line.line }];
  return isFirst ? openingLine(line, lines[index + 1], subject) : undefined;
}

/** The lines that are indented deeper than the label, or that go on with its code. */
function linesBelow(lines: Line[], index: number, opening: string): Line[] {
  const indent = indentOf(lines[index]!.text);
  const isCode = opening === "" || opening.startsWith("(");
  let open = isCode ? openParentheses(opening) : 0;
  let end = index + 1;
  for (; end < lines.length; end++) {
    const { text } = lines[end]!;
    // Code that is never closed ends at the next label.
    const isOpen = open > 0 && !/^\s*[A-Z][a-z]+: /.test(text);
    const goesOn = isCode && (isOpen || /^\s*(\(|;?\s*[=-]>|[-*] )/.test(text));
    if (isBlank(text) || FENCE.test(text) || !(goesOn || indentOf(text) > indent)) break;
    if (isCode) open += openParentheses(text);
  }
  return lines.slice(index + 1, end);
}

function tagged(tag: string, { first, below }: Labelled): Line[] | undefined {
  if (first.text === "" && below.length === 0) return undefined;
  return [{ ...first, text: `@${tag} ${first.text}` }, ...below.map((line) => ({ ...line, text: ` ${line.text}` }))];
}

/** Beside `Returns:`, `Output:` is what the function prints. */
function result(labelled: Labelled): Line[] | undefined {
  const isPrinted = labelled.label.startsWith("out") && labelled.hasReturns;
  return labelled.subject === undefined || isPrinted ? undefined : tagged("return", labelled);
}

/** A fact is short. Anything longer is a paragraph that happens to open so. */
function fact(labelled: Labelled): Line[] | undefined {
  const { label, first, below } = labelled;
  return /^(author|version)$/.test(label) || (first.text !== "" && below.length === 0)
    ? tagged(label, labelled)
    : undefined;
}

/** Calls that hold only names are call patterns. Others are examples. */
function usage(labelled: Labelled): Line[] | undefined {
  const { label, first, below, subject } = labelled;
  const code = first.text === "" ? below : [first, ...below];
  if (!/^\s*(> )?\(/.test(code[0]?.text ?? "")) return undefined;
  if (!label.startsWith("e") && code.every(({ text }) => isPatternOf(text, subject)))
    return code.map((line) => ({ ...line, text: syntaxTag(line.text, subject!) }));
  const last = code.at(-1)!;
  return [{ ...first, text: `@example ${first.text}` }, ...below, { ...last, text: END_OF_PART }];
}

function parameters({ first, below, subject, next }: Labelled): Line[] | undefined {
  // Lines that are not indented are read as they come.
  if (first.text === "" && below.length === 0 && subject && parameterLine(next?.text ?? "", subject)) return [];
  const lines = first.text === "" ? below : [first, ...below];
  const tags = lines.map(({ text }) => {
    const [, name, type, , about] = (text.length < 500 && PARAMETER.exec(text)) || [];
    return (about ?? type) === undefined ? undefined : parameterTag(name!, about ?? "", type);
  });
  if (
    subject === undefined ||
    tags[0] === undefined ||
    (below.length === 0 && !parameterLine(first.text, subject) && !/\s[-–—]\s/.test(first.text))
  )
    return undefined;
  return lines.map((line, index) => ({ ...line, text: tags[index] ?? ` ${line.text}` }));
}

/** A label that only repeats the name says nothing. */
function title({ first, below, subject }: Labelled): Line[] | undefined {
  if (first.text === "" && below.length === 1 && subject) return openingLine(below[0]!, undefined, subject);
  const isOnlyName =
    subject === undefined
      ? /^\S+$/.test(first.text)
      : /^(\S+|\(.*\))$/.test(first.text) && isNamedBy(first.text, subject);
  return isOnlyName ? below : undefined;
}
