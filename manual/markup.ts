// Questions about the markup of a source document.
import type { Element, Nodes } from "hast";

export function lineOf(node: Nodes): number {
  return node.position?.start.line ?? 1;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export function hasClass({ properties: { className } }: Element, name: string): boolean {
  return Array.isArray(className) && className.includes(name);
}

/** The first element below `node` that passes `test`. */
export function findElement(node: Nodes, test: (element: Element) => boolean): Element | undefined {
  if (!("children" in node)) return undefined;
  for (const child of node.children) {
    const found = child.type !== "element" ? undefined : test(child) ? child : findElement(child, test);
    if (found) return found;
  }
  return undefined;
}

/** The characters below `node`, with a line end for each `br`. */
function linesOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  if (node.type === "element" && node.tagName === "br") return "\n";
  return "children" in node ? node.children.map(linesOf).join("") : "";
}

export function collapseSpaces(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The code in a `pre` without the blank lines around it, and the line on which it starts. */
export function codeOf(pre: Element): { code: string; line: number } {
  const whole = linesOf(pre).replaceAll("\u00a0", " ").trimEnd();
  const start = whole.lastIndexOf("\n", whole.length - whole.trimStart().length) + 1;
  const firstLine = pre.children[0]?.position?.start.line ?? pre.position?.end.line ?? 1;
  return { code: whole.slice(start), line: firstLine + countLineEnds(whole.slice(0, start)) };
}
