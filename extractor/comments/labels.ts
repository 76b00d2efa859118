// Plain comments have conventions of their own, such as `Usage:` and `Returns:`. This rewrites them as tags.
import { termOf } from "../code/forms.js";
import { FENCE, indentOf, isBlank, openParentheses, RESULT_MARKER, type Line } from "../lines.js";
import { nameInSyntax } from "./syntax.js";
import { END_OF_EXAMPLE } from "./tags.js";

/** A label's own text, and the lines that belong to it. */
interface Labelled {
  /** In lower case. */
  label: string;
  first: Line;
  below: Line[];
  /** The name that is being described, if it is not a module. */
  subject?: string;
}

type Rewrite = (labelled: Labelled) => Line[] | undefined;

const LABEL = /^\s*([A-Za-z][A-Za-z ]{1,14}?)\s?:(?:\s+|$)/;
const REWRITES: [RegExp, Rewrite][] = [
  [/^(usage|syntax|call|synopsis|examples?)$/, usage],
  [
    /^(returns?|result|return value)$/,
    (labelled) => (labelled.subject === undefined ? undefined : tagged("return", labelled)),
  ],
  [/^(param(eter)?s?|arg(ument)?s?)$/, parameters],
  [/^(function|macro|name|procedure|method|file|filename|module)$/, title],
  [
    /^(purpose|description|summary)$/,
    ({ first, below }) => [first, ...below].map((line) => ({ ...line, text: line.text.trim() })),
  ],
  [/^(author|version)$/, (labelled) => tagged(labelled.label, labelled)],
];

export function readLabels(lines: Line[], subject?: string): Line[] {
  const rewritten: Line[] = [];
  let fenced = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (FENCE.test(line.text)) fenced = !fenced;
    const [whole, label] = (!fenced && LABEL.exec(line.text)) || [];
    const rewrite = label && REWRITES.find(([pattern]) => pattern.test(label.toLowerCase()))?.[1];
    if (!rewrite) {
      rewritten.push(line);
      continue;
    }
    const first = { text: line.text.slice(whole!.length), line: line.line };
    const below = linesBelow(lines, index, first.text);
    for (const result of rewrite({ label: label.toLowerCase(), first, below, subject }) ?? [line, ...below])
      rewritten.push(result);
    index += below.length;
  }
  return rewritten;
}

/** The lines that are indented deeper than the label, or that go on with its code. */
function linesBelow(lines: Line[], index: number, opening: string): Line[] {
  const indent = indentOf(lines[index]!.text);
  const isCode = opening === "" || opening.startsWith("(");
  let open = isCode ? openParentheses(opening) : 0;
  let end = index + 1;
  for (; end < lines.length; end++) {
    const { text } = lines[end]!;
    const goesOn = isCode && (open > 0 || /^\s*(\(|;?\s*[=-]>|[-*] )/.test(text));
    if (isBlank(text) || FENCE.test(text) || !(goesOn || indentOf(text) > indent)) break;
    if (isCode) open += openParentheses(text);
  }
  return lines.slice(index + 1, end);
}

function tagged(tag: string, { first, below }: Labelled): Line[] | undefined {
  if (first.text === "" && below.length === 0) return undefined;
  return [{ ...first, text: `@${tag} ${first.text}` }, ...below.map((line) => ({ ...line, text: ` ${line.text}` }))];
}

/** Calls that hold only names are call patterns. Others are examples. */
function usage(labelled: Labelled): Line[] | undefined {
  const { label, first, below, subject } = labelled;
  const code = first.text === "" ? below : [first, ...below];
  if (!/^\s*(> )?\(/.test(code[0]?.text ?? "")) return undefined;
  const isPattern = ({ text }: Line): boolean =>
    /^\s*\([^"'{(]*\)$/.test(text) &&
    !/\s(-?\d|true\b|nil\b)/.test(text) &&
    !RESULT_MARKER.test(text) &&
    names(text, subject);
  if (!label.startsWith("ex") && code.every(isPattern))
    return code.map((line) => ({ ...line, text: `@syntax ${line.text.trim()}` }));
  const last = code.at(-1)!;
  return [{ ...first, text: `@example ${first.text}` }, ...below, { ...last, text: END_OF_EXAMPLE }];
}

function parameters({ first, below, subject }: Labelled): Line[] | undefined {
  const lines = first.text === "" ? below : [first, ...below];
  const item = /^\s*(?:[-*] )?[<'`]?([^\s:<>'`]+)[>'`]?(?:\s*:\s+|\s+[-–—=]+\s+|\s{2,})(?=\S)/;
  if (subject === undefined || !item.test(lines[0]?.text ?? "")) return undefined;
  return lines.map((line) => ({
    ...line,
    text: item.test(line.text) ? line.text.replace(item, "@param <$1> ") : ` ${line.text}`,
  }));
}

/** A label that only repeats the name says nothing. */
function title({ first, below, subject }: Labelled): Line[] | undefined {
  const isOnlyName =
    subject === undefined ? /^\S+$/.test(first.text) : /^(\S+|\(.*\))$/.test(first.text) && names(first.text, subject);
  return isOnlyName ? below : undefined;
}

function names(pattern: string, subject: string | undefined): boolean {
  return subject !== undefined && termOf(nameInSyntax(pattern.trim())) === termOf(subject);
}
