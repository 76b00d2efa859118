// Splits lines of documentation at their tags.
import { nearestSpellings } from "../../../model/spelling.js";
import { indentOf, isBlank, joinLines, type Line } from "../../lines.js";
import { appendDoc, emptyDoc, isEmpty, type RawDoc, type Passage, type Warn } from "../../raw-doc.js";
import { readsLikeProse } from "../../prose-detection.js";
import { nameInSyntax, parametersInSyntax, plainSyntax } from "./syntax.js";

/** What `@module`, `@index` or `@syntax` opens, or what comes before any of them. */
export interface Section {
  type: "module" | "index" | "entry" | "loose";
  /** The text behind `@module` or `@index`. */
  title: string;
  notes: RawDoc;
}

/** A tag, with the lines up to the next. */
interface TagLine extends Passage {
  tag: string;
  spelling: string;
  indent: number;
  following: Line[];
}

const TAG = /^\s*@(?!link\b)([a-z][\w-]*):?(?:\s+|$)/i;
/** Ends an example or a paragraph that text follows in the same comment. */
export const END_OF_PART = "@end";
const KNOWN_TAGS =
  "module index description location version author syntax param return example link see deprecated internal".split(
    " ",
  );
/** Custom tags that are near a known one, and yet meant. */
const USUAL_TAGS = new Set(["authors", "modules", "line", "list", "lint", "set", "seed", "external", "interval"]);
/** A misspelling of these still has their effect, since what they hold makes no sense as a fact. */
const FORGIVEN_TAGS = new Set(["syntax", "example", "return"]);

export function isTagLine({ text }: Line): boolean {
  return text.includes("@") && TAG.test(text);
}

export function readSections(lines: Line[], warn?: Warn): Section[] {
  const reader = new SectionReader(lines[0]?.line ?? 1);
  const opening: Line[] = [];
  const tags: TagLine[] = [];
  for (const line of lines) {
    const match = line.text.includes("@") ? TAG.exec(line.text) : null;
    if (!match) {
      (tags.at(-1)?.following ?? opening).push(line);
      continue;
    }
    const spelling = match[1]!;
    const tag = meaningOf(spelling, line.line, warn);
    tags.push({
      tag,
      spelling,
      text: line.text.slice(match[0].length),
      line: line.line,
      indent: indentOf(line.text),
      following: [],
    });
  }
  reader.addText(opening);
  for (const tag of tags) reader.addTag(tag);
  return reader.sections.filter(({ type, notes }) => type !== "loose" || !isEmpty(notes));
}

/** Reads lines that all describe one thing, whatever their tags say. */
export function readNotes(lines: Line[], line: number, warn?: Warn): RawDoc {
  const notes = emptyDoc(line);
  for (const section of readSections(lines, warn)) appendDoc(notes, section.notes);
  return notes;
}

function meaningOf(spelling: string, line: number, warn: Warn | undefined): string {
  const tag = spelling.toLowerCase();
  if (KNOWN_TAGS.includes(tag) || USUAL_TAGS.has(tag)) return tag;
  const near = /^param(eter)?s?$/.test(tag)
    ? "param"
    : nearestSpellings(tag, KNOWN_TAGS).find((known) => known[0] === tag[0]);
  if (near === undefined) return tag;
  warn?.("unknown-tag", `@${spelling} is not a known tag: did you mean @${near}?`, line);
  return FORGIVEN_TAGS.has(near) ? near : tag;
}

class SectionReader {
  readonly sections: Section[] = [];
  /** The names in the current section's call patterns. */
  private names = new Set<string>();
  /** Whether the last line was a call pattern, and whether it was text. */
  private last: "syntax" | "text" | "other" = "other";

  /** Each gives the lines that it leaves to the description. */
  private static readonly HANDLERS = new Map<string, (reader: SectionReader, tag: TagLine) => Line[]>([
    ["module", (reader, tag) => reader.open("module", tag)],
    ["index", (reader, tag) => reader.open("index", tag)],
    ["syntax", (reader, tag) => reader.addSyntax(tag)],
    ["example", (reader, tag) => reader.addExample(tag)],
    ["end", (_, { text, line, following }) => (text === "" ? following : [{ text, line }, ...following])],
    [
      "param",
      (reader, tag) => withContinuation(tag, (passage) => reader.notes.params.push(reader.parameterIn(passage))),
    ],
    ["return", ({ notes }, tag) => withContinuation(tag, (passage) => passage.text && notes.returns.push(passage))],
  ]);

