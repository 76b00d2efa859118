// Reads the tags that shape a comment: sections, call patterns, parameters, results and examples.
import { isRule } from "../markup/frames.js";
import { END_OF_PRE, indentOf, joinLines, opensPre, type Line } from "../markup/lines.js";
import { readsLikeProse } from "../markup/prose-detection.js";
import { goesOn, hasStop, needsMore } from "../markup/sentences.js";
import type { Passage, RawDoc } from "../raw-doc.js";
import { assignedInSyntax, nameInSyntax, parametersInSyntax, plainSyntax } from "./call-patterns.js";
import type { TagSection, SectionBuilder } from "./sections.js";

/** A tag, with the lines up to the next. */
export interface TagLine extends Passage {
  /** In lower case. */
  tag: string;
  spelling: string;
  indent: number;
  following: Line[];
}

/** Adds a tag to the comment, and gives back the lines that it leaves to the description. */
export type TagReader = (tag: TagLine, builder: SectionBuilder) => Line[];

export function readOpening(type: TagSection["type"]): TagReader {
  return (tag, builder) => {
    builder.open(type, tag);
    return tag.following;
  };
}

export const readSyntax: TagReader = (tag, builder) => {
  const rest = tag.following;
  let pattern: Passage = { text: tag.text, line: tag.line };
  if (pattern.text === "" && rest[0]?.text.trimStart().startsWith("(")) pattern = rest.shift()!;
  let text = pattern.text.trim();
  // A long pattern may go on in lines that are indented deeper.
  while (text.length < 1000 && indentOf(rest[0]?.text ?? "") > tag.indent && isUnclosed(text))
    text += ` ${rest.shift()!.text.trim()}`;
  const name = assignedInSyntax(text) ?? nameInSyntax(text);
  if (name === "") return [pattern, ...rest];
  if (builder.current.type !== "entry" || !(builder.last === "syntax" || builder.names?.has(name)))
    builder.open("entry", tag);
  (builder.names ??= new Set()).add(name);
  builder.doc.syntax.push({ text, line: tag.line });
  return rest;
};

export const readExample: TagReader = ({ text, line, following }, { doc }) => {
  const opening = text.replace(/^no-run\b\s*/i, "");
  // A rule that ends the comment is its frame.
  const below = joinLines(isRule(following.at(-1)?.text ?? "") ? following.slice(0, -1) : following);
  const isCaption = below !== undefined && /^\p{L}/u.test(opening) && readsLikeProse(opening);
  if (isCaption) doc.parts.push({ type: "text", text: opening, line });
  const code = opening === "" || isCaption ? below : { text: opening + continued(line, following), line };
  if (code) doc.parts.push({ type: "example", text: code.text, line: code.line, noRun: opening !== text });
  return [];
};

export const readEnd: TagReader = ({ text, line, following }) =>
  text === "" ? following : [{ text, line }, ...following];

export const readResult: TagReader = (tag, { doc }) =>
  withContinuation(tag, (passage) => passage.text && doc.returns.push(passage), goesOn);

const NO_PARAMETER = /^\s*[<(]?(?:none|void|nothing|n\/a|no (?:param(?:eter)?|arg(?:ument)?)s?|-+)[>)]?\.?\s*$/i;

export const readParameter: TagReader = (tag, { doc }) =>
  NO_PARAMETER.test(tag.text)
    ? tag.following
    : withContinuation(tag, (passage) => doc.params.push(parameterIn(passage, doc)), goesOn);

export const readOtherTag: TagReader = (tagLine, { doc }) => {
  const { tag, spelling } = tagLine;
  // A name, a number or an address has no stop, and is finished all the same.
  const isSentence = /^(?:\S+ +){4}/.test(tagLine.text) && !/^(?:authors?|version|location)$/.test(tag);
  const label = spelling[0]!.toUpperCase() + spelling.slice(1);
  return withContinuation(
    tagLine,
    ({ text, line }) => doc.tags.push({ text, line, tag, label }),
    (text, next) => goesOn(text, next) && (needsMore(text) || (isSentence && (hasStop(next) || needsMore(next)))),
  );
};

