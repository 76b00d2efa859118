// Reads the tags that shape a comment: sections, call patterns, parameters, results and examples.
import { indentOf, joinLines, type Line } from "../markup/lines.js";
import { readsLikeProse } from "../markup/prose-detection.js";
import type { Passage, RawDoc } from "../raw-doc.js";
import { nameInSyntax, parametersInSyntax, plainSyntax } from "./call-patterns.js";
import type { Section, SectionBuilder } from "./sections.js";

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

export function readOpening(type: Section["type"]): TagReader {
  return (tag, builder) => {
    builder.open(type, tag);
    return tag.following;
  };
}

export const readSyntax: TagReader = (tag, builder) => {
  const rest = [...tag.following];
  let pattern: Passage = { text: tag.text, line: tag.line };
  if (pattern.text === "" && rest[0]?.text.trimStart().startsWith("(")) pattern = rest.shift()!;
  let text = pattern.text.trim();
  // A long pattern may go on in lines that are indented deeper.
  while (text.length < 1000 && indentOf(rest[0]?.text ?? "") > tag.indent && isUnclosed(text))
    text += ` ${rest.shift()!.text.trim()}`;
  const name = nameInSyntax(text);
  if (name === "") return [pattern, ...rest];
  if (builder.current.type !== "entry" || !(builder.last === "syntax" || builder.names.has(name)))
    builder.open("entry", tag);
  builder.names.add(name);
  builder.doc.syntax.push({ text, line: tag.line });
  return rest;
};

export const readExample: TagReader = ({ text, line, following }, { doc }) => {
  const opening = text.replace(/^no-run\b\s*/i, "");
  const below = joinLines(following);
  const isCaption = below !== undefined && /^\p{L}/u.test(opening) && readsLikeProse(opening);
  if (isCaption) doc.parts.push({ type: "text", text: opening, line });
  const code = opening === "" || isCaption ? below : { text: opening + continued(line, following), line };
  if (code) doc.parts.push({ type: "example", ...code, noRun: opening !== text });
  return [];
};

export const readEnd: TagReader = ({ text, line, following }) =>
  text === "" ? following : [{ text, line }, ...following];

export const readResult: TagReader = (tag, { doc }) =>
  withContinuation(tag, (passage) => passage.text && doc.returns.push(passage));

export const readParameter: TagReader = (tag, { doc }) =>
  withContinuation(tag, (passage) => doc.params.push(parameterIn(passage, doc)));

export const readOtherTag: TagReader = (tagLine, { doc }) => {
  const { tag, spelling } = tagLine;
  const label = spelling[0]!.toUpperCase() + spelling.slice(1);
  return withContinuation(tagLine, ({ text, line }) => doc.tags.push({ text, line, tag, label }));
};

function parameterIn({ text, line }: Passage, doc: RawDoc): Passage & { name: string } {
  const [whole, names] = /^((?:\[*<[^\s<>][^<>\n]{0,80}>\]*(?:[ \t]*,[ \t]*(?=\[*<))?)+|\S*):?\s*(?:[-–—:]\s+)?/.exec(
    text,
  )!;
  const name = /^<\w[\w-]{0,80}>$/.test(names!) ? names!.slice(1, -1) : plainSyntax(names!).replace(/[[\]]|:$/g, "");
  const pattern = /^[A-Z][a-z]*$/.test(names!) ? doc.syntax.at(-1) : undefined;
  const expected = pattern ? parametersInSyntax(plainSyntax(pattern.text)) : [];
  // The author left the name out, and began with the sentence.
  const implied = /^(The|An?)$/.test(name) && !expected.includes(name) ? expected[doc.params.length] : undefined;
  return implied === undefined ? { name, text: text.slice(whole.length), line } : { name: implied, text, line };
}

/** Gives `use` the tag's text with the lines that are indented deeper, and gives back the other lines. */
function withContinuation({ text, line, indent, following }: TagLine, use: (passage: Passage) => unknown): Line[] {
  let count = 0;
  while (count < following.length && indentOf(following[count]!.text) > indent) count++;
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
