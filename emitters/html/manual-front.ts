// The front page of a site that holds only the manual: its chapters, and its functions by group.
import type { Module, Page } from "../../model/documentation.js";
import { entriesOfModule } from "../../model/entries.js";
import { pageFile } from "../../model/urls.js";
import { type Addresses, FRONT_FILE } from "./addresses.js";
import type { ModuleRow } from "./digest.js";

type LinkTo = (anchor?: string) => string;

export function manualFront(page: Page, addresses: Addresses): { title: string; rows: ModuleRow[] }[] {
  const linkTo: LinkTo = (anchor) => addresses.linkTo(FRONT_FILE, pageFile(page), anchor);
  return [
    { title: "Chapters", rows: page.modules.flatMap((module) => chapterRows(module, page, linkTo)) },
    { title: "Functions", rows: page.modules.flatMap((module) => groupRows(module, page, linkTo)) },
  ].filter(({ rows }) => rows.length > 0);
}

function chapterRows({ body }: Module, { file }: Page, linkTo: LinkTo): ModuleRow[] {
  const rows: ModuleRow[] = [];
  for (const block of body) {
    if (block.type !== "heading") continue;
    const link = { title: block.title, href: linkTo(block.anchors[0]) };
    if (block.depth === 2) rows.push({ ...link, kind: "manual", file, summary: "", contents: [], more: 0 });
    if (block.depth === 3) rows.at(-1)?.contents.push(link);
  }
  // Title pages and licences have no sections, and would only push the rest down.
  return rows.some(({ contents }) => contents.length > 1) ? rows.filter(({ contents }) => contents.length > 1) : rows;
}

function groupRows(module: Module, { file }: Page, linkTo: LinkTo): ModuleRow[] {
  const anchors = new Map(entriesOfModule(module).map(({ name, anchors }) => [name, anchors[0]]));
  const sections = new Map(
    module.body.flatMap((block) => (block.type === "heading" ? [[block.title, block.anchors[0]]] : [])),
  );
  return (module.groups ?? []).map(({ title, names }) => {
    const contents = names.map((name) => ({ title: name, href: linkTo(anchors.get(name)) }));
    return { title, href: linkTo(sections.get(title)), kind: "module", file, summary: "", contents, more: 0 };
  });
}
