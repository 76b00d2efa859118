// One entry as Markdown, as for an editor's hover.
import type { Entry } from "../../model/documentation.js";
import { isAbsoluteUrl } from "../../model/urls.js";
import { entriesBlock } from "../flow/from-entry.js";
import { withoutLinks } from "../flow/from-prose.js";
import { toMarkdown } from "./write.js";

export interface EntryMarkdownOptions {
  /** Whether the name comes first, as a heading. Otherwise the call patterns do. */
  heading?: boolean;
  /** The language of its examples. */
  language?: string;
}

/** There is no page around it, so only absolute links stay links, and its calls are left out. */
export function entryMarkdown(entry: Entry, { heading = false, language }: EntryMarkdownOptions = {}): string {
  const syntax = heading || entry.syntax.length > 0 ? entry.syntax : [entry.name];
  const block = entriesBlock([{ ...entry, syntax, calls: undefined }], withoutLinks(language), { depth: 3 });
  return toMarkdown(heading ? [block] : block.body, { urlOf: (href) => (isAbsoluteUrl(href) ? href : undefined) });
}
