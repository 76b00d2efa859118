// What plain comments say without a label: an opening call pattern, `name - text` for a parameter, a list of changes.
import { spellsName } from "../../markup/headings.js";
import { needsMore } from "../../markup/sentences.js";
import { withType } from "../../tags/readers.js";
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
const OPENING_NAME = new RegExp(String.raw`^\s*(?:[*-] )?(\S.{0,99}?)${DASH}(?=\S)`);
const OPENING_CALL = new RegExp(String.raw`^\s*(\(.{1,200}?\))(?:$|${DASH}(.+)|\s+(?:={1,2}>|-{1,2}>|→)\s+(.+))`);
const NAME = String.raw`[<'\x60]?([^\s:<>'\x60,]{1,100})[>'\x60]?`;
const TYPE = String.raw`\s+[([]\s*([^()[\]]{1,40}?)\s*[)\]]`;
/** `name - text`, `name (type): text` or `name [type]`. */
export const PARAMETER = new RegExp(
  String.raw`^\s*(?:[-*] )?${NAME}(?:${TYPE})?(?:(?:${DASH}|\s+=\s+|(\s{2,}))(\S.*))?$`,
);
/** `By Ann Smith` or `A. B. Smith`. Two capitalised words alone may be anything. */
const PERSON =
  /^(?:[Bb]y +(\p{Lu}[\p{L}.]*(?: \p{Lu}[\p{L}.]*){0,3})|((?:\p{Lu}\. ?){1,3}\p{Lu}\p{L}+))(?:$|\s+[-–—]\s+)/u;
const MAY_NAME_PERSON = /^(?:[Bb]y |..?\.)/;
const CHANGE = /^\s*(?:v(?:ersion|\.)? ?\d+(?:\.\d+)+|\d+(?:\.\d+)+(?= +-|:)|\d{4}-\d\d-\d\d)\b/i;

export function isNamedBy(pattern: string, subject: Described | undefined): boolean {
  return (
    subject !== undefined && termOf(nameInSyntax(pattern.trim())).toLowerCase() === termOf(subject.name).toLowerCase()
  );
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
export function openingLine(first: Line, next: Line | undefined, subject: Described): Line[] | undefined {
  const { text, line } = first;
  if (/^\s*[-=]{1,2}> \S/.test(text)) return [{ text: text.replace(/^\s*\S+/, "@return"), line }];
  return openingName(first, next, subject) ?? openingCall(first, next, subject);
}

/** `name - text`, or a title with its author. */
function openingName({ text, line }: Line, next: Line | undefined, subject: Described): Line[] | undefined {
  const found = OPENING_NAME.exec(text);
  if (!found) return undefined;
  const { 0: title, 1: name = "" } = found;
  const isNamed = !name.startsWith("(") && spellsName(name, subject.name);
  const rest = text.slice(title.length);
  const [credit = "", by, initialled] = (MAY_NAME_PERSON.test(rest) && PERSON.exec(rest)) || [];
  // A title, then its author, set apart with wide spaces.
  const apart = text.includes("  -  ") ? / {2}- {2}(\p{Lu}\p{L}+ \p{Lu}\p{L}+)$/u.exec(text)?.[1] : undefined;
  const author = by ?? initialled ?? apart;
  if (author !== undefined) {
    const about = credit === "" ? "" : rest.slice(credit.length);
    const heading = isNamed ? [] : [{ text: name, line, isTitle: about !== "" || Boolean(next?.text) }];
    return [...heading, { text: `@author ${author}`, line }, { text: `${END_OF_PART} ${about}`, line }];
  }
  return isNamed ? [{ text: rest, line }] : undefined;
}

function openingCall({ text, line }: Line, next: Line | undefined, subject: Described): Line[] | undefined {
  const { 1: call, 2: about, 3: result } = OPENING_CALL.exec(text) ?? [];
  if (call === undefined || !isPatternOf(call, subject) || /^\s*;?\s*[=-]+>/.test(next?.text ?? "")) return undefined;
  // A value behind the arrow makes it an example.
  if (result !== undefined && !/^\p{L}+ +\p{L}/u.test(result)) return undefined;
  const isTitle = !/\s/.test(call) && subject.parameters.length > 0;
  const texts = [isTitle ? "" : syntaxTag(call, subject), result ? `@return ${result}` : (about ?? "")];
  return texts.filter((each) => each !== "").map((each) => ({ text: each, line }));
}

/** The tag for a line that describes one of the definition's own parameters. */
export function parameterLine(text: string, { parameters }: Described): string | undefined {
  const found = parameters.length > 0 && text.length < 500 && PARAMETER.exec(text);
  if (!found) return undefined;
  const { 1: written, 2: type, 3: spaces, 4: about = "" } = found;
  const name =
    parameters.find((own) => own === written) ??
    parameters.find((own) => own.length > 1 && own.toLowerCase() === written?.toLowerCase());
  if (name === undefined || (spaces && spaces.length < 3 && !type)) return undefined;
  // `width - margin` is arithmetic, and `Result: …` a label.
  const hasWords = type || about.split(/\s+/).some((word) => /\p{L}{2}/u.test(word) && !parameters.includes(word));
  if (!hasWords || (name !== written && /^(?:result|output|input|name|example|usage)$/.test(name))) return undefined;
  return `${text.slice(0, text.search(/\S/))}${parameterTag(name, about, type)}`;
}

/** The type follows the description, unless that goes on in the next line. */
export function parameterTag(name: string, about: string, type: string | undefined): string {
  const [, leading, rest] = (type === undefined && /^\[\s*([^[\]]{1,40}?)\s*\](?: -)? +(.*)/.exec(about)) || [];
  if (leading) return parameterTag(name, rest!, leading);
  return `@param <${name}> ${type && needsMore(about) ? `(${type}) ${about}` : withType(about, type)}`;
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
