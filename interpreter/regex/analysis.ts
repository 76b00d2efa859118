// What can be known of a pattern before it runs: where a match may start, and how much it may backtrack.
import { type CharSet, complement, LAST_BYTE, LAST_CHARACTER, NEWLINE } from "./char-set.js";
import { MATCH_LIMIT } from "./errors.js";
import { RegexOption } from "./options.js";
import { alternationOf, canBeEmpty, childrenOf, countNodes, includesKind } from "./tree.js";
import type { Node, NodeOf, Pattern } from "./tree.js";
import { encode } from "./utf8.js";

/** A set of bytes with one bit for each, and one more for the end of the pattern. */
type ByteMask = bigint;
const PATTERN_END: ByteMask = 1n << 256n;
const ANY_BYTE: ByteMask = PATTERN_END - 1n;

function maskOf(set: CharSet, utf8: boolean): ByteMask {
  let mask = 0n;
  for (const range of set) {
    const [first, last] = utf8 ? range.map((code) => encode(code)[0]!) : range;
    mask |= (2n << BigInt(last!)) - (1n << BigInt(first!));
  }
  return mask;
}

/** The bytes with which a match of the node can start, if it is not empty. */
function firstBytes(node: Node, utf8: boolean): ByteMask {
  if (node.kind === "set") return maskOf(node.set, utf8);
  if (node.kind === "anyByte" || node.kind === "backReference" || node.kind === "call") return ANY_BYTE;
  if (node.kind === "look") return 0n;
  let mask = 0n;
  for (const child of childrenOf(node)) {
    mask |= firstBytes(child, utf8);
    if (node.kind === "sequence" && !canBeEmpty(child)) break;
  }
  return mask;
}

/** For each byte, 1 if a match can start with it. Undefined if a match can be empty. */
export function startBytes({ root, options }: Pattern): Uint8Array | undefined {
  if (canBeEmpty(root)) return undefined;
  const bits = firstBytes(root, (options & RegexOption.utf8) !== 0).toString(2);
  return new Uint8Array(256).map((_, byte) => (bits[bits.length - 1 - byte] === "1" ? 1 : 0));
}

/** The last ASCII literal that every match has, in each case that it may take. Without it there is nothing to try. */
export function requiredLiteral(node: Node): string[] | undefined {
  if (node.kind === "set") {
    const isLiteral = node.set.length <= 2 && node.set.every(([first, last]) => first === last && last < 0x80);
    return isLiteral ? node.set.map(([code]) => String.fromCharCode(code)) : undefined;
  }
  const isCertain = ["sequence", "capture", "atomic"].includes(node.kind) || (node.kind === "repeat" && node.min > 0);
  return isCertain ? childrenOf(node).map(requiredLiteral).findLast(Boolean) : undefined;
}

/** Where it is worth trying to match after a failure at the start of the search. */
export type Retry = "nowhere" | "afterNewlines" | "everywhere";

export function retryOf({ root, options }: Pattern): Retry {
  if (options & RegexOption.anchored) return "nowhere";
  const skipsAhead = !includesKind(root, "backReference");
  const visit = (node: Node | undefined): Retry => {
    if (node?.kind === "anchor" && ["subjectStart", "searchStart"].includes(node.anchor)) return "nowhere";
    if (node?.kind === "sequence" || node?.kind === "capture") return visit(childrenOf(node)[0]);
    return node?.kind === "repeat" && skipsAhead ? retryAfterRepeat(node, options) : "everywhere";
  };
  return visit(root);
}

/** A leading `.*` has already tried every position up to the end of its line. */
function retryAfterRepeat({ body, min, max }: NodeOf<"repeat">, options: number): Retry {
  if (body.kind !== "set" || min > 0 || max < Infinity) return "everywhere";
  const excluded = complement(body.set, options & RegexOption.utf8 ? LAST_CHARACTER : LAST_BYTE);
  if (excluded.length === 0) return "nowhere";
  return excluded.join() === NEWLINE.join() ? "afterNewlines" : "everywhere";
}

/** On a subject of n bytes, trying every way through a node costs about `factor * n ** degree` steps. */
interface Ambiguity {
  factor: number;
  degree: number;
}

/** So few ways only slow a match by a small constant, however long the subject. */
const FEW_WAYS = 100;
const UNAMBIGUOUS: Ambiguity = { factor: 1, degree: 0 };

/** The longest subject on which the pattern stays clear of the match limit, so that nobody needs to count steps. */
export function longestSafeSubject({ root, options }: Pattern): number {
  const { factor, degree } = new AmbiguityMeter((options & RegexOption.utf8) !== 0).measure(root, PATTERN_END);
  if (factor > MATCH_LIMIT || degree === Infinity) return -1;
  if (degree === 0 && factor <= FEW_WAYS) return Infinity;
  return (MATCH_LIMIT / factor) ** (1 / Math.max(degree, 1));
}

/** A choice costs nothing if the next byte decides it. `follow` has the bytes that can come after the node. */
class AmbiguityMeter {
  constructor(private readonly utf8: boolean) {}

  measure(node: Node, follow: ByteMask): Ambiguity {
    if (node.kind === "repeat") return this.repeat(node, follow);
    if (node.kind === "alternation") return this.alternation(node.branches, follow);
    if (node.kind === "look") return this.look(node);
    let total = UNAMBIGUOUS;
    let loopFollows = false;
    for (const child of childrenOf(node).toReversed()) {
      const { factor, degree } = this.measure(child, follow);
      // Each way also runs the loops after it, even those that have no choice to make.
      const later = degree > 0 && loopFollows ? Math.max(total.degree, 1) : total.degree;
      total = { factor: total.factor * factor, degree: later + degree };
      loopFollows ||= countNodes(child, (part) => part.kind === "repeat" && part.max === Infinity) > 0;
      follow = this.next(child, follow);
    }
    return total;
  }

  private next(node: Node, follow: ByteMask): ByteMask {
    return firstBytes(node, this.utf8) | (canBeEmpty(node) ? follow : 0n);
  }

  private look(node: NodeOf<"look">): Ambiguity {
    return this.measure(alternationOf(node.branches), PATTERN_END);
  }

  private alternation(branches: Node[], follow: ByteMask): Ambiguity {
    let seen = 0n;
    const total = { factor: 0, degree: 0 };
    for (const branch of branches) {
      const { factor, degree } = this.measure(branch, follow);
      const next = this.next(branch, follow);
      total.factor = seen & next ? total.factor + factor : Math.max(total.factor, factor);
      total.degree = Math.max(total.degree, degree);
      seen |= next;
    }
    return total;
  }

  private repeat({ body, min, max }: NodeOf<"repeat">, follow: ByteMask): Ambiguity {
    const again = this.next(body, follow);
    const once = this.measure(body, max > 1 ? again | follow : follow);
    const factor = once.factor === 1 ? 1 : once.factor ** max;
    const degree = once.degree === 0 ? 0 : once.degree * max;
    if ((again & follow) === 0n) return { factor, degree };
    return max === Infinity ? { factor, degree: degree + 1 } : { factor: factor * (max - min + 1), degree };
  }
}
