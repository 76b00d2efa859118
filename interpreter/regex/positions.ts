// Tests and moves on a subject. A move returns the new position, or FAILED.
import { characterWidth, codePointAt } from "../bytes.js";
import { contains, WORD } from "./char-set.js";
import type { Instruction } from "./program.js";
import type { Anchor } from "./tree.js";
import { isContinuation } from "./utf8.js";

export const FAILED = -1;

function isWordAt(subject: string, at: number): boolean {
  return at >= 0 && at < subject.length && contains(WORD, subject.charCodeAt(at));
}

export const ANCHOR_TESTS: Record<Anchor, (subject: string, at: number, searchStart: number) => boolean> = {
  subjectStart: (_, at) => at === 0,
  searchStart: (_, at, searchStart) => at === searchStart,
  lineStart: (subject, at) => at === 0 || subject[at - 1] === "\n",
  afterNewline: (subject, at) => at > 0 && subject[at - 1] === "\n",
  subjectEnd: (subject, at) => at === subject.length,
  lastLineEnd: (subject, at) => at === subject.length || (at === subject.length - 1 && subject[at] === "\n"),
  lineEnd: (subject, at) => at === subject.length || subject[at] === "\n",
  beforeNewline: (subject, at) => subject[at] === "\n",
  wordBoundary: (subject, at) => isWordAt(subject, at - 1) !== isWordAt(subject, at),
  notWordBoundary: (subject, at) => isWordAt(subject, at - 1) === isWordAt(subject, at),
  never: () => false,
};

/** Moves over one member of the instruction's set. */
export function passMember(subject: string, at: number, { bytes, wide }: Instruction): number {
  if (at >= subject.length) return FAILED;
  const byte = subject.charCodeAt(at);
  if (bytes[byte] === 1) return at + 1;
  return wide !== undefined && byte >= 0x80 && contains(wide, codePointAt(subject, at))
    ? at + characterWidth(byte)
    : FAILED;
}

export function previousCharacter(subject: string, at: number, utf8: boolean): number {
  do at--;
  while (utf8 && at > 0 && isContinuation(subject.charCodeAt(at)));
  return at;
}

/** How many bytes from `at` on repeat the text from `start` to `end`. */
export function countRepeated(subject: string, at: number, start: number, end: number, caseless: boolean): number {
  let count = 0;
  for (; start + count < end; count++) {
    const wanted = subject.charCodeAt(start + count);
    const found = subject.charCodeAt(at + count);
    if (wanted !== found && !(caseless && lowerCase(wanted) === lowerCase(found))) break;
  }
  return count;
}

function lowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}
