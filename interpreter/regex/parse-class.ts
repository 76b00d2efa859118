import { type CharSet, complement, LAST_BYTE, posixClass, type Range, setOf, withBothCases } from "./char-set.js";
import { readEscape, shorthandSet } from "./escapes.js";
import { RegexOption } from "./options.js";
import type { PatternScanner } from "./scanner.js";

const NO_COLLATING = "POSIX collating elements are not supported";

/** Reads a class, from its `[` to its `]`. */
export function parseClass(scanner: PatternScanner): CharSet {
  const start = scanner.offset;
  const misplaced = readPosixSyntax(scanner);
  if (misplaced) {
    const reason = misplaced[1] === ":" ? "POSIX named classes are supported only within a class" : NO_COLLATING;
    scanner.failLater(reason, start);
  }
  scanner.offset = start + 1;
  const negated = scanner.accept("^");
  const members: CharSet[] = [];
  do members.push(readMember(scanner));
  while (!scanner.accept("]"));
  const listed = setOf(members.flat());
  const set = scanner.has(RegexOption.caseless) ? withBothCases(listed) : listed;
  return negated ? complement(set, scanner.highestCode) : set;
}

function readPosixSyntax(scanner: PatternScanner): RegExpExecArray | null {
  return scanner.read(/\[([:.=])(\^?)([A-Za-z]*)\1\]/y);
}

function readMember(scanner: PatternScanner): CharSet {
  if (scanner.accept("\\Q")) return readQuoted(scanner);
  const posix = readPosixClass(scanner);
  if (posix) return posix;
  const first = readElement(scanner);
  if (typeof first === "number") return readRange(scanner, first);
  // In a class, the likes of `\W` stop at code 255 even in UTF-8 mode.
  const shorthand = shorthandSet(first, LAST_BYTE);
  if (shorthand) return shorthand;
  if (scanner.has(RegexOption.extra))
    scanner.failLater("invalid escape sequence in character class", scanner.offset - 1);
  return readRange(scanner, first.charCodeAt(0));
}

function readQuoted(scanner: PatternScanner): CharSet {
  const ranges: Range[] = [];
  while (!scanner.atEnd && !scanner.accept("\\E")) {
    const code = scanner.readCharacter();
    ranges.push([code, code]);
  }
  return ranges;
}

function readPosixClass(scanner: PatternScanner): CharSet | undefined {
  const start = scanner.offset;
  const syntax = readPosixSyntax(scanner);
  if (!syntax) return undefined;
  const [, delimiter, caret = "", name = ""] = syntax;
  const named = posixClass(name);
  if (delimiter !== ":") scanner.failLater(NO_COLLATING, start);
  if (!named) scanner.failLater("unknown POSIX class name", start + 2 + caret.length);
  const set = scanner.has(RegexOption.caseless) ? withBothCases(named ?? []) : (named ?? []);
  return caret ? complement(set, LAST_BYTE) : set;
}

/** One character, or the letter of an escape that stands for none. */
function readElement(scanner: PatternScanner): number | string {
  if (scanner.atEnd) scanner.fail("missing terminating ] for character class");
  if (!scanner.accept("\\")) return scanner.readCharacter();
  const escape = readEscape(scanner);
  if (escape === "b") return 8;
  return escape === "X" ? escape.charCodeAt(0) : escape;
}

function readRange(scanner: PatternScanner, first: number): CharSet {
  const hyphen = scanner.offset;
  const last = scanner.peek(1) !== "]" && scanner.accept("-") ? readElement(scanner) : undefined;
  if (typeof last !== "number") {
    scanner.offset = hyphen;
    return [[first, first]];
  }
  if (last < first) scanner.fail("range out of order in character class", scanner.offset - 1);
  return [[first, last]];
}
