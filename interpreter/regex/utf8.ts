// UTF-8 as PCRE 5 reads it: up to six bytes a character, surrogates included, overlong forms not.
import { characterWidth, codePointAt, fromCodePoint, toByteArray } from "../bytes.js";

/** The highest code that fits in one byte, in two, and so on. */
export const LAST_CODE_BY_WIDTH = [0x7f, 0x7ff, 0xffff, 0x1fffff, 0x3ffffff, 0x7fffffff];

const LAST_LEAD = 0xfd;

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function encode(code: number): number[] {
  return [...toByteArray(fromCodePoint(code))];
}

/** The offset at which the bytes stop being UTF-8, or -1. */
export function findInvalidUtf8(bytes: string): number {
  for (let offset = 0; offset < bytes.length; offset++) {
    const lead = bytes.charCodeAt(offset);
    if (lead < 0x80) continue;
    const width = characterWidth(lead);
    if (width === 1 || lead > LAST_LEAD || offset + width > bytes.length) return offset;
    for (let i = 1; i < width; i++) if (!isContinuation(bytes.charCodeAt(offset + i))) return offset + i;
    if (codePointAt(bytes, offset) <= LAST_CODE_BY_WIDTH[width - 2]!) return offset + 1;
    offset += width - 1;
  }
  return -1;
}
