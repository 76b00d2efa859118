// What the search in the page looks through.
import type { RootContent } from "hast";
import type { Entry, Page } from "../../model/documentation.js";
import { proseOfEntry } from "../../model/entries.js";
import { oneLine, prose, textOf } from "../../model/prose.js";
import { encodeAnchor, pageFile, urlOf } from "../../model/urls.js";
import type { SearchPage, SearchRecord } from "../../themes/script/search-index.js";
import { moduleAnchor, PageAnchors } from "./anchors.js";
import { scriptJson } from "./escape.js";
import type { SiteContext } from "./site-context.js";

/** The JSON of a {@link SearchPage}. */
export function searchData({ addresses, labels }: SiteContext, page: Page): string {
  const file = pageFile(page);
  const { headings } = new PageAnchors(page);
  const records: SearchRecord[] = [];
  const add = (title: string, kind: string, anchor: string | undefined, text: string): SearchRecord => {
    const record: SearchRecord = [title, kind, encodeAnchor(addresses.id(file, anchor) ?? ""), text];
    records.push(record);
    return record;
  };
  page.modules.forEach((module, index) => {
    // Prose is found under the last heading before it.
    let section = add(
      module.name,
      page.kind,
      moduleAnchor(index),
      module.description ? oneLine(module.description) : "",
    );
    const addProse = (node: RootContent): void => {
      const anchor = node.type === "element" ? headings.get(node) : undefined;
      if (anchor !== undefined) section = add(textOf(node).trim(), "section", anchor, "");
      else section[3] = joined(section[3], oneLine(prose([node])));
    };
    for (const block of module.body) {
      if (block.type === "heading") section = add(block.title, "section", block.anchors[0], "");
      else if (block.type === "prose") block.prose.children.forEach(addProse);
      else {
        for (const entry of block.entries) {
          const record = add(entry.name, entry.kind, entry.anchors[0], textOfEntry(entry));
          record.push(namesIn(entry));
          if (entry.aliases || entry.flags.includes("test"))
            record.push(entry.aliases ?? [], entry.flags.includes("test"));
        }
      }
    }
  });
  const url = addresses.id(file) === undefined ? urlOf(file) : "";
  return scriptJson([url, labels.text(page), records, page.file, page.role !== undefined] satisfies SearchPage);
}

function textOfEntry(entry: Entry): string {
  if (entry.inheritedFrom) return `Inherited from ${entry.inheritedFrom}.`;
  return entry.documented ? proseOfEntry(entry).map(oneLine).reduce(joined) : "";
}

/** Its call patterns, and the parameters that they do not spell. */
function namesIn({ syntax, params, definition }: Entry): string {
  let names = syntax.join(" ");
  for (const name of [...params.map((parameter) => parameter.name), ...(definition?.parameters ?? [])]) {
    if (!names.includes(name)) names = joined(names, name);
  }
  return names;
}

function joined(before: string, after: string): string {
  return before && after ? `${before} ${after}` : before || after;
}

/** A script, since a page that was opened from a file may not fetch. */
export function searchScript(pages: string[]): string {
  return `(window.nldocSearch ||= []).push(\n${pages.join(",\n")}\n);\n`;
}