  constructor(line: number) {
    this.sections.push({ type: "loose", title: "", notes: emptyDoc(line) });
  }

  private get current(): Section {
    return this.sections.at(-1)!;
  }

  private get notes(): RawDoc {
    return this.current.notes;
  }

  addTag(tag: TagLine): void {
    const rest = SectionReader.HANDLERS.get(tag.tag)?.(this, tag) ?? this.addOtherTag(tag);
    this.last = tag.tag === "syntax" ? "syntax" : "other";
    this.addText(rest);
  }

  addText(lines: Line[]): void {
    if (lines.length === 0) return;
    const passage = joinLines(lines.map((line) => (isRule(line.text) ? { ...line, text: "" } : line)));
    if (passage) this.notes.parts.push({ type: "text", text: passage.text, line: passage.line });
    this.last = passage && !isBlank(lines.at(-1)!.text) ? "text" : "other";
  }

  private addOtherTag(tagLine: TagLine): Line[] {
    const { tag, spelling } = tagLine;
    const label = spelling[0]!.toUpperCase() + spelling.slice(1);
    return withContinuation(tagLine, ({ text, line }) => this.notes.tags.push({ text, line, tag, label }));
  }

  private open(type: Section["type"], { text, line, following }: TagLine): Line[] {
    const { notes } = this;
    // What stands right before the tag is about the same thing, unless it is a heading.
    const leadsUp = notes.params.length > 0 || (this.last === "text" && !/<h\d>/i.test(notes.parts[0]!.text));
    if (this.current.type === "loose" && (type !== "entry" || leadsUp))
      Object.assign(this.current, { type, title: text });
    else this.sections.push({ type, title: text, notes: emptyDoc(line) });
    if (type === "entry") this.notes.line = line;
    this.names = new Set();
    return following;
  }

  private addSyntax(tag: TagLine): Line[] {
    const rest = [...tag.following];
    let pattern: Passage = { text: tag.text, line: tag.line };
    if (pattern.text === "" && rest[0]?.text.trimStart().startsWith("(")) pattern = rest.shift()!;
    let text = pattern.text.trim();
    // A long pattern may go on in lines that are indented deeper.
    while (text.length < 1000 && indentOf(rest[0]?.text ?? "") > tag.indent && isUnclosed(text))
      text += ` ${rest.shift()!.text.trim()}`;
    const name = nameInSyntax(text);
    if (name === "") return [pattern, ...rest];
    if (this.current.type !== "entry" || !(this.last === "syntax" || this.names.has(name))) this.open("entry", tag);
    this.names.add(name);
    this.notes.syntax.push({ text, line: tag.line });
    return rest;
  }

  private addExample({ text, line, following }: TagLine): Line[] {
    const opening = text.replace(/^no-run\b\s*/i, "");
    const below = joinLines(following);
    const isCaption = below !== undefined && /^\p{L}/u.test(opening) && readsLikeProse(opening);
    if (isCaption) this.notes.parts.push({ type: "text", text: opening, line });
    const code = opening === "" || isCaption ? below : { text: opening + continued(line, following), line };
    if (code) this.notes.parts.push({ type: "example", ...code, noRun: opening !== text });
    return [];
  }

  private parameterIn({ text, line }: Passage): Passage & { name: string } {
    const [whole, names] = /^((?:\[*<[^\s<>][^<>\n]{0,80}>\]*(?:[ \t]*,[ \t]*(?=\[*<))?)+|\S*):?\s*(?:[-–—:]\s+)?/.exec(
      text,
    )!;
    const name = /^<\w[\w-]{0,80}>$/.test(names!) ? names!.slice(1, -1) : plainSyntax(names!).replace(/[[\]]|:$/g, "");
    const pattern = /^[A-Z][a-z]*$/.test(names!) ? this.notes.syntax.at(-1) : undefined;
    const expected = pattern ? parametersInSyntax(plainSyntax(pattern.text)) : [];
    // The author left the name out, and began with the sentence.
    const implied =
      /^(The|An?)$/.test(name) && !expected.includes(name) ? expected[this.notes.params.length] : undefined;
    return implied === undefined ? { name, text: text.slice(whole.length), line } : { name: implied, text, line };
  }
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

/** Whether a line is only decoration. */
export function isRule(text: string): boolean {
  return (
    /^[\s\-=*#;_+/\\|.~─━═]*$/.test(text) &&
    /[-=*#;_+─━═].*[-=*#;_+─━═].*[-=*#;_+─━═]/.test(text.slice(0, 40)) &&
    !text.includes("|")
  );
}
