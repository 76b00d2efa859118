// Paragraphs that open with a label, such as "Returns:".
import type { Fact } from "../../model/documentation.js";
import type { FlowBlock, TextSpan } from "./blocks.js";
import { blocksOf, type FlowContext } from "./from-prose.js";
import { span } from "./spans.js";

/** Facts share a paragraph, a line each. */
export function factLines(facts: Fact[], context: FlowContext): FlowBlock[] {
  const blocks: FlowBlock[] = [];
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
export function labelled(lead: TextSpan[], blocks: FlowBlock[]): [FlowBlock<"paragraph">, ...FlowBlock[]] {
  const [first, ...rest] = blocks;
  if (first?.type !== "paragraph") return [paragraph(...lead.slice(0, -1)), ...blocks];
  return [{ type: "paragraph", spans: [...lead, ...first.spans] }, ...rest];
}

export function paragraph(...spans: TextSpan[]): FlowBlock<"paragraph"> {
  return { type: "paragraph", spans };
}

export function label(text: string): TextSpan {
  return span(`${text}:`, "strong");
}
