// UTF-8 as PCRE 5 reads it: up to six bytes a character, surrogates included, overlong forms not.

/** The highest code that fits in one byte, in two, and so on. */
export const LAST_CODE_BY_WIDTH = [0x7f, 0x7ff, 0xffff, 0x1fffff, 0x3ffffff, 0x7fffffff];

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The number of bytes in the character that starts with this one. */
export function widthOf(lead: number): number {
  return lead < 0xc0 ? 1 : Math.clz32(~lead << 24);
}

export function decodeAt(bytes: string, offset: number): number {
  const lead = bytes.charCodeAt(offset);
  const width = widthOf(lead);
  if (width === 1) return lead;
  let code = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) code = (code << 6) | (bytes.charCodeAt(offset + i) & 0x3f);
  return code;
}

export function encode(code: number): number[] {
  if (code < 0x80) return [code];
  const width = LAST_CODE_BY_WIDTH.findIndex((last) => code <= last) + 1;
  const bytes = [((0xff00 >> width) & 0xff) | (code >> (6 * (width - 1)))];
  for (let shift = 6 * (width - 2); shift >= 0; shift -= 6) bytes.push(0x80 | ((code >> shift) & 0x3f));
  return bytes;
}

/** The offset at which the bytes stop being UTF-8, or -1. */
export function findInvalidUtf8(bytes: string): number {
  for (let offset = 0; offset < bytes.length; offset++) {
    const lead = bytes.charCodeAt(offset);
    if (lead < 0x80) continue;
    const width = widthOf(lead);
    if (width === 1 || width > 6 || offset + width > bytes.length) return offset;
    for (let i = 1; i < width; i++) if (!isContinuation(bytes.charCodeAt(offset + i))) return offset + i;
    if (decodeAt(bytes, offset) <= LAST_CODE_BY_WIDTH[width - 2]!) return offset + 1;
    offset += width - 1;
  }
  return -1;
}
