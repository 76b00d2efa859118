// A parsed pattern. Options are already applied: a caseless letter is a set of two, and `$` is one of several anchors.
import type { CharSet } from "./char-set.js";

export type Anchor =
  | "subjectStart"
  | "searchStart"
  | "lineStart"
  | "afterNewline"
  | "subjectEnd"
  | "lastLineEnd"
  | "lineEnd"
  | "beforeNewline"
  | "wordBoundary"
  | "notWordBoundary"
  | "never";

export type Node =
  | { kind: "set"; set: CharSet }
  | { kind: "anyByte" }
  | { kind: "anchor"; anchor: Anchor }
  | { kind: "sequence"; items: Node[] }
  | { kind: "alternation"; branches: Node[] }
  | { kind: "capture"; group: number; body: Node }
  | { kind: "atomic"; body: Node }
  | { kind: "repeat"; body: Node; min: number; max: number; lazy: boolean }
  | { kind: "look"; behind: boolean; negated: boolean; branches: Node[] }
  | { kind: "backReference"; group: number; caseless: boolean }
  | { kind: "call"; group: number }
  | { kind: "conditional"; condition: Condition; yes: Node; no: Node };

export type NodeOf<Kind extends Node["kind"]> = Extract<Node, { kind: Kind }>;

/** A group that must be set, being inside a call, or an assertion. */
export type Condition = number | "inCall" | NodeOf<"look">;

export interface Pattern {
  root: Node;
  groupCount: number;
  options: number;
}

export function sequenceOf(items: Node[]): Node {
  return items.length === 1 ? items[0]! : { kind: "sequence", items };
}

export function alternationOf(branches: Node[]): Node {
  return branches.length === 1 ? branches[0]! : { kind: "alternation", branches };
}

export function childrenOf(node: Node): Node[] {
  if ("body" in node) return [node.body];
  if ("items" in node) return node.items;
  if ("branches" in node) return node.branches;
  if (node.kind !== "conditional") return [];
  return typeof node.condition === "object" ? [node.condition, node.yes, node.no] : [node.yes, node.no];
}

export function countNodes(node: Node, counts: (node: Node) => boolean): number {
  return childrenOf(node).reduce((sum, child) => sum + countNodes(child, counts), counts(node) ? 1 : 0);
}

export function includesKind(node: Node, kind: Node["kind"]): boolean {
  return node.kind === kind || childrenOf(node).some((child) => includesKind(child, kind));
}

export function isAssertion(node: Node): boolean {
  return node.kind === "anchor" || node.kind === "look";
}

export function canBeEmpty(node: Node): boolean {
  if (node.kind === "set" || node.kind === "anyByte") return false;
  if (node.kind === "alternation") return node.branches.some(canBeEmpty);
  if (node.kind === "conditional") return canBeEmpty(node.yes) || canBeEmpty(node.no);
  if (node.kind === "look" || (node.kind === "repeat" && node.min === 0)) return true;
  return childrenOf(node).every(canBeEmpty);
}

/** How many characters every match of the node has, or NaN if that varies. */
export function fixedLength(node: Node): number {
  if (node.kind === "set") return 1;
  if (isAssertion(node)) return 0;
  if (node.kind === "repeat") return node.min === node.max ? node.min * fixedLength(node.body) : NaN;
  if (node.kind === "alternation") return commonLength(node.branches);
  if (node.kind === "conditional") return commonLength([node.yes, node.no]);
  if (node.kind === "anyByte" || node.kind === "backReference" || node.kind === "call") return NaN;
  return childrenOf(node).reduce((sum, child) => sum + fixedLength(child), 0);
}

function commonLength(branches: Node[]): number {
  return branches.map(fixedLength).reduce((a, b) => (a === b ? a : NaN));
}
