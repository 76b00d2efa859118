// What plain comments say without a label: an opening call pattern, `name - text` for a parameter, a list of changes.
import { termOf } from "../code/forms.js";
import { FENCE, RESULT_MARKER, type Line } from "../../markup/lines.js";
import { nameInSyntax } from "../../tags/call-patterns.js";
import { END_OF_PART } from "../../tags/parsing.js";

/** The definition that is being described. */
export interface Described {
  name: string;
  parameters: readonly string[];
}

const DASH = String.raw`(?:\s*:\s+|\s+[-–—]{1,2}\s+)`;
const OPENING_NAME = new RegExp(String.raw`^\s*(\S{1,100}?)${DASH}(?=\S)`);
const OPENING_CALL = new RegExp(String.raw`^\s*(\(.{1,200}?\))(?:$|${DASH}(.+)|\s+(?:={1,2}>|-{1,2}>|→)\s+(.+))`);
const PARAMETER = new RegExp(String.raw`^\s*[<'\x60]?([^\s:<>'\x60]{1,100})[>'\x60]?( \([^()]{1,40}\))?${DASH}(.+)`);
const CHANGE = /^\s*(?:v(?:ersion|\.)? ?\d+(?:\.\d+)+|\d+(?:\.\d+)+(?= +-|:)|\d{4}-\d\d-\d\d)\b/i;

export function isNamedBy(pattern: string, subject: Described | undefined): boolean {
  return subject !== undefined && termOf(nameInSyntax(pattern.trim())) === termOf(subject.name);
}

/** A call that holds only names is a pattern. Any other is an example. */
export function isPatternOf(call: string, subject: Described | undefined): boolean {
  const shape = /\.\.\.|\[|<\w/.test(call) ? /^\s*\([^"'{]*\)$/ : /^\s*\([^"'{(]*\)$/;
  return (
    shape.test(call) && !/\s(-?\d|true\b|nil\b)/.test(call) && !RESULT_MARKER.test(call) && isNamedBy(call, subject)
  );
}

/** As a tag, with the prefix that a caller in MAIN needs. */
export function syntaxTag(pattern: string, { name }: Described): string {
  const written = nameInSyntax(pattern.trim());
  const keepsName = written.includes(":") || name === `${written}:${written}`;
  return `@syntax ${keepsName ? pattern.trim() : pattern.trim().replace(written, () => name)}`;
}

/** The first line, if it starts with the name or a call pattern. */
export function openingLine({ text, line }: Line, next: Line | undefined, subject: Described): Line[] | undefined {
  const [title, name] = OPENING_NAME.exec(text) ?? [];
  if (name === subject.name || name === termOf(subject.name)) return [{ text: text.slice(title!.length), line }];
  const [, call, about, result] = OPENING_CALL.exec(text) ?? [];
  if (call === undefined || !isPatternOf(call, subject) || /^\s*;?\s*[=-]+>/.test(next?.text ?? "")) return undefined;
  // A value behind the arrow makes it an example.
  if (result !== undefined && !/^\p{L}+ +\p{L}/u.test(result)) return undefined;
  const isTitle = !/\s/.test(call) && subject.parameters.length > 0;
  const texts = [isTitle ? "" : syntaxTag(call, subject), result ? `@return ${result}` : (about ?? "")];
  return texts.filter((each) => each !== "").map((each) => ({ text: each, line }));
}

/** The tag for a line that describes one of the definition's own parameters. */
export function parameterLine(text: string, { parameters }: Described): string | undefined {
  const [, name, type = "", about] = PARAMETER.exec(text) ?? [];
  if (name === undefined || !parameters.includes(name)) return undefined;
  // `width - margin` is arithmetic.
  const hasWords = about!.split(/\s+/).some((word) => /\p{L}{2}/u.test(word) && !parameters.includes(word));
  return hasWords ? `${text.slice(0, text.search(/\S/))}@param <${name}> ${about}${type}` : undefined;
}

/** Makes a list of the lines that start with a version or a date, if there are several. */
export function withChangesListed(lines: Line[]): Line[] {
  const hasCode = lines.some(({ text }) => FENCE.test(text) || /@example|<pre>/i.test(text));
  if (hasCode || lines.filter(({ text }) => CHANGE.test(text)).length < 2) return lines;
  let isOpen = false;
  return lines.map((line) => {
    const isChange = CHANGE.test(line.text);
    const opening = isChange && !isOpen ? `${END_OF_PART} ` : "";
    isOpen ||= isChange;
    return isChange ? { ...line, text: `${opening}- ${line.text.trim()}` } : line;
  });
}
