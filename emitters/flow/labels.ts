// Paragraphs that open with a label, such as "Returns:".
import type { Fact } from "../../model/documentation.js";
import type { Block, Span } from "./blocks.js";
import { blocksOf, type ProseContext } from "./from-prose.js";
import { span } from "./spans.js";

/** Facts share a paragraph, a line each. */
export function factLines(facts: Fact[], context: ProseContext): Block[] {
  const blocks: Block[] = [];
  for (const fact of facts) {
    const [first, ...rest] = labelled([label(fact.label), span(" ")], blocksOf(fact.value, context));
    const last = blocks.at(-1);
    if (last?.type !== "paragraph") blocks.push(first);
    else for (const part of [{ text: "\n", styles: [] }, ...first.spans]) last.spans.push(part);
    for (const block of rest) blocks.push(block);
  }
  return blocks;
}

/** Puts `lead`, whose last span only separates, in front of the first paragraph. */
export function labelled(lead: Span[], blocks: Block[]): [Block<"paragraph">, ...Block[]] {
  const [first, ...rest] = blocks;
  if (first?.type !== "paragraph") return [paragraph(...lead.slice(0, -1)), ...blocks];
  return [{ type: "paragraph", spans: [...lead, ...first.spans] }, ...rest];
}

export function paragraph(...spans: Span[]): Block<"paragraph"> {
  return { type: "paragraph", spans };
}

export function label(text: string): Span {
  return span(`${text}:`, "strong");
}
