// One entry as text for a terminal.
import type { Entry } from "../../model/documentation.js";
import { entriesBlock, titleOf } from "../flow/from-entry.js";
import { withoutLinks } from "../flow/from-prose.js";
import { layOut } from "./layout.js";
import { DEFAULT_WIDTH, plainDialect, type Paint } from "./plain.js";

export type { Paint, PaintRole } from "./plain.js";

export interface EntryTextOptions {
  width?: number;
  paint?: Paint;
}

/** The name, call patterns, description, parameters, result and examples. It ends with a line end. */
export function entryText(entry: Entry, { width = DEFAULT_WIDTH, paint }: EntryTextOptions = {}): string {
  const { body } = entriesBlock([entry], withoutLinks(), { depth: 1 });
  const dialect = {
    ...plainDialect({ paint }),
    syntaxLine: (pattern: string) => paint?.(pattern, "syntax") ?? pattern,
  };
  const title = titleOf([entry])
    .map(({ text }, i) => (paint && i === 0 ? paint(text, "title") : text))
    .join("");
  const lines = layOut(body, { dialect, indent: 2, width });
  return `${(lines.length === 0 ? [title] : [title, "", ...lines]).join("\n")}\n`;
}
