// What an entry says, and in which order.
import type { Entry } from "../../model/documentation.js";
import { innerBlocks, isLeadIn, textOfSpans, type FlowBlock, type TextSpan } from "./blocks.js";
import { blocksOf, type FlowContext } from "./from-prose.js";
import { relationBlocks } from "./from-relations.js";
import { factLines, label, labelled, paragraph } from "./labels.js";
import { runsOf, singleLine, span } from "./spans.js";

export interface EntryLayout {
  /** The depth of the entry's heading. */
  depth: number;
  /** Adds nothing that the text says already. The manual's text holds its see-also links and later call patterns. */
  asWritten?: boolean;
}

/** One or more entries that share their documentation. */
export function entriesBlock(
  entries: Entry[],
  context: FlowContext,
  { depth, asWritten }: EntryLayout,
): FlowBlock<"entries"> {
  const entry = entries[0]!;
  const patterns = new Set(entries.flatMap(({ syntax }) => syntax).map(singleLine));
  const described = withSyntaxBlocks(blocksOf(entry.description, context), patterns);
  for (const block of described) deepenHeadings(block, depth + 1);
  const later = new Set(asWritten ? described.flatMap((block) => (block.type === "syntax" ? block.patterns : [])) : []);
  const opening = [...patterns].filter((pattern) => !later.has(pattern));
  const related = asWritten ? [] : [...new Set(entries.flatMap(({ seeAlso }) => seeAlso))];
  const examples = startOfExamples(described);
  const body: FlowBlock[] = [
    ...(opening.length > 0 ? [{ type: "syntax" as const, patterns: opening }] : []),
    ...described.slice(0, examples),
    ...parametersAndResult(entry, context),
    ...described.slice(examples),
    ...factLines(entry.facts, context),
    ...(related.length > 0 ? [seeAlsoLine(related, context)] : []),
    ...relationBlocks(entries, context),
  ];
  return { type: "entries", depth, entries, body };
}

/** A call pattern may head the part of a description that explains it. */
function withSyntaxBlocks(blocks: FlowBlock[], patterns: Set<string>): FlowBlock[] {
  const patternOf = (block: FlowBlock): string => (block.type === "heading" ? textOfSpans(block.spans) : "");
  return runsOf(blocks, (block) => patterns.has(patternOf(block))).flatMap(([isSyntax, run]) =>
    isSyntax ? [{ type: "syntax" as const, patterns: run.map(patternOf) }] : run,
  );
}

function parametersAndResult({ params, returns }: Entry, context: FlowContext): FlowBlock[] {
  const items = params.map(({ name, text }) => ({ term: [span(name, "var")], body: blocksOf(text, context) }));
  return [
    ...(items.length > 0 ? [paragraph(label("Parameters")), { type: "definitions" as const, items }] : []),
    ...(returns ? labelled([label("Returns"), span(" ")], blocksOf(returns, context)) : []),
  ];
}

/** Where the first code is, together with what leads up to it, as "For example:" does. */
function startOfExamples(blocks: FlowBlock[]): number {
  const code = blocks.findIndex(({ type }) => type === "code");
  if (code < 0) return blocks.length;
  return isLeadIn(blocks[code - 1]) ? code - 1 : code;
}

/** The heading of some entries: `a, b (macro, deprecated)`. Only the names are code. */
export function titleOf(entries: Entry[]): TextSpan[] {
  const marksOf = ({ kind, flags }: Entry): string[] => (/^(function|builtin)$/.test(kind) ? flags : [kind, ...flags]);
  const all = entries.map(marksOf);
  const isUniform = all.every((marks) => marks.join() === all[0]!.join());
  return entries.flatMap(({ name }, i) => {
    const marks = isUniform && i < entries.length - 1 ? [] : all[i]!;
    return [
      ...(i > 0 ? [span(", ")] : []),
      span(name, "code"),
      ...(marks.length > 0 ? [span(` (${marks.join(", ")})`)] : []),
    ];
  });
}

/** How an entry is called. A variable has only its name. */
export function patternsOf({ name, syntax }: Entry): string[] {
  return (syntax.length > 0 ? syntax : [name]).map(singleLine);
}

function deepenHeadings(block: FlowBlock, least: number): void {
  if (block.type === "heading") block.depth = Math.max(block.depth, least);
  for (const inner of innerBlocks(block)) deepenHeadings(inner, least);
}

function seeAlsoLine(names: string[], context: FlowContext): FlowBlock {
  const spans = names.flatMap((name, i) => {
    const href = context.hrefOf(name);
    return [span(i === 0 ? " " : ", "), { ...span(name, "code"), link: href ? { href } : undefined }];
  });
  return { type: "paragraph", spans: [label("See also"), ...spans] };
}
