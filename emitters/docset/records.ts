// What a docset's search finds, under the types that Dash and Zeal have icons for.
import type { Entry, Page } from "../../model/documentation.js";
import { pageFile } from "../../model/urls.js";
import { moduleAnchor, PageAnchors } from "../html/anchors.js";
import { textOf } from "../../model/prose.js";

export interface DocsetRecord {
  name: string;
  type: string;
  file: string;
  anchor?: string;
  /** An alias is found by the search, but is left out of the table of contents. */
  isAlias?: boolean;
}

const TYPES = new Map([
  ["accessor", "Property"],
  ["class", "Class"],
  ["constant", "Constant"],
  ["context", "Namespace"],
  ["library", "Library"],
  ["macro", "Macro"],
  ["method", "Method"],
  ["package", "Package"],
  ["system", "Library"],
  ["type", "Type"],
  ["variable", "Variable"],
]);

export function recordsOf(page: Page): DocsetRecord[] {
  const file = pageFile(page);
  const { headings } = new PageAnchors(page);
  const records = page.modules.flatMap(({ name, body }, index) => [
    { name, type: page.kind === "module" ? "Module" : "Guide", anchor: moduleAnchor(index) },
    ...body.flatMap((block): Omit<DocsetRecord, "file">[] => {
      if (block.type === "heading") return [{ name: block.title, type: "Section", anchor: block.anchors[0] }];
      if (block.type !== "prose") return block.entries.flatMap(recordsOfEntry);
      return block.prose.children.flatMap((node) => {
        const anchor = node.type === "element" ? headings.get(node) : undefined;
        return anchor === undefined ? [] : [{ name: textOf(node).trim(), type: "Section", anchor }];
      });
    }),
  ]);
  return records.filter(({ name }) => name.trim() !== "").map((record) => ({ ...record, file }));
}

function recordsOfEntry(entry: Entry): Omit<DocsetRecord, "file">[] {
  const record = { name: entry.name, type: typeOf(entry), anchor: entry.anchors[0] };
  return [record, ...(entry.aliases ?? []).map((name) => ({ ...record, name, isAlias: true }))];
}

function typeOf({ kind, syntax, parent, subclasses, inheritedFrom }: Entry): string {
  if (parent !== undefined || subclasses?.length) return "Class";
  if (kind === "function" && (inheritedFrom !== undefined || syntax[0]?.startsWith("(:"))) return "Method";
  return TYPES.get(kind) ?? (syntax.length > 0 || kind === "function" || kind === "builtin" ? "Function" : "Define");
}
