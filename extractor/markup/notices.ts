// Finds the legal text and the reminders in a comment, so that the author's other words around them are kept.
import { indentOf, isBlank, type Line } from "./lines.js";
import { describesAction, needsMore } from "./sentences.js";

const MAY_BE_LEGAL =
  /copyright|\(c\)|©|licen[cs]|warrant|rights|permission|redistribut|free software|as is|endorse|liable|applicable law/i;
/** Phrases of the usual licences, which go on to the end of their paragraph. */
const BOILERPLATE =
  /permission is (?:hereby )?granted|permission to use, copy|is free software|without any warranty|no warranty|should have received a copy|provided\b.{0,60}\bas is\b|redistributions? (?:and use|of source|in binary)|above copyright notice|apache\.org\/licenses|applicable law or agreed|may be used to endorse|may not use this file|in no event (?:shall|will)|(?:gnu|lesser) general public licen[cs]e for more|alternatively, the contents/i;
/** These take only their sentence. */
const STATEMENT =
  /general public licen[cs]e|spdx-|licen[cs]ed under|\b(?:MIT|BSD|ISC)(?:-style)? licen[cs]e|^this file is (?:a )?part of \S+(?: \S+)?\.?$/i;
const NOTICE =
  /(?:^|[\s,;:–—-]{1,6})\(?(?:copyright\s*(?:\(c\)|©|:? ?<?\d{4}|by\b)|(?:\(c\)|©) ?\d{4}|all rights reserved)/i;

/** Makes the lines of licences and copyright notices blank. What stands before a notice on its line stays. */
export function blankLicences(lines: Line[]): void {
  if (!lines.some(({ text }) => MAY_BE_LEGAL.test(text))) return;
  for (const paragraph of paragraphsOf(lines)) {
    const sentences = sentencesOf(paragraph);
    const texts = sentences.map((sentence) =>
      sentence
        .map(({ text }) => text.trim())
        .join(" ")
        .replaceAll("\u00a0", " "),
    );
    const start = texts.findIndex((text) => BOILERPLATE.test(text));
    // In capitals, every line looks like the start of a sentence.
    const isLegal = start < 0 ? BOILERPLATE.test(texts.join(" ")) : texts[0] === texts[0]!.toUpperCase();
    sentences.forEach((sentence, index) => {
      const isDropped = isLegal || (start >= 0 && index >= start) || STATEMENT.test(texts[index]!);
      for (const line of sentence) line.text = isDropped ? "" : withoutNotice(line.text);
    });
  }
}

function withoutNotice(text: string): string {
  if (/^\s*copyright\b(?![^\n]*[a-z] [a-z]+ [a-z])/i.test(text)) return "";
  const at = NOTICE.exec(text)?.index;
  return at === undefined ? text : text.slice(0, at).trimEnd();
}

/** Runs of lines, each of which starts where a sentence does. */
function sentencesOf(paragraph: Line[]): Line[][] {
  const sentences: Line[][] = [];
  paragraph.forEach((line, index) => {
    const goesOn =
      index > 0 && (/^\s*\p{Ll}/u.test(line.text) || needsMore(paragraph[index - 1]!.text.replace(/GNU$/, "the")));
    if (goesOn) sentences.at(-1)!.push(line);
    else sentences.push([line]);
  });
  return sentences;
}

const REMINDER = /^\s*(?:(?:TODO|TO[- ]DO|FIXME|XXX|HACK)\b|(?:[Tt]o[- ]?[Dd]o|[Ff]ixme)(?:\(\w+\))?:)/;

/** Makes each reminder blank, up to an empty line or the next one that starts a sentence at its margin. */
export function blankReminders(lines: Line[]): void {
  let margin: number | undefined;
  let last = "";
  for (const line of lines) {
    const { text } = line;
    if (margin !== undefined && (text === "" || (indentOf(text) <= margin && startsSentence(text.trim(), last))))
      margin = undefined;
    if (REMINDER.test(text)) margin = indentOf(text);
    if (margin !== undefined) line.text = "";
    last = text;
  }
}

/** In lower case, `returns the sum` starts one, but `return a list` may be more to do. */
function startsSentence(text: string, before: string): boolean {
  return /^\p{Lu}/u.test(text) || (/^[a-z]+[^s]s /.test(text) && describesAction(text) && !needsMore(before));
}

function paragraphsOf(lines: Line[]): Line[][] {
  const paragraphs: Line[][] = [[]];
  for (const line of lines) {
    if (isBlank(line.text)) paragraphs.push([]);
    else paragraphs.at(-1)!.push(line);
  }
  return paragraphs.filter((paragraph) => paragraph.length > 0);
}
