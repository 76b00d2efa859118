// newLISP's strings are bytes, and some built-ins see UTF-8 characters in them.
import { LispError } from "./errors.js";

const NON_ASCII = /[^\x00-\x7f]/;
const CHUNK = 8192;
/** From here on, a pattern goes through a string faster than a loop does. */
const LONG = 64;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** A JavaScript text as the newLISP string of its UTF-8 bytes. */
export function encodeUtf8(text: string): string {
  return isAscii(text) ? text : fromByteArray(new TextEncoder().encode(text));
}

/** A newLISP string as JavaScript text. Bytes that are no UTF-8 become U+FFFD. */
export function decodeUtf8(bytes: string): string {
  return isAscii(bytes) ? bytes : new TextDecoder("utf-8", { ignoreBOM: true }).decode(toByteArray(bytes));
}

export function fromByteArray(array: Uint8Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < array.length; at += CHUNK) {
    chunks.push(Reflect.apply(String.fromCharCode, undefined, array.subarray(at, at + CHUNK)));
  }
  return chunks.join("");
}

export function toByteArray(bytes: string): Uint8Array {
  const array = new Uint8Array(bytes.length);
  // ASCII is its own UTF-8, and only ASCII fits in so many bytes.
  if (bytes.length > 256 && new TextEncoder().encodeInto(bytes, array).read === bytes.length) return array;
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

/** What C sees of a string: the bytes before the first zero. */
export function beforeZero(bytes: string): string {
  const zero = bytes.indexOf("\0");
  return zero < 0 ? bytes : bytes.slice(0, zero);
}

/** The length of the character that starts with `lead`. Like newLISP, it trusts that byte and knows six-byte forms. */
export function characterWidth(lead: number): number {
  return lead < 0xc0 ? 1 : Math.min(Math.clz32(~(lead << 24)), 6);
}

export function characterCount(bytes: string): number {
  if (bytes.length > LONG && isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let at = 0; at < bytes.length; at += characterWidth(bytes.charCodeAt(at))) count++;
  return count;
}

/** The offset of the character at `index`, or the string's length if there are fewer. */
export function characterOffset(bytes: string, index: number): number {
  if (index > LONG && isAscii(bytes.slice(0, index))) return Math.min(index, bytes.length);
  let at = 0;
  for (let i = 0; i < index && at < bytes.length; i++) at += characterWidth(bytes.charCodeAt(at));
  return Math.min(at, bytes.length);
}

/** Where the character at `index` lies. A negative index counts from the end. A zero byte is the end. */
export function characterRange(text: string, index: number): [start: number, end: number] {
  const bytes = beforeZero(text);
  if (bytes === "" && (index === 0 || index === -1)) return [0, 0];
  const fromStart = index < 0 ? index + characterCount(bytes) : index;
  const start = characterOffset(bytes, fromStart);
  if (fromStart < 0 || start >= bytes.length) throw new LispError("invalid string index");
  const end = start + characterWidth(bytes.charCodeAt(start));
  if (end > bytes.length) throw new LispError("invalid UTF8 string");
  return [start, end];
}

/** The code of the character at a byte offset. */
export function codePointAt(bytes: string, offset: number): number {
  const lead = bytes.charCodeAt(offset);
  const width = characterWidth(lead);
  if (width === 1) return lead;
  let code = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) code = (code << 6) | (bytes.charCodeAt(offset + i) & 0x3f);
  return code;
}

export function codePoints(bytes: string): number[] {
  const codes: number[] = [];
  for (let at = 0; at < bytes.length; at += characterWidth(bytes.charCodeAt(at))) codes.push(codePointAt(bytes, at));
  return codes;
}

/** The UTF-8 bytes of a code of up to 31 bits. */
export function fromCodePoint(code: number): string {
  if (code < 0x80) return String.fromCharCode(code & 0xff);
  let tail = "";
  let room = 0x3f;
  for (; code > room; room >>= 1, code >>= 6) tail = String.fromCharCode(0x80 | (code & 0x3f)) + tail;
  return String.fromCharCode(((~room << 1) & 0xff) | code) + tail;
}
