// Small questions about syntax nodes and names.
import type { ListNode, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";

export const MAIN = "MAIN";

export function symbolOf(node: SyntaxNode | undefined): string | undefined {
  return node?.type === "symbol" ? node.value : undefined;
}

export function stringOf(node: SyntaxNode | undefined): string | undefined {
  return node?.type === "string" ? node.value : undefined;
}

/** The symbol that a list starts with. */
export function headOf(node: SyntaxNode | undefined): string | undefined {
  return node?.type === "list" ? symbolOf(node.items[0]) : undefined;
}

export function isCall(node: SyntaxNode | undefined, head: string): node is ListNode {
  return headOf(node) === head;
}

/** The `x` of `'x` or `(quote x)`. */
export function quotedSymbolOf(node: SyntaxNode | undefined): string | undefined {
  if (node?.type === "quote") return symbolOf(node.quoted);
  return isCall(node, "quote") ? symbolOf(node.items[1]) : undefined;
}

export function itemsOf(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.type === "list" ? node.items : [];
}

/** Visits `node` and all below it, except what is below a node for which `visit` gives false. */
export function walk(node: SyntaxNode, visit: (node: SyntaxNode) => boolean): void {
  if (!visit(node)) return;
  if (node.type === "list") for (const item of node.items) walk(item, visit);
  else if (node.type === "quote" && node.quoted) walk(node.quoted, visit);
}

/** A name without its context. */
export function termOf(name: string): string {
  const colon = name.indexOf(":");
  return colon < 0 || name[0] === "[" ? name : name.slice(colon + 1) || name;
}

/** The context of a qualified name. */
export function contextOf(name: string): string | undefined {
  const colon = name.indexOf(":");
  return colon > 0 && name[0] !== "[" ? name.slice(0, colon) : undefined;
}

/** How a caller in MAIN writes what is spelt `name` in `context`. */
export function qualify(name: string, context: string): string {
  const own = contextOf(name);
  if (own !== undefined) return own === MAIN ? termOf(name) : name;
  return context === MAIN ? name : `${context}:${name}`;
}
