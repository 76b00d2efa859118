// The string side of find, find-all, replace, starts-with and ends-with. Offsets count bytes.
// Where `options` may be undefined, that means a plain search; `asRegexOptions` unpacks them from an argument.
import { beforeZero } from "../../bytes.js";
import { preserving } from "../../evaluator/bindings.js";
import type { Code } from "../../evaluator/code.js";
import type { Interpreter } from "../../interpreter.js";
import { RegexOption, type Match } from "../../regex/index.js";
import { keep, List } from "../../sequences.js";
import type { Value } from "../../values.js";
import { RegexState } from "./matching.js";

export { asRegexOptions } from "./matching.js";

/** The first match of a regular expression, which sets `$0` and on. */
export function matchPattern(
  lisp: Interpreter,
  pattern: string,
  text: string,
  options: number,
  offset: number = 0,
): Match | undefined {
  const matcher = lisp.extension(RegexState);
  return matcher.match(matcher.compile(pattern, options), text, offset);
}

export function findInString(
  lisp: Interpreter,
  key: string,
  text: string,
  options: number | undefined,
  offset: number = 0,
): number | null {
  const start = offset < 0 ? text.length : Math.min(offset, text.length);
  if (options !== undefined) return matchPattern(lisp, key, text, options, start)?.start ?? null;
  payForLongKey(lisp, key, text);
  const at = key === "" ? -1 : text.indexOf(key, start);
  lisp.spend(((at < 0 ? text.length : at) - start) >> 3);
  return at < 0 ? null : at;
}

/** The engine finds a short key in linear time. A long one it may compare whole at every position. */
export function payForLongKey(lisp: Interpreter, key: string, text: string): void {
  if (key.length > 250) lisp.spend(Math.ceil((Math.max(text.length - key.length, 0) * key.length) / 16));
}

/** Every match, or what `transform` gives for it. */
export function findAllInString(
  lisp: Interpreter,
  pattern: string,
  text: string,
  transform: Code | undefined,
  options: number = 0,
): List {
  const matcher = lisp.extension(RegexState);
  const regex = matcher.compile(pattern, options);
  const found: Value[] = [];
  lisp.countSymbol.value = 0;
  preserving(lisp.itSymbol, () => {
    for (let match = matcher.match(regex, text); match; match = matcher.match(regex, text, resumeAfter(match))) {
      lisp.spend(4);
      lisp.countSymbol.value = found.length + 1;
      lisp.itSymbol.value = match.groups[0]!;
      found.push(transform ? keep(transform()) : match.groups[0]!);
    }
  });
  return new List(found);
}

/** `text` with each occurrence replaced. One for which `replacement` gives no string stays. */
export function replaceInString(
  lisp: Interpreter,
  key: string,
  text: string,
  replacement: Code,
  options: number | undefined,
): string {
  const edit = new Replacing(lisp, text, replacement);
  if (options !== undefined) preserving(lisp.itSymbol, () => replaceMatches(lisp, key, edit, options));
  else if (key !== "") {
    payForLongKey(lisp, key, text);
    for (let at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + key.length)) {
      edit.replace(at, at + key.length);
    }
  }
  return edit.finish();
}

function replaceMatches(lisp: Interpreter, pattern: string, edit: Replacing, options: number): void {
  const matcher = lisp.extension(RegexState);
  const regex = matcher.compile(pattern, options & ~RegexOption.replaceOnce);
  const { text } = edit;
  for (let match = matcher.match(regex, text); match; match = matcher.match(regex, text, resumeAfter(match))) {
    lisp.itSymbol.value = match.groups[0]!;
    edit.replace(match.start, match.end);
    if (options & RegexOption.replaceOnce) return;
  }
}

const PIECES_A_JOIN = 512;

/** A text whose parts are replaced from left to right, and counted in `$count`. */
class Replacing {
  private result = "";
  private readonly latest: string[] = [];
  private copied = 0;
  private count = 0;

  constructor(
    private readonly lisp: Interpreter,
    readonly text: string,
    private readonly replacement: Code,
  ) {
    lisp.countSymbol.value = 0;
    lisp.spend(text.length >> 4);
  }

  replace(start: number, end: number): void {
    this.lisp.countSymbol.value = ++this.count;
    const value = this.replacement();
    this.lisp.spend(4);
    if (typeof value !== "string") return;
    this.lisp.spend(value.length >> 3);
    this.latest.push(this.text.slice(this.copied, start), value);
    // Joined now and then, the pieces die young. Left to the end, the collector would copy each of them twice.
    if (this.latest.length >= PIECES_A_JOIN) this.result += this.latest.splice(0).join("");
    this.copied = end;
  }

  finish(): string {
    let { result } = this;
    for (const piece of this.latest) result += piece;
    return result + this.text.slice(this.copied);
  }
}

function resumeAfter({ start, end }: Match): number {
  return end > start ? end : end + 1;
}

export function stringStartsWith(lisp: Interpreter, text: string, key: string, options: number | undefined): boolean {
  return options === undefined ? text.startsWith(beforeZero(key)) : matchPattern(lisp, key, text, options)?.start === 0;
}

export function stringEndsWith(lisp: Interpreter, text: string, key: string, options: number | undefined): boolean {
  return options === undefined
    ? beforeZero(text).endsWith(beforeZero(key))
    : matchPattern(lisp, `(${key})$`, text, options)?.end === text.length;
}
