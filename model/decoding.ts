// Turns a file's bytes into text, however an editor saved it.
import { charsetForEditors, firstGarbled, guessCodePage } from "./code-pages.js";
import { type Report, warning } from "./diagnostics.js";

/** How much of a file is looked at to guess what it is. */
const SAMPLE_LENGTH = 8192;

const MARKS: [mark: number[], encoding: string][] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32le"],
  [[0, 0, 0xfe, 0xff], "utf-32be"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

/** What the bytes 0x80 to 0x9f mean in Windows-1252. Node 20's own decoder takes them for control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const UNKNOWN_ENCODING =
  "the encoding of this text is unknown, so it is shown garbled: save the file as UTF-8, or name its encoding in a comment such as -*- coding: cp1251 -*-";

/**
 * The text of a file, with `\n` line ends and no byte-order mark.
 *
 * What the bytes show counts first: a mark, the zeros of UTF-16, well-formed UTF-8. An editor that saves a page anew
 * seldom mends its declaration. Then come `declaredCharset`, a line for Emacs or Vim, the code page that the letters
 * suggest, and last Windows-1252. `doubt` is told the line in which that gives nonsense.
 */
export function decodeText(bytes: Uint8Array, declaredCharset?: string, doubt?: (line: number) => void): string {
  const text = decodeCharacters(bytes, declaredCharset, doubt).replace(/^\ufeff+/, "");
  // DOS editors end a file with Ctrl-Z.
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return whole.includes("\r") ? whole.replace(/\r\r?\n?/g, lineEnds) : whole;
}

/** The text of an input, or undefined if it is binary. Warns if its encoding cannot be told. */
export function readableText(bytes: Uint8Array, file: string, report: Report, charset?: string): string | undefined {
  let line: number | undefined;
  const text = decodeText(bytes, charset, (garbledLine) => (line = garbledLine));
  if (looksBinary(text)) return undefined;
  if (line !== undefined) report(warning("unknown-encoding", UNKNOWN_ENCODING, { file, line }));
  return text.includes("\0") ? text.replaceAll("\0", " ") : text;
}

/** Whether decoded text is really an image, a program or the like. A stray control character does not make it one. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > Math.max(1, sample.length * (sample.includes("\0") ? 0.01 : 0.05));
}

/** CR CR LF is one line end that was converted twice. */
function lineEnds(found: string): string {
  return found === "\r\r" ? "\n\n" : "\n";
}

function decodeCharacters(
  bytes: Uint8Array,
  declaredCharset: string | undefined,
  doubt?: (line: number) => void,
): string {
  const [mark = [], shown = unmarkedUtf16(bytes)] =
    MARKS.find(([start]) => start.every((byte, i) => bytes[i] === byte)) ?? [];
  const body = bytes.subarray(mark.length);
  if (shown?.startsWith("utf-32")) return decodeUtf32(body, shown === "utf-32le");
  if (shown?.startsWith("utf-16")) return new TextDecoder(shown).decode(body);
  const declared = shown ? undefined : legacyEncoding(declaredCharset);
  // ISO-2022 has only seven bits, so it would pass for UTF-8.
  if (declared?.startsWith("iso-2022")) return new TextDecoder(declared).decode(body);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(body);
  } catch {
    return decodeLegacy(body, declared, doubt);
  }
}

function decodeLegacy(bytes: Uint8Array, declared: string | undefined, doubt?: (line: number) => void): string {
  const raw = oneCharacterEach(bytes);
  const named = declared ?? legacyEncoding(charsetForEditors(raw));
  if (named === "windows-1252") return asWindows1252(raw);
  if (named) return new TextDecoder(named).decode(bytes);
  const notUtf8 = raw.replace(UTF_8, "");
  const isMostlyUtf8 = raw.length - notUtf8.length > 3 * notUtf8.replace(/[\0-\x7f]+/g, "").length;
  const guessed = isMostlyUtf8 ? undefined : guessCodePage(bytes);
  if (guessed) return new TextDecoder(guessed).decode(bytes);
  const garbledAt = firstGarbled(asWindows1252(notUtf8));
  if (garbledAt >= 0) doubt?.(notUtf8.slice(0, garbledAt).split(/\r\n?|\n/).length);
  return decodeMixed(bytes, raw);
}

/** Code is mostly ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (!bytes.subarray(0, SAMPLE_LENGTH).includes(0)) return undefined;
  const pairs = Math.min(bytes.length, SAMPLE_LENGTH) >> 1;
  let littleEndian = 0;
  let bigEndian = 0;
  for (let i = 0; i < pairs * 2; i += 2) {
    if (bytes[i + 1] === 0 && isPrintable(bytes[i]!)) littleEndian++;
    if (bytes[i] === 0 && isPrintable(bytes[i + 1]!)) bigEndian++;
  }
  if (littleEndian > pairs / 5 && littleEndian > bigEndian * 8) return "utf-16le";
  return bigEndian > pairs / 5 && bigEndian > littleEndian * 8 ? "utf-16be" : undefined;
}

function isPrintable(byte: number): boolean {
  return (byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d;
}

/** The standard name of a charset that is known and is not Unicode. */
function legacyEncoding(label: string | undefined): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith("utf-") ? undefined : encoding;
  } catch {
    return undefined;
  }
}

const UTF_8 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF_8_OR_STRAY_BYTE = new RegExp(`${UTF_8.source}|[\\x80-\\x9f]`, "g");

/** Windows-1252, except where it is well-formed UTF-8: a file that went through two editors holds both. */
function decodeMixed(bytes: Uint8Array, raw: string): string {
  const utf8 = new TextDecoder();
  return raw.replace(UTF_8_OR_STRAY_BYTE, (found, at: number) =>
    found.length === 1 ? asWindows1252(found) : utf8.decode(bytes.subarray(at, at + found.length)),
  );
}

function oneCharacterEach(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
}

function asWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]!);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}
