// MathML, which pandoc writes since 3.11, as the plain HTML that it wrote before. Every output format can show that.
import type { Element, ElementContent, Parents } from "hast";
import { element, elementsOf, text, textOf } from "../../model/prose.js";

const RELATION = /^[=≠<>≤≥≈≡∈→⇒]$/;
const OPERATOR = /^[+−×⋅±]$/;

/** Replaces each formula below `parent`. One that needs more than a line stays TeX. */
export function simplifyMathematics(parent: Parents): void {
  parent.children.forEach((node, index) => {
    if (node.type !== "element") return;
    if (node.tagName !== "math") return simplifyMathematics(node);
    const tex = elementsOf(node).find(({ tagName }) => tagName === "annotation");
    const fallback = tex ? `$${textOf(tex).trim()}$` : textOf(node);
    parent.children[index] = element("span", inLine(node, true) ?? [text(fallback)]);
  });
}

function inLine(node: Element, isFirst: boolean): ElementContent[] | undefined {
  const { tagName } = node;
  if (tagName.startsWith("annotation")) return [];
  if (tagName === "mspace") return [text(" ")];
  if (/^m(?:i|n|o|text)$/.test(tagName)) {
    const value = textOf(node).replace("\u2061", " ");
    const isVariable = tagName === "mi" && /^\p{L}$/u.test(value) && node.properties.mathvariant !== "normal";
    const isSpaced = RELATION.test(value) || (OPERATOR.test(value) && !isFirst);
    return [isVariable ? element("em", [text(value)]) : text(isSpaced ? ` ${value} ` : value)];
  }
  const isRow = /^(?:math|semantics|mrow|mstyle)$/.test(tagName);
  const parts = node.children
    .filter((child) => child.type === "element")
    .map((child, index) => inLine(child, !isRow || index === 0));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (isRow) return parts.flat();
  const [base = [], first = [], second = []] = parts;
  if (tagName === "msup") return [...base, element("sup", first)];
  if (tagName === "msub") return [...base, element("sub", first)];
  return /^(?:msubsup|munderover)$/.test(tagName)
    ? [...base, element("sub", first), element("sup", second)]
    : undefined;
}
