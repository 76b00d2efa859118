// Taking strings apart, putting them together, and trimming them.
import type { Builtins } from "../../builtin.js";
import { beforeZero, characterWidth, fromCodePoint } from "../../bytes.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { stringContent } from "../../reader/literals.js";
import { Tokenizer } from "../../reader/tokenizer.js";
import { List } from "../../sequences.js";
import { asList, asString, optional } from "../../unpack.js";
import { isTrue } from "../../values.js";
import { asRegexOptions, RegexState } from "./matching.js";
import { payForLongKey } from "./search.js";

export const splitting: Builtins = {
  parse: {
    syntax: ["(parse str-data [str-break [regex-option]])"],
    summary: "Splits a string at a separator or a regular expression, or else into newLISP's tokens.",
    run([data, separator, options], lisp) {
      const text = beforeZero(asString(data));
      if (separator === undefined) return new List(splitTokens(text));
      const key = asString(separator);
      if (text === "") return new List([]);
      if (options !== undefined) return new List(splitAtPattern(lisp, text, key, asRegexOptions(options)));
      payForLongKey(lisp, key, text);
      return new List(key === "" ? [text] : text.split(key));
    },
  },
  join: {
    syntax: ["(join list-of-strings [str-joint [bool-trail-joint]])"],
    summary: "Joins a list of strings, with a joint between them and, on request, after the last.",
    run([list, between, trailing], lisp) {
      const { items } = asList(list);
      const joint = optional(between, asString, "");
      let size = 0;
      for (const item of items) {
        if (typeof item !== "string") throw new LispError("string expected", item);
        size += item.length + joint.length;
      }
      lisp.reserve(size >> 2);
      return items.join(joint) + (isTrue(trailing) && items.length > 0 ? joint : "");
    },
  },
  trim: {
    syntax: ["(trim str)", "(trim str str-char)", "(trim str str-left-char str-right-char)"],
    summary: "Removes white space, or a given character, from both ends of a string.",
    run([string, left, right = left]) {
      const text = asString(string);
      if (left === undefined) return trimBlanks(text);
      return trimCharacters(beforeZero(text), firstCharacter(asString(left)), firstCharacter(asString(right)));
    },
  },
};

function splitTokens(text: string): string[] {
  const tokenizer = new Tokenizer(text);
  const pieces: string[] = [];
  for (;;) {
    // To parse, [text] is a symbol like any other in brackets.
    TEXT_TAG.lastIndex = tokenizer.offset;
    if (TEXT_TAG.test(text)) {
      pieces.push("[text]");
      tokenizer.offset = TEXT_TAG.lastIndex;
      continue;
    }
    const token = tokenizer.next();
    if (!token) return pieces;
    const piece = text.slice(token.start, token.end);
    if (token.kind === "string") {
      if (token.unclosed) throw new LispError("string token too long", piece.slice(1, 41));
      pieces.push(stringContent(piece, fromCodePoint));
    } else if (token.kind !== "comment") pieces.push(piece);
    // The colon that ends a context's name is dropped.
    if (token.kind === "symbol" && text[token.end] === ":") tokenizer.offset++;
  }
}

const TEXT_TAG = /[\x00-\x20]*\[text\]/y;
/** Whether a pattern may ask what precedes the place where it is tried. */
const LOOKS_BACK = /(?<!\[)\^|\\[AbB]|\(\?<[=!]/;

/** Each search sees only the rest of the text. An empty match ends the list, as in newLISP. */
function splitAtPattern(lisp: Interpreter, text: string, pattern: string, options: number): string[] {
  const matcher = lisp.extension(RegexState);
  const regex = matcher.compile(pattern, options);
  const looksBack = LOOKS_BACK.test(regex.source);
  const pieces: string[] = [];
  for (let from = 0; ;) {
    const match = from < text.length ? matcher.search(regex, text, from) : undefined;
    if (!match) return [...pieces, text.slice(from)];
    if (match.start === match.end) return pieces;
    pieces.push(text.slice(from, match.start));
    if (looksBack) text = text.slice(match.end);
    else from = match.end;
  }
}

function firstCharacter(text: string): string {
  return text === "" ? "" : text.slice(0, characterWidth(text.charCodeAt(0)));
}

function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

function trimCharacters(text: string, left: string, right: string): string {
  let start = 0;
  let end = text.length;
  while (left !== "" && text.startsWith(left, start)) start += left.length;
  while (right !== "" && start < end && text.endsWith(right, end)) end -= right.length;
  return text.slice(start, end);
}
