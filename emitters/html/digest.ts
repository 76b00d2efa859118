// What the site-wide files need to know of a page. It is plain data, so it can be cached or sent between threads.
import type { Module, Page } from "../../model/documentation.js";
import { entriesOfModule, entriesOfPage } from "../../model/entries.js";
import { oneLine, summaryOf } from "../../model/prose.js";
import { pageFile } from "../../model/urls.js";
import { type Addresses, FolderAddresses, FRONT_FILE } from "./addresses.js";
import { moduleAnchor } from "./anchors.js";
import { bareName, marksOf } from "./entries.js";
import type { Link } from "./page-writer.js";
import { searchData } from "./search-data.js";

/** Its links count from the root of the site. */
export interface Digest {
  modules: ModuleRow[];
  names: NameRow[];
  /** JSON. */
  search: string;
}

export interface ModuleRow extends Link {
  kind: Page["kind"];
  file: string;
  summary: string;
  /** The first of its documented names, or of a manual's chapters. */
  contents: Link[];
  /** How many are left out. */
  more: number;
}

export interface NameRow {
  /** Without its context. */
  name: string;
  /** `Geo:`, or nothing. */
  prefix: string;
  href: string;
  kind: string;
  marks: string[];
  summary: string;
  module: string;
  sortKey: string;
}

const CONTENTS_SHOWN = 16;
const SUMMARY_LENGTH = 200;

export function digestOf(page: Page, addresses: Addresses = new FolderAddresses()): Digest {
  const file = pageFile(page);
  const link = (anchor?: string): string => addresses.linkTo(FRONT_FILE, file, anchor);
  const modules = page.modules.map((module, index) => {
    const contents = contentsOf(module, page);
    return {
      title: module.name,
      href: link(moduleAnchor(index)),
      kind: page.kind,
      file: page.file,
      summary: page.kind === "manual" ? "" : summaryOfModule(module),
      contents: contents.slice(0, CONTENTS_SHOWN).map(({ title, anchor }) => ({ title, href: link(anchor) })),
      more: Math.max(0, contents.length - CONTENTS_SHOWN),
    };
  });
  const names = entriesOfPage(page).map(({ entry, module }) => {
    const name = bareName(entry);
    return {
      name,
      prefix: entry.name.slice(0, -name.length),
      href: link(entry.anchors[0]),
      kind: entry.kind,
      marks: marksOf(entry),
      summary: shortened(summaryOf(entry.description) || (entry.returns ? summaryOf(entry.returns) : "")),
      module: module.name,
      // `*limit*` stands under L.
      sortKey: name.toLowerCase().replace(/^[*+%$_]+(?=[a-z])/, ""),
    };
  });
  return { modules, names, search: searchData(page, addresses) };
}

export function summaryOfModule({ description, body }: Module): string {
  if (description) return oneLine(description);
  const [first] = body;
  return first?.type === "prose" ? shortened(summaryOf(first.prose)) : "";
}

function shortened(text: string): string {
  return text.length <= SUMMARY_LENGTH
    ? text
    : `${text.slice(0, SUMMARY_LENGTH).replace(/\s\S*$|[\ud800-\udbff]$/, "")}…`;
}

function contentsOf(module: Module, page: Page): { title: string; anchor?: string }[] {
  if (page.kind === "module") {
    const documented = entriesOfModule(module).filter((entry) => entry.documented);
    return documented.map((entry) => ({ title: bareName(entry), anchor: entry.anchors[0] }));
  }
  if (page.kind === "guide") return [];
  const chapters = module.body.flatMap((block) => (block.type === "heading" && block.depth === 2 ? [block] : []));
  return chapters.map(({ title, anchors }) => ({ title, anchor: anchors[0] }));
}
