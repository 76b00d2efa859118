// Puts a page's sections together as a module of the doc model.
import type { Block, HeadingBlock, Module } from "../model/documentation.js";
import { createModule, entriesOfModule } from "../model/entries.js";
import { prose } from "../model/prose.js";
import { EntryLinks, entriesFrom } from "./entries.js";
import { type Item, elementsFrom } from "./items.js";
import type { Links } from "./links.js";
import { type Section, sectionsOf } from "./sections.js";
import { errorTablesOf, groupsOf } from "./tables.js";

export function moduleOf(items: Item[], page: { title: string; file: string; links: Links }): Module {
  const { opening, sections } = sectionsOf(items);
  const title = takeTitle(opening, sections) ?? page.title;
  const outline = new ManualOutline(page.links);
  const body = mergeRepeatedEntries(sections).flatMap((section): Block[] =>
    section.names.length > 0
      ? [{ type: "entries", entries: entriesFrom(section, page.file, page.links) }]
      : [outline.headingOf(section), ...proseBlocks(section.items)],
  );
  const module = createModule({ name: title, body: [...proseBlocks(opening), ...body] });
  const entries = entriesOfModule(module);
  const entryLinks = new EntryLinks(entries);
  for (const entry of entries) entry.seeAlso = entryLinks.seeAlso(entry);
  return { ...module, groups: groupsOf(body, entryLinks), errorTables: errorTablesOf(body) };
}

/** A page that opens with its only `h1` has that as its title, and what stands under it as its opening. */
function takeTitle(opening: Item[], sections: Section[]): string | undefined {
  const [first, ...rest] = sections;
  if (first?.heading.level !== 1 || first.names.length > 0 || opening.length > 0) return undefined;
  if (rest.some(({ heading }) => heading.level === 1)) return undefined;
  sections.shift();
  for (const item of asItems(first)) opening.push(item);
  return first.title;
}

/** A name has one entry, though a translation may repeat its heading. */
function mergeRepeatedEntries(sections: Section[]): Section[] {
  const byName = new Map<string, Section>();
  return sections.filter((section) => {
    const earlier = byName.get(section.names[0] ?? "");
    section.names = section.names.filter((name) => !byName.has(name));
    for (const name of section.names) byName.set(name, section);
    if (!earlier || section.names.length > 0) return true;
    for (const flag of section.flags) earlier.flags.add(flag);
    for (const item of asItems(section)) earlier.items.push(item);
    return false;
  });
}

/** What is left of a section without its heading. */
function asItems({ anchors, items }: Section): Item[] {
  return [...anchors.map((id): Item => ({ type: "anchor", id })), ...items];
}

function proseBlocks(items: Item[]): Block[] {
  return items.length === 0 ? [] : [{ type: "prose", prose: prose(elementsFrom(items)) }];
}

/** Gives headings depths that skip no step, whichever levels the source used. */
class ManualOutline {
  private readonly openLevels: number[] = [];

  constructor(private readonly links: Links) {}

  headingOf({ heading, title, anchors }: Section): HeadingBlock {
    // The appendix and the licences are parts of the book, though their titles are only centred `h2`s.
    const level = heading.centered && heading.level === 2 ? 1 : heading.level;
    while ((this.openLevels.at(-1) ?? 0) >= level) this.openLevels.pop();
    this.openLevels.push(level);
    return {
      type: "heading",
      depth: Math.min(this.openLevels.length + 1, 6),
      title,
      anchors: anchors.length > 0 ? anchors : [this.links.invent(slugOf(title))],
    };
  }
}

/** Without the chapter's number, which changes between editions. */
function slugOf(title: string): string {
  const words = title
    .replace(/^[\d.]+ /, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("-") ?? "section";
}
