// Refuses, before it is parsed, the Markdown on which the parser would take quadratic time.
import { MarkupLimitError, MAX_MARKUP_DEPTH } from "./sanitize.js";

/** Emphasis marks and brackets in one paragraph. */
const MAX_MARKS = 5000;
/** List items and table rows in all. */
const MAX_ITEMS = 10_000;

const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/;
/** The quotes and list items that a line opens. */
const CONTAINERS = new RegExp(`^(?:[ \\t]*(?:>|[-+*][ \\t]|\\d{1,9}[.)][ \\t])){0,${MAX_MARKUP_DEPTH + 1}}`);

export function checkMarkdownSize(passage: string): void {
  let marks = 0;
  let items = 0;
  for (const line of linesOutsideFences(passage)) {
    const containers = CONTAINERS.exec(line)![0];
    const depth = Math.max(containers.match(/[-+*>.)]/g)?.length ?? 0, containers.length / 4);
    const isItem = /[^\s>]/.test(containers) || /^\s*\|/.test(line);
    if (isItem) items++;
    if (isItem || line.trim() === "") marks = 0;
    marks += line.match(/[*_~[\]`<]/g)?.length ?? 0;
    if (depth > MAX_MARKUP_DEPTH) throw new MarkupLimitError(`is nested more than ${MAX_MARKUP_DEPTH} deep`);
    if (marks > MAX_MARKS) throw new MarkupLimitError(`has a paragraph with more than ${MAX_MARKS} marks`);
    if (items > MAX_ITEMS) throw new MarkupLimitError(`has more than ${MAX_ITEMS} list items and table rows`);
  }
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
