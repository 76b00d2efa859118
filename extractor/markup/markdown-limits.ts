// Refuses the Markdown on which the parser would take long. Its time is quadratic in the size of one block, so each
// block is charged that much, against a budget for the whole text.
import type { Root } from "mdast";
import { MarkupLimitError, MAX_MARKUP_DEPTH } from "./sanitize.js";

/** The marks of a paragraph times its length, summed over all paragraphs. */
const MAX_INLINE_WORK = 30_000_000;
/** List items, quotes and table rows in one block. */
const MAX_ITEMS = 5000;
const MAX_CELLS = 100_000;
const MAX_LINES = 50_000;

const MARKS = /[*_~[\]`<&\\@]|www\.|:\/\//gi;
const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/;
/** The quotes and list items that a line opens. */
const CONTAINERS = new RegExp(`^(?:[ \\t]*(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){0,${MAX_MARKUP_DEPTH + 1}}`);

/** What has been charged so far. */
export interface Work {
  inline: number;
  /** The sum of the squares of each block's items. */
  items: number;
  cells: number;
}

export function checkLineCount(source: string): void {
  if (source.split("\n", MAX_LINES + 1).length > MAX_LINES)
    throw new MarkupLimitError(`has more than ${MAX_LINES} lines`);
}

/** Gives a function to call with each part of one paragraph, before it is parsed. A number is a control character. */
export function paragraphMeter(work: Work): (part: string | number | null) => void {
  let marks = 0;
  let length = 0;
  return (part) => {
    work.inline -= marks * length;
    marks += typeof part === "string" ? (part.match(MARKS)?.length ?? 0) : 1;
    length += typeof part === "string" ? part.length : 1;
    work.inline += marks * length;
    if (work.inline > MAX_INLINE_WORK) throw new MarkupLimitError("has very long paragraphs full of marks; split them");
  };
}

/** Call it before `blocks` are parsed. */
export function chargeBlocks(work: Work, blocks: string): void {
  let items = 0;
  let isInContainer = false;
  for (const line of linesOutsideFences(blocks)) {
    const containers = CONTAINERS.exec(line)![0];
    const opened = containers.match(/[-+*>.)]/g)?.length ?? 0;
    if (Math.max(opened, containers.length / 4) > MAX_MARKUP_DEPTH)
      throw new MarkupLimitError(`is nested more than ${MAX_MARKUP_DEPTH} deep`);
    // Ten cells of a table cost about as much as an item.
    items += opened + Math.ceil((line.split("|").length - 1) / 10);
    // A line that continues a quote or an item, without its mark or indentation, is dearer still.
    if (isInContainer && opened === 0 && /^\S/.test(line)) items += 2;
    isInContainer = opened > 0 || (isInContainer && line.trim() !== "");
  }
  work.items += items ** 2;
  if (work.items > MAX_ITEMS ** 2) throw new MarkupLimitError("has very long lists, quotes or tables; split them");
}

/** Short rows are filled up, so a table can be far larger than its text. */
export function chargeTables(work: Work, node: Root | Root["children"][number]): void {
  if (node.type === "table") work.cells += node.children.length * (node.align?.length ?? 1);
  else if ("children" in node) for (const child of node.children) chargeTables(work, child);
  if (work.cells > MAX_CELLS) throw new MarkupLimitError(`has more than ${MAX_CELLS} table cells`);
}

function linesOutsideFences(passage: string): string[] {
  let open: string | undefined;
  return passage.split("\n").filter((line) => {
    const fence = FENCE.exec(line)?.[1];
    if (open === undefined) open = fence;
    else if (fence?.startsWith(open) && line.trim() === fence) open = undefined;
    return open === undefined;
  });
}
