// Puts entries that say the same thing into one block, in any Lisp.
import type { Block, EntriesBlock, Entry } from "../model/documentation.js";

/** An entry that has yet to be put into a block. */
export interface LooseEntry {
  type: "entry";
  entry: Entry;
  /** All its documentation as the author typed it. Without this, the entry shares no block. */
  rawText?: string;
}

const VALUE_KINDS = new Set(["variable", "constant"]);

/**
 * Neighbours with the same parameters and text share a block, and so do a section's variables with the same text.
 * A section's undocumented names become one list at its end. Other blocks stay as they are, and a heading opens a section.
 */
export function groupEntries(items: Iterable<Block | LooseEntry>): Block[] {
  const blocks: Block[] = [];
  const variables = new Map<string, EntriesBlock>();
  let undocumented: Entry[] = [];
  let previous: { likeness?: string; block: EntriesBlock } | undefined;

  const endSection = (): void => {
    if (undocumented.length > 0) blocks.push({ type: "undocumented", entries: undocumented });
    undocumented = [];
    variables.clear();
  };
  const place = ({ entry, rawText }: LooseEntry): void => {
    const isValue = VALUE_KINDS.has(entry.kind);
    const likeness = rawText === undefined ? undefined : `${isValue ? "" : parametersOf(entry)}\n${rawText}`;
    const neighbour = previous?.likeness === likeness ? previous?.block : undefined;
    let block = likeness === undefined ? undefined : isValue ? variables.get(likeness) : neighbour;
    if (!block) blocks.push((block = { type: "entries", entries: [] }));
    block.entries.push(entry);
    if (isValue && likeness !== undefined) variables.set(likeness, block);
    previous = { likeness, block };
  };

  for (const item of items) {
    if (item.type === "entry" && item.entry.documented) {
      place(item);
      continue;
    }
    previous = undefined;
    if (item.type === "heading") endSection();
    if (item.type === "entry") undocumented.push(item.entry);
    else blocks.push(item);
  }
  endSection();
  return blocks;
}

/** The call patterns without the name. */
function parametersOf({ syntax }: Entry): string {
  return `(${syntax.map((pattern) => pattern.replace(/^\(?[^\s)]*/, "")).join()}`;
}
