// Splits lines of documentation at their tags.
import { nearestSpellings } from "../../model/spelling.js";
import { END_OF_PRE, indentOf, MENTIONS_PRE, opensPre, type Line } from "../markup/lines.js";
import { appendDoc, emptyDoc, isEmpty, type RawDoc, type Warn } from "../raw-doc.js";
import { readOtherTag, type TagLine } from "./readers.js";
import { SectionBuilder, type TagSection } from "./sections.js";
import { TAGS } from "./table.js";

const TAG = /^\s*@(?!link\b)([a-z][\w-]*):?(?:\s+|$)/i;
/** Ends an example or a paragraph that text follows in the same comment. */
export const END_OF_PART = "@end";
const LISTED_TAGS = [...TAGS].filter(([, { unlisted }]) => !unlisted).map(([tag]) => tag);
/** `@link` is markup, but is misspelt as tags are. */
const SUGGESTED_TAGS = [...LISTED_TAGS, "link"];
/** Custom tags that are near a known one, and yet meant. */
const USUAL_TAGS = new Set(["authors", "modules", "line", "list", "lint", "set", "seed", "external", "interval"]);

export function isTagLine({ text }: Line): boolean {
  return TAG.test(text);
}

/** Whether a line opens with a tag of the table. In other Lisps, any other at-sign may be Texinfo. */
export function hasListedTag(text: string): boolean {
  return LISTED_TAGS.includes(TAG.exec(text)?.[1]!.toLowerCase() ?? "");
}

export function readSections(lines: Line[], warn?: Warn): TagSection[] {
  const builder = new SectionBuilder(lines[0]?.line ?? 1);
  const opening: Line[] = [];
  const tags: TagLine[] = [];
  const shown = linesInClosedPre(lines);
  let following = opening;
  for (const line of lines) {
    const match = line.text === "" || shown?.has(line) ? null : TAG.exec(line.text);
    if (!match) {
      following.push(line);
      continue;
    }
    const spelling = match[1]!;
    const tag = meaningOf(spelling, line.line, warn);
    following = [];
    tags.push({
      tag,
      spelling,
      text: line.text.slice(match[0].length),
      line: line.line,
      indent: indentOf(line.text),
      following,
    });
  }
  builder.addText(opening);
  for (const tag of tags) {
    const rest = (TAGS.get(tag.tag)?.read ?? readOtherTag)(tag, builder);
    builder.last = tag.tag === "syntax" ? "syntax" : "other";
    builder.addText(rest);
  }
  return builder.sections.filter(({ type, doc }) => type !== "loose" || !isEmpty(doc));
}

/** Reads lines that all describe one thing, whatever their tags say. */
export function readDoc(lines: Line[], line: number, warn?: Warn): RawDoc {
  const sections = readSections(lines, warn);
  const doc = sections.shift()?.doc ?? emptyDoc(line);
  doc.line = line;
  for (const section of sections) appendDoc(doc, section.doc);
  return doc;
}

/** A tag in a block of code is only being shown. A `<pre>` that is never closed hides none. */
function linesInClosedPre(lines: Line[]): Set<Line> | undefined {
  let inside: Set<Line> | undefined;
  let start = -1;
  lines.forEach(({ text }, index) => {
    if (!MENTIONS_PRE.test(text)) return;
    if (start >= 0 && END_OF_PRE.test(text) && !/<pre\b.*<\/pre/i.test(text)) {
      for (const line of lines.slice(start + 1, index + 1)) (inside ??= new Set()).add(line);
      start = -1;
    }
    if (opensPre(text)) start = index;
  });
  return inside;
}

function meaningOf(spelling: string, line: number, warn: Warn | undefined): string {
  const tag = spelling.toLowerCase();
  if (TAGS.has(tag) || USUAL_TAGS.has(tag)) return tag;
  const near = /^param(eter)?s?$/.test(tag)
    ? "param"
    : nearestSpellings(tag, SUGGESTED_TAGS).find((known) => known[0] === tag[0]);
  if (near === undefined) return tag;
  warn?.("unknown-tag", `@${spelling} is not a known tag: did you mean @${near}?`, line);
  return TAGS.get(near)?.forgiven ? near : tag;
}