const NAMES = /^((?:\[*<[^\s<>][^<>\n]{0,80}>\]*(?:[ \t]*,[ \t]*(?=\[*<))?)+|\S*):?\s*(?:[-–—:]\s+)?/;
const TYPE =
  /^(?:str(?:ing)?|int(?:eger)?|num(?:ber)?|float|bool(?:ean)?|list|sym(?:bol)?|array|lambda|function|context|mixed|any|object)$/i;

function parameterIn({ text, line }: Passage, doc: RawDoc): Passage & { name: string } {
  const first = namesOpening(text);
  const expected = (): string[] => doc.syntax.flatMap((pattern) => parametersInSyntax(plainSyntax(pattern.text)));
  if (first.written.startsWith("{") || (TYPE.test(first.name) && !expected().includes(first.name))) {
    const second = namesOpening(first.rest);
    const isName =
      first.written.startsWith("{") ||
      expected().includes(second.name) ||
      (/^['<`]/.test(second.written) && doc.syntax.length === 0);
    const type = first.name.replace(/^\{|\}$/g, "");
    if (isName && second.name !== "") return { name: second.name, text: withType(second.rest, type), line };
  }
  // The author left the name out, and began with the sentence.
  const pattern = /^(The|An?)$/.test(first.written) ? doc.syntax.at(-1) : undefined;
  const names = pattern ? parametersInSyntax(plainSyntax(pattern.text)) : [];
  const implied = names.includes(first.name) ? undefined : names[doc.params.length];
  return implied === undefined ? { name: first.name, text: first.rest, line } : { name: implied, text, line };
}

function namesOpening(text: string): { written: string; name: string; rest: string } {
  const { 0: whole, 1: written = "" } = NAMES.exec(text)!;
  const name = /^(?:<\w[\w-]{0,80}>|'\S+'|`\S+`)$/.test(written)
    ? written.slice(1, -1)
    : plainSyntax(written).replace(/[[\]]|:$/g, "");
  return { written, name, rest: text.slice(whole.length) };
}

/** A parameter's type follows its description. */
export function withType(description: string, type: string | undefined): string {
  if (type === undefined || description === "") return type ?? description;
  return /<\/(?:pre|[uo]l|p)>$/.test(description) ? `(${type}) ${description}` : `${description} (${type})`;
}

/**
 * Gives `use` the tag's text with the lines that continue it, and gives back the other lines. Those continue it that
 * are indented deeper, that stand in its `<pre>`, or of which `finishes` says that they go on with its sentence.
 */
function withContinuation(
  { text, line, indent, following }: TagLine,
  use: (passage: Passage) => unknown,
  finishes: (last: string, next: string) => boolean,
): Line[] {
  if (following.length === 0) {
    use({ text: text.trim(), line });
    return following;
  }
  const lastCloser = following.findLastIndex((own) => END_OF_PRE.test(own.text));
  let count = 0;
  let isInPre = opensPre(text);
  for (let last = text; count < following.length; count++) {
    const { text: next, isTitle } = following[count]!;
    // Once a sentence has gone on without indentation, lower case is enough.
    const isWrapped = count > 0 && indentOf(last) <= indent && !hasStop(last) && /^\s*\p{Ll}/u.test(next);
    if (isTitle || !((isInPre && count <= lastCloser) || indentOf(next) > indent || isWrapped || finishes(last, next)))
      break;
    isInPre = opensPre(next) || (isInPre && !END_OF_PRE.test(next));
    last = next;
  }
  use({ text: (count > 0 ? text + continued(line, following.slice(0, count)) : text).trim(), line });
  return following.slice(count);
}

/** `lines` as they go on from a tag in `line`. */
function continued(line: number, lines: Line[]): string {
  const passage = joinLines(lines);
  return passage ? "\n".repeat(passage.line - line || 1) + passage.text : "";
}

function isUnclosed(pattern: string): boolean {
  return pattern.split("(").length > pattern.split(")").length;
}
