// The syntax of PCRE 5.0, which newLISP has built in. What later versions added is an error or a literal, as it is there.
import { complement, NEWLINE, withBothCases, type CharSet } from "./char-set.js";
import { patternError } from "./errors.js";
import { readEscape, shorthandSet } from "./escapes.js";
import { INLINE_LETTERS, PATTERN_OPTIONS, RegexOption } from "./options.js";
import { parseClass } from "./parse-class.js";
import { PatternScanner } from "./scanner.js";
import { alternationOf, canBeEmpty, childrenOf, fixedLength, includesKind, isAssertion, sequenceOf } from "./tree.js";
import type { Anchor, Condition, Node, NodeOf, Pattern } from "./tree.js";
import { findInvalidUtf8 } from "./utf8.js";

const MAX_NESTING = 200;
const MAX_COUNT = 65535;
const MAX_SIZE = 65536;
/** Only comments and white space could make a valid pattern longer. */
const MAX_SOURCE_LENGTH = 4 * MAX_SIZE;
const GROUP_SIZE = 6;
const TOO_LARGE = "regular expression too large";
const NO_SUCH_GROUP = "reference to non-existent subpattern";

const ESCAPED_ANCHORS: ReadonlyMap<string, Anchor> = new Map([
  ["A", "subjectStart"],
  ["G", "searchStart"],
  ["Z", "lastLineEnd"],
  ["z", "subjectEnd"],
  ["b", "wordBoundary"],
  ["B", "notWordBoundary"],
]);

export function parsePattern(text: string, options: number): Pattern {
  // PCRE takes a C string, which ends at a zero byte.
  const source = text.split("\0", 1)[0]!;
  if (source.length > MAX_SOURCE_LENGTH) throw patternError(0, TOO_LARGE);
  const invalid = options & RegexOption.utf8 ? findInvalidUtf8(source) : -1;
  if (invalid >= 0) throw patternError(invalid, "invalid UTF-8 string");
  if (options & ~PATTERN_OPTIONS) throw patternError(0, "unknown option bit(s) set");
  return new Parser(source, options).parse();
}

/** A group whose `)` is still to come. */
interface OpenGroup {
  number: number | undefined;
  /** What its current branch has so far. */
  items: Node[];
}

class Parser extends PatternScanner {
  private highestReference = 0;
  private readonly names = new Map<string, number>();
  /** Groups under `{0}`, which cannot be called. */
  private readonly dropped = new Set<number>();
  private readonly open: OpenGroup[] = [];
  /** Whether a quantifier may come next. */
  private repeatable = false;

  parse(): Pattern {
    const options = this.options;
    const root = alternationOf(this.branches(0));
    while (!this.atEnd) {
      this.failLater("unmatched parentheses");
      this.offset++;
      this.branches();
    }
    if (compiledSize(root) > MAX_SIZE) this.fail(TOO_LARGE, 0);
    // PCRE words any late error as this one, if it stopped short of a group that is referred to.
    const { reason, offset, groupCount } = this.lateError ?? { offset: this.offset, groupCount: this.groupCount };
    if (this.highestReference > groupCount) this.fail(NO_SUCH_GROUP, offset);
    if (reason) this.fail(reason, offset);
    return { root, groupCount: this.groupCount, options };
  }

  private branches(number?: number, check?: (branch: Node) => void): Node[] {
    const group: OpenGroup = { number, items: [] };
    const branches: Node[] = [];
    this.open.push(group);
    do {
      group.items = [];
      this.repeatable = false;
      while (!this.atEnd && this.peek() !== "|" && this.peek() !== ")") this.item(group.items);
      branches.push(sequenceOf(group.items));
      check?.(branches.at(-1)!);
    } while (this.accept("|"));
    this.open.pop();
    return branches;
  }

  private item(items: Node[]): void {
    if (this.skipComment() || this.accept("\\E") || this.quantifier(items)) return;
    if (this.accept("\\Q")) return this.quoted(items);
    const atom = this.atom();
    this.repeatable = atom !== undefined && !isAssertion(atom);
    if (atom) items.push(atom);
  }

