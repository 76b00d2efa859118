import { expect, test } from "vitest";
import { decodeText, looksBinary } from "../../model/decoding.js";

const text = ";; Größe: 5 €, “net”\n\n(define (size x) x)\n";
const utf16 = (source) => Buffer.from(source, "utf16le");
const windows1252 = Buffer.from(";; Gr\xf6\xdfe: 5 \x80, \x93net\x94\n\n(define (size x) x)\n", "latin1");

test.each([
  ["UTF-8", Buffer.from(text)],
  ["a mark", Buffer.from(`\ufeff${text}`)],
  ["CR LF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["CR CR LF", Buffer.from(text.replaceAll("\n", "\r\r\n"))],
  ["a closing Ctrl-Z", Buffer.from(`${text}\x1a`)],
  ["UTF-16", utf16(`\ufeff${text}`)],
  ["UTF-16, big-endian", utf16(`\ufeff${text}`).swap16()],
  ["UTF-16 without a mark", utf16(text)],
  ["UTF-16 without a mark, big-endian", utf16(text).swap16()],
  ["UTF-32", new Uint8Array(Uint32Array.from(`\ufeff${text}`, (character) => character.codePointAt(0)).buffer)],
  ["Windows-1252", windows1252],
])("reads a file saved with %s", (_name, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

test("keeps the UTF-8 in a file that also has a legacy byte", () => {
  expect(decodeText(Buffer.concat([Buffer.from("日本 caf"), Buffer.of(0xe9)]))).toBe("日本 café");
});

test("honours a declared charset, unless it is unknown or the bytes show better", () => {
  expect(decodeText(Buffer.of(0xe4, 0xe0), "windows-1251")).toBe("да");
  expect(decodeText(Buffer.of(0x93, 0xfa), "Shift_JIS")).toBe("日");
  expect(decodeText(windows1252, "iso-8859-1")).toBe(text);
  expect(decodeText(windows1252, "no-such-charset")).toBe(text);
  expect(decodeText(Buffer.from(text), "iso-8859-1")).toBe(text);
});

test("tells binary data from text with a stray control character", () => {
  expect(looksBinary(decodeText(Uint8Array.from({ length: 1000 }, (_, i) => i * 7)))).toBe(true);
  expect(looksBinary(decodeText(new Uint8Array(100)))).toBe(true);
  expect(looksBinary(`${text.repeat(5)}\0\f\x1b`)).toBe(false);
  expect(looksBinary(";; a\0")).toBe(false);
});
