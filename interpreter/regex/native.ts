// Translates a pattern to JavaScript's RegExp, where that gives PCRE's result. It works on bytes, in UTF-8 mode too.
import { retryOf } from "./analysis.js";
import { type CharSet, clip, LAST_CHARACTER, type Range } from "./char-set.js";
import type { Match } from "./match.js";
import { RegexOption } from "./options.js";
import { canBeEmpty, childrenOf, countNodes, fixedLength, includesKind } from "./tree.js";
import type { Anchor, Node, NodeOf, Pattern } from "./tree.js";
import { encode, LAST_CODE_BY_WIDTH } from "./utf8.js";

/** JavaScript's `m` flag also takes a carriage return for the end of a line, so it is never set. */
const ANCHOR_SOURCES: Record<Anchor, string | undefined> = {
  subjectStart: "^",
  searchStart: undefined,
  lineStart: "(?<![^\\n])",
  afterNewline: "(?<=\\n)",
  subjectEnd: "$",
  lastLineEnd: "(?=\\n?$)",
  lineEnd: "(?![^\\n])",
  beforeNewline: "(?=\\n)",
  wordBoundary: "\\b",
  notWordBoundary: "\\B",
  never: "[]",
};

const CHARACTER_BOUNDARY = "(?![\\x80-\\xbf])";

export class NativeMatcher {
  /** The attempt at the start of the search, unless `search` makes it. */
  private readonly first: RegExp | undefined;
  private readonly search: RegExp | undefined;
  private withIndices: RegExp | undefined;
  private readonly gaps: number[] | undefined;

  /** Undefined if JavaScript's result could differ from PCRE's. */
  static of(pattern: Pattern): NativeMatcher | undefined {
    if (pattern.options & RegexOption.notEmpty && canBeEmpty(pattern.root)) return undefined;
    // A group under `{0}` is not in the tree, and JavaScript would number the rest differently.
    const hasAllGroups = countNodes(pattern.root, (node) => node.kind === "capture") === pattern.groupCount;
    if (!hasAllGroups || !isTranslatable(pattern.root)) return undefined;
    return new NativeMatcher(pattern, sourceOf(pattern.root, (pattern.options & RegexOption.utf8) !== 0));
  }

  private constructor(
    pattern: Pattern,
    private readonly source: string,
  ) {
    this.gaps = gapsBeforeGroups(pattern);
    const retry = retryOf(pattern);
    const boundary = pattern.options & RegexOption.utf8 && canBeEmpty(pattern.root) ? CHARACTER_BOUNDARY : "";
    const guard = retry === "afterNewlines" ? ANCHOR_SOURCES.afterNewline : boundary;
    this.first = retry === "everywhere" ? undefined : new RegExp(source, "y");
    this.search = retry === "nowhere" ? undefined : new RegExp(guard + source, "g");
  }

  match(subject: string, start: number): Match | undefined {
    const found = execute(this.first, subject, start) ?? execute(this.search, subject, start);
    return found ? new NativeMatch(this, found) : undefined;
  }

  groupStartsOf(found: RegExpExecArray): number[] {
    if (found.length === 1) return [found.index];
    if (this.gaps) {
      const starts = [found.index];
      for (let group = 1, at = found.index; group < found.length; at += found[group++]!.length) {
        starts.push((at += this.gaps[group - 1]!));
      }
      return starts;
    }
    this.withIndices ??= new RegExp(this.source, "dy");
    const indices = execute(this.withIndices, found.input, found.index)!.indices!;
    return found.map((_, group) => indices[group]?.[0] ?? -1);
  }
}

/**
 * The length of the text before each group, if that is fixed and the groups stand side by side. It spares a second match
 * with JavaScript's `d` flag, which takes three times as long.
 */
function gapsBeforeGroups({ root, options, groupCount }: Pattern): number[] | undefined {
  const gaps: number[] = [];
  let gap = 0;
  for (const item of root.kind === "sequence" ? root.items : [root]) {
    if (item.kind === "capture") gaps.push(gap);
    gap = item.kind === "capture" ? 0 : gap + fixedLength(item);
  }
  const areBytes = !(options & RegexOption.utf8);
  return areBytes && gaps.length === groupCount && !gaps.includes(NaN) ? gaps : undefined;
}

class NativeMatch implements Match {
  readonly start: number;
  readonly end: number;