  private skipComment(): boolean {
    if (this.has(RegexOption.extended) && this.read(/[ \t\n\f\r]+|#[^\n]*/y)) return true;
    if (!this.read(/\(\?#[^)]*/y)) return false;
    this.expect(")", "missing ) after comment");
    return true;
  }

  private quoted(items: Node[]): void {
    while (!this.atEnd && !this.accept("\\E")) {
      items.push(this.literal(this.readCharacter()));
      this.repeatable = true;
    }
  }

  private quantifier(items: Node[]): boolean {
    const bounds = this.bounds();
    if (!bounds) return false;
    const last = this.offset - 1;
    const possessive = this.accept("+");
    const lazy = !possessive && this.accept("?") !== this.has(RegexOption.ungreedy);
    const body = this.repeatable ? items.pop() : undefined;
    this.repeatable = false;
    if (!body) this.failLater("nothing to repeat", last);
    else if (bounds.max === 0) this.drop(body);
    else {
      const repeat: Node = { kind: "repeat", body, ...bounds, lazy };
      items.push(possessive ? { kind: "atomic", body: repeat } : repeat);
    }
    return true;
  }

  private drop(node: Node): void {
    if (node.kind === "capture") this.dropped.add(node.group);
    for (const child of childrenOf(node)) this.drop(child);
  }

  private bounds(): { min: number; max: number } | undefined {
    if (this.accept("*")) return { min: 0, max: Infinity };
    if (this.accept("+")) return { min: 1, max: Infinity };
    if (this.accept("?")) return { min: 0, max: 1 };
    const counted = this.read(/\{(\d+)(?:,(\d*))?\}/y);
    if (!counted) return undefined;
    const [, first, last = first] = counted;
    const min = Number(first);
    const max = last ? Number(last) : Infinity;
    if (max < min) this.fail("numbers out of order in {} quantifier", this.offset - 1);
    if ((last ? max : min) > MAX_COUNT) this.fail("number too big in {} quantifier", this.offset - 1);
    return { min, max };
  }

  /** Undefined for what matches nothing itself, such as `(?i)`. */
  private atom(): Node | undefined {
    if (this.accept("(")) return this.accept("?") ? this.extension() : this.plainGroup();
    if (this.accept("\\")) return this.numberedReference() ?? this.escape();
    if (this.accept("^")) return { kind: "anchor", anchor: this.caret() };
    if (this.accept("$")) return { kind: "anchor", anchor: this.dollar() };
    if (this.peek() === "[") return { kind: "set", set: parseClass(this) };
    if (!this.accept(".")) return this.literal(this.readCharacter());
    return { kind: "set", set: complement(this.has(RegexOption.dotAll) ? [] : NEWLINE, this.highestCode) };
  }

  private literal(code: number): Node {
    const set: CharSet = [[code, code]];
    return { kind: "set", set: this.has(RegexOption.caseless) ? withBothCases(set) : set };
  }

  private caret(): Anchor {
    if (this.has(RegexOption.multiline)) return this.has(RegexOption.notBol) ? "afterNewline" : "lineStart";
    return this.has(RegexOption.notBol) ? "never" : "subjectStart";
  }

  private dollar(): Anchor {
    if (this.has(RegexOption.multiline)) return this.has(RegexOption.notEol) ? "beforeNewline" : "lineEnd";
    if (this.has(RegexOption.notEol)) return "never";
    return this.has(RegexOption.dollarEndOnly) ? "subjectEnd" : "lastLineEnd";
  }

  private escape(): Node {
    const escape = readEscape(this);
    if (typeof escape === "number") return this.literal(escape);
    const anchor = ESCAPED_ANCHORS.get(escape);
    if (anchor) return { kind: "anchor", anchor };
    const set = shorthandSet(escape, this.highestCode);
    if (set) return { kind: "set", set };
    if (escape === "C") return { kind: "anyByte" };
    return this.fail("support for \\P, \\p, and \\X has not been compiled", this.offset - 1);
  }

  /** From `\10` on, a number is a reference only if that many groups came before; otherwise it is octal. */
  private numberedReference(): Node | undefined {
    const start = this.offset;
    const group = Number(this.read(/[1-9]\d*/y)?.[0]);
    if (group < 10 || group <= this.groupCount) {
      this.highestReference = Math.max(this.highestReference, group);
      return this.backReference(group);
    }
    this.offset = start;
    return undefined;
  }

  private backReference(group: number): Node {
    return { kind: "backReference", group, caseless: this.has(RegexOption.caseless) };
  }

  /** The branches of a group, up to and including its `)`, where options set inside it end. */
  private groupBranches(number?: number, check?: (branch: Node) => void): Node[] {
    if (this.open.length > MAX_NESTING) this.fail("parentheses nested too deeply", this.offset - 1);
    const outerOptions = this.options;
    const branches = this.branches(number, check);
    this.options = outerOptions;
    if (!this.accept(")")) this.failLater("missing )");
    return branches;
  }

  private plainGroup(): Node {
    return this.has(RegexOption.noAutoCapture) ? this.nonCapturing() : this.capture();
  }

  private nonCapturing(): Node {
    const body = alternationOf(this.groupBranches());
    // An assertion takes no quantifier, but a group around it does.
    return isAssertion(body) ? { kind: "sequence", items: [body] } : body;
  }

  private capture(): Node {
    const group = ++this.groupCount;
    return { kind: "capture", group, body: alternationOf(this.groupBranches(group)) };
  }

  /** What follows `(?`. */
  private extension(): Node | undefined {
    if (this.accept(">")) return { kind: "atomic", body: alternationOf(this.groupBranches()) };
    if (this.accept("(")) return this.conditional();
    if (this.accept("P")) return this.named();
    if (this.accept("C")) return this.callout();
    if (/[=!<]/.test(this.peek())) return this.look();
    const called = this.read(/R|\d+/y)?.[0];
    if (called === undefined) return this.inlineOptions();
    this.expect(")", "(?R or (?digits must be followed by )");
    return this.call(called === "R" ? 0 : Number(called));
  }

  private look(): NodeOf<"look"> {
    const behind = this.accept("<");
    const negated = this.accept("!");
    if (!negated) this.expect("=", "unrecognized character after (?<");
    const branches = this.groupBranches(undefined, (branch) => {
      if (!behind || !Number.isNaN(fixedLength(branch))) return;
      const hasByte = includesKind(branch, "anyByte");
      this.failLater(hasByte ? "\\C not allowed in lookbehind assertion" : "lookbehind assertion is not fixed length");
    });
    return { kind: "look", behind, negated, branches };
  }

  private conditional(): Node {
    const condition = this.condition();
    const [yes, no = sequenceOf([]), third] = this.groupBranches();
    if (third) this.failLater("conditional group contains more than two branches", this.offset - 1);
    return { kind: "conditional", condition, yes: yes!, no };
  }

  private condition(): Condition {
    if (this.accept("R)")) return "inCall";
    const digits = this.read(/\d+/y)?.[0];
    if (digits !== undefined) {
      if (Number(digits) === 0) this.failLater("invalid condition (?(0)");
      this.expect(")", "malformed number after (?(");
      return Number(digits);
    }
    if (!this.read(/\?(?=[=!<])/y)) this.fail("assertion expected after (?(");
    return this.look();
  }

  private named(): Node {
    const [, sign, name = ""] = this.read(/([<=>])(\w*)/y) ?? this.fail("unrecognized character after (?P");
    this.expect(sign === "<" ? ">" : ")", "syntax error after (?P");
    const group = this.names.get(name);
    if (sign === "<") {
      if (group !== undefined) this.failLater("two named groups have the same name");
      this.names.set(name, this.groupCount + 1);
      return this.capture();
    }
    if (group === undefined) this.failLater(NO_SUCH_GROUP, this.offset - 1);
    return sign === "=" ? this.backReference(group ?? 0) : this.call(group ?? 0);
  }

  /** A call can reach only a group that starts before it. */
  private call(group: number): Node {
    const depth = this.open.findIndex((open) => open.number === group);
    if (group > this.groupCount || this.dropped.has(group)) this.failLater(NO_SUCH_GROUP, this.offset - 1);
    if (depth >= 0 && this.open.slice(depth).every((open) => open.items.every(canBeEmpty))) {
      this.failLater("recursive call could loop indefinitely", this.offset - 1);
    }
    return { kind: "call", group };
  }

  /** newLISP sets no callout function, so a callout does nothing. */
  private callout(): undefined {
    const number = Number(this.read(/\d*/y)![0]);
    this.expect(")", "closing ) for (?C expected");
    if (number > 255) this.failLater("number after (?C is > 255", this.offset - 1);
    return undefined;
  }

  private inlineOptions(): Node | undefined {
    const outerOptions = this.options;
    let clearing = false;
    for (const letter of this.read(/[imsxUX-]*/y)![0]) {
      clearing ||= letter === "-";
      const option = INLINE_LETTERS.get(letter) ?? 0;
      this.options = clearing ? this.options & ~option : this.options | option;
    }
    if (this.accept(")")) return undefined;
    this.expect(":", "unrecognized character after (?");
    const group = this.nonCapturing();
    this.options = outerOptions;
    return group;
  }
}

/** About the bytes that PCRE needs for a node. Like our own compiler, it copies a group for each counted repetition. */
function compiledSize(node: Node): number {
  const inside = childrenOf(node).reduce((sum, child) => sum + compiledSize(child), 0);
  if (node.kind === "sequence") return inside;
  if (node.kind === "capture") return inside + GROUP_SIZE;
  if (node.kind !== "repeat" || node.body.kind === "set") return inside + 2;
  const copy = node.body.kind === "capture" ? inside : inside + GROUP_SIZE;
  return copy * Math.max(1, node.max === Infinity ? node.min : node.max);
}
