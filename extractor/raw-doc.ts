// Documentation as its author typed it, sorted by what it describes. Every source of documentation gives this.
import type { DiagnosticCode } from "../model/diagnostic-codes.js";
import type { Line } from "./markup/lines.js";

/** A text of one or more lines, with the number of its first. */
export type Passage = Line;

export interface RawDoc {
  line: number;
  syntax: Passage[];
  params: (Passage & { name: string })[];
  returns: Passage[];
  /** The description and the examples, in the author's order. */
  parts: Part[];
  /** The other tags, with their names in lower case. */
  tags: Tagged[];
}

export type Part = Passage & ({ type: "text" | "title" } | { type: "example"; noRun?: boolean });
export type Tagged = Passage & { tag: string; label: string };

export type Warn = (code: DiagnosticCode, message: string, line: number) => void;

export function emptyDoc(line: number): RawDoc {
  return { line, syntax: [], params: [], returns: [], parts: [], tags: [] };
}

export function isEmpty({ syntax, params, returns, parts, tags }: RawDoc): boolean {
  return syntax.length + params.length + returns.length + parts.length + tags.length === 0;
}

export function hasText({ parts }: RawDoc): boolean {
  return parts.some(({ type }) => type === "text");
}

export function opensWithHeading({ parts }: RawDoc): boolean {
  const first = parts[0];
  return first !== undefined && (first.type === "title" || /^(?:<\w+\/?>\s*){0,4}<h\d>/i.test(first.text));
}

/** Adds all of `more` to `doc`. */
export function appendDoc(doc: RawDoc, more: RawDoc): void {
  for (const pattern of more.syntax) doc.syntax.push(pattern);
  for (const param of more.params) doc.params.push(param);
  for (const result of more.returns) doc.returns.push(result);
  for (const tag of more.tags) doc.tags.push(tag);
  for (const part of more.parts) doc.parts.push(part);
}

/** One account from several, the most trusted first. Descriptions add up; elsewhere the first to speak is right. */
export function mergeDocs(sources: (RawDoc | undefined)[]): RawDoc | undefined {
  const telling = sources.filter((doc) => doc !== undefined && !isEmpty(doc));
  if (telling.length < 2) return telling[0];
  const [first, ...others] = telling as [RawDoc, ...RawDoc[]];
  const merged = emptyDoc(first.line);
  appendDoc(merged, first);
  for (const { syntax, params, returns, parts, tags } of others) {
    const described = new Set(merged.params.filter(({ text }) => text !== "").map(({ name }) => name));
    const said = new Set(merged.parts.map(({ text }) => gistOf(text)));
    const added = params.filter(({ name }) => !described.has(name));
    const addedNames = new Set(added.map(({ name }) => name));
    merged.params = merged.params.filter(({ name }) => !addedNames.has(name));
    appendDoc(merged, {
      line: merged.line,
      syntax: merged.syntax.length > 0 ? [] : syntax,
      params: added,
      returns: merged.returns.length > 0 ? [] : returns,
      parts: parts.filter((part) => !said.has(gistOf(part.text))),
      tags,
    });
  }
  return merged;
}

/** Equal for texts that differ only in markup, spacing and case. */
export function gistOf(text: string): string {
  return text
    .replace(/<(?:br ?\/?|\/?p)>/gi, " ")
    .replace(/[\s<>'.]+/g, " ")
    .trim()
    .toLowerCase();
}

/** All that a doc says but the call patterns, to tell whether two entries say the same. */
export function rawTextOf({ params, returns, parts, tags }: RawDoc): string {
  let all = "";
  for (const { name, text } of params) all += `\0@param ${name} ${text}`;
  for (const { text } of returns) all += `\0@return ${text}`;
  for (const { tag, text } of tags) all += `\0@${tag} ${text}`;
  all += "\0";
  for (const { text } of parts) all += `\n${text}`;
  return all;
}