  constructor(
    private readonly matcher: NativeMatcher,
    readonly groups: RegExpExecArray,
  ) {
    this.start = groups.index;
    this.end = groups.index + groups[0].length;
    while (groups[groups.length - 1] === undefined) groups.pop();
  }

  groupStarts(): number[] {
    return this.matcher.groupStartsOf(this.groups);
  }
}

function execute(expression: RegExp | undefined, subject: string, start: number): RegExpExecArray | null {
  if (!expression) return null;
  expression.lastIndex = start;
  return expression.exec(subject);
}

function isTranslatable(node: Node): boolean {
  if (["anyByte", "backReference", "call", "conditional"].includes(node.kind)) return false;
  if (node.kind === "anchor") return ANCHOR_SOURCES[node.anchor] !== undefined;
  if (node.kind === "atomic") return isGreedyRun(node.body);
  // PCRE keeps what an assertion captured even after it backtracks past the assertion.
  if (node.kind === "look" && includesKind(node, "capture")) return false;
  // JavaScript refuses an empty iteration, and forgets the captures of one iteration when it starts the next.
  if (node.kind === "repeat" && (canBeEmpty(node.body) || (node.max > 1 && hasOptionalCapture(node.body))))
    return false;
  return childrenOf(node).every(isTranslatable);
}

function isGreedyRun(node: Node): boolean {
  return node.kind === "repeat" && node.body.kind === "set" && node.max === Infinity && !node.lazy;
}

function hasOptionalCapture(node: Node): boolean {
  const isOptional = node.kind === "alternation" || (node.kind === "repeat" && node.min === 0);
  return isOptional ? includesKind(node, "capture") : childrenOf(node).some(hasOptionalCapture);
}

function sourceOf(node: Node, utf8: boolean): string {
  if (node.kind === "set") return utf8 ? utf8Source(node.set) : classSource(node.set);
  if (node.kind === "anchor") return ANCHOR_SOURCES[node.anchor]!;
  const parts = childrenOf(node).map((child) => sourceOf(child, utf8));
  if (node.kind === "capture") return `(${parts[0]})`;
  if (node.kind === "alternation") return `(?:${parts.join("|")})`;
  if (node.kind === "look") return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${parts.join("|")})`;
  if (node.kind === "repeat") return `(?:${parts[0]})${quantifierSource(node)}`;
  // A run that gives nothing back is one that no further member follows.
  if (node.kind === "atomic") return `${parts[0]}(?!${sourceOf(childrenOf(node.body)[0]!, utf8)})`;
  return parts.join("");
}

function quantifierSource({ min, max, lazy }: NodeOf<"repeat">): string {
  return `{${min},${max === Infinity ? "" : max}}${lazy ? "?" : ""}`;
}

function classSource(set: CharSet): string {
  const byte = (code: number): string => `\\x${code.toString(16).padStart(2, "0")}`;
  if (set.length === 1 && set[0]![0] === set[0]![1]) return byte(set[0]![0]);
  return `[${set.map(([first, last]) => `${byte(first)}-${byte(last)}`).join("")}]`;
}

function utf8Source(set: CharSet): string {
  const ascii = clip(set, 0, 0x7f);
  const wide = clip(set, 0x80, LAST_CHARACTER).flatMap(wideSources);
  const choices = ascii.length > 0 || wide.length === 0 ? [classSource(ascii), ...wide] : wide;
  return choices.length === 1 ? choices[0]! : `(?:${choices.join("|")})`;
}

/** Splits a range of characters until each part is a plain sequence of byte ranges. */
function wideSources([first, last]: Range): string[] {
  if (first === 0x80 && last === LAST_CHARACTER) return [`[\\xc0-\\xff][\\x80-\\xbf]+${CHARACTER_BOUNDARY}`];
  const splitAfter = (code: number): string[] => [...wideSources([first, code]), ...wideSources([code + 1, last])];
  const widthEnd = LAST_CODE_BY_WIDTH.find((code) => first <= code && code < last);
  if (widthEnd !== undefined) return splitAfter(widthEnd);
  for (let bits = 6; bits <= 30 && first >> bits !== last >> bits; bits += 6) {
    const low = (1 << bits) - 1;
    if ((first & low) !== 0) return splitAfter(first | low);
    if ((last & low) !== low) return splitAfter((last & ~low) - 1);
  }
  const lastBytes = encode(last);
  const ranges = encode(first).map((byte, i) => classSource([[byte, lastBytes[i]!]]));
  return [ranges.join("")];
}
