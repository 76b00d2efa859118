// The ways into a manual: its chapters, and its functions by group. The sidebar and the front page show both.
import type { Module, Page } from "../../model/documentation.js";
import { entriesOfModule } from "../../model/entries.js";

interface Heading {
  title: string;
  anchor: string | undefined;
}

/** A chapter with its sections, or a group with its names. */
export interface Division extends Heading {
  parts: Heading[];
}

/** The manual of a site that holds nothing else. */
export function soleManual(pages: readonly Page[]): Page | undefined {
  return pages.length === 1 && pages[0]!.kind === "manual" ? pages[0] : undefined;
}

export function chaptersOf({ modules }: Page): Division[] {
  const chapters: Division[] = [];
  for (const block of modules.flatMap(({ body }) => body)) {
    if (block.type !== "heading" || block.title.trim() === "") continue;
    const heading = { title: block.title, anchor: block.anchors[0] };
    if (block.depth === 2) chapters.push({ ...heading, parts: [] });
    if (block.depth === 3) chapters.at(-1)?.parts.push(heading);
  }
  return chapters;
}

export function functionGroupsOf({ modules }: Page): Division[] {
  return modules.flatMap(groupsOfModule);
}

function groupsOfModule(module: Module): Division[] {
  const anchors = new Map(entriesOfModule(module).map(({ name, anchors }) => [name, anchors[0]]));
  const sections = new Map(
    module.body.flatMap((block) => (block.type === "heading" ? [[block.title, block.anchors[0]]] : [])),
  );
  return (module.groups ?? []).map(({ title, names }) => ({
    title,
    anchor: sections.get(title),
    parts: names.flatMap((name) => (anchors.has(name) ? [{ title: name, anchor: anchors.get(name) }] : [])),
  }));
}
