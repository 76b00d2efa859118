import { expect, test } from "vitest";
import { decodeText, looksBinary, readableText } from "../../model/decoding.js";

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

/** Node has no encoders for these, so each character is looked up by decoding. */
function encoded(source, encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  const note = (...bytes) => codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  for (let lead = 0xfe; lead > 0x80; lead--) for (let trail = 0x40; trail < 0xff; trail++) note(lead, trail);
  for (let byte = 0; byte < 256; byte++) note(byte);
  return Uint8Array.from([...source].flatMap((character) => codes.get(character)));
}

const inCode = (comment) => `(set 'a 1)\n;; ${comment}\n(define (f x) x)\n`;

function read(bytes) {
  const warnings = [];
  return { text: readableText(bytes, "m.lsp", ({ code, line }) => warnings.push([code, line])), warnings };
}

test.each([
  ["windows-1251", "Возвращает сумму всех элементов списка."],
  ["koi8-r", "Возвращает сумму всех элементов списка."],
  ["ibm866", "Возвращает сумму всех элементов списка."],
  ["windows-1253", "Επιστρέφει το άθροισμα των στοιχείων."],
  ["shift_jis", "リストの要素をすべて足して、その合計を表示します。"],
  ["euc-jp", "リストの要素をすべて足して、その合計を返します。"],
  ["euc-kr", "목록에 있는 모든 값의 합을 반환합니다."],
  ["gbk", "返回列表中所有元素的总和。"],
  ["big5", "傳回串列中所有元素的總和。"],
])("%s is known by its letters", (encoding, comment) => {
  expect(read(encoded(inCode(comment), encoding))).toEqual({ text: inCode(comment), warnings: [] });
});

test.each(["À côté de l'été, déjà créé à Noël.", "Größe, Maße, äußerst süß", "AÇÃO, informações", "«é» ···· ¯¯¯¯¯"])(
  "%s stays Western",
  (comment) => {
    expect(read(Buffer.from(inCode(comment), "latin1"))).toEqual({ text: inCode(comment), warnings: [] });
  },
);

test.each([
  ["windows-1250", ";; -*- mode: newlisp; coding: cp1250-dos -*-\n; Příliš žluťoučký\n"],
  ["iso-8859-2", "#!/usr/bin/newlisp\n# -*- coding: iso-latin-2-*-\n; Zażółć gęślą\n"],
  ["koi8-r", "; Да\n; vim: set ts=2 fileencoding=koi8-r :\n"],
  ["gbk", `; 和\n${"(f)\n".repeat(500)}; vim:fenc=cp936\n`],
  ["shift_jis", "; 表\n;; Local Variables:\n;; coding: japanese-shift-jis\n;; End:\n"],
])("%s is read as the line for an editor says, unless the file is UTF-8", (encoding, source) => {
  expect(decodeText(encoded(source, encoding))).toBe(source);
  expect(decodeText(Buffer.from(source))).toBe(source);
});

test("text in a code page that cannot be told gets a warning at its first line", () => {
  const { warnings } = read(encoded(inCode("מחזירה את סכום האיברים ברשימה"), "windows-1255"));
  expect(warnings).toEqual([["unknown-encoding", 2]]);
});

test("a stray byte in UTF-8 costs no more than itself", () => {
  const source = inCode("Возвращает сумму 的总和");
  expect(read(Buffer.concat([Buffer.from(source), Buffer.from([0xa9])]))).toEqual({ text: `${source}©`, warnings: [] });
});

test("a stray zero byte does not reach the pages", () => {
  expect(read(Buffer.from(inCode("One.\0"))).text).toBe(inCode("One. "));
});
