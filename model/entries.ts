// Walking the model.
import type { Documentation, Entry, Module, Page, Prose } from "./documentation.js";
import { prose, summaryOf } from "./prose.js";

/** An entry, with what it belongs to. */
export interface PlacedEntry {
  entry: Entry;
  module: Module;
  page: Page;
}

export function entriesOfModule(module: Module): Entry[] {
  const entries: Entry[] = [];
  for (const block of module.body) if ("entries" in block) for (const entry of block.entries) entries.push(entry);
  return entries;
}

export function entriesOfPage(page: Page): PlacedEntry[] {
  const placed: PlacedEntry[] = [];
  for (const module of page.modules) for (const entry of entriesOfModule(module)) placed.push({ entry, module, page });
  return placed;
}

export function countEntries(pages: readonly Page[]): number {
  let count = 0;
  for (const { modules } of pages) {
    for (const { body } of modules) for (const block of body) if ("entries" in block) count += block.entries.length;
  }
  return count;
}

export function entriesOf(documentation: Pick<Documentation, "pages">): PlacedEntry[] {
  return documentation.pages.flatMap(entriesOfPage);
}

/** All the prose that an entry holds. */
export function proseOfEntry({ description, params, returns, facts }: Entry): Prose[] {
  return [
    description,
    ...params.map(({ text }) => text),
    ...(returns ? [returns] : []),
    ...facts.map(({ value }) => value),
  ];
}

/** What a list says of an entry. */
export function summaryOfEntry({ description, returns }: Entry): string {
  return summaryOf(description) || (returns ? summaryOf(returns) : "");
}

/** An entry that has only the given fields. */
export function createEntry(fields: Pick<Entry, "name" | "kind" | "anchors" | "source"> & Partial<Entry>): Entry {
  return {
    documented: false,
    syntax: [],
    params: [],
    description: prose(),
    facts: [],
    flags: [],
    seeAlso: [],
    ...fields,
  };
}

/** A module that has only the given fields. */
export function createModule(fields: Pick<Module, "name"> & Partial<Module>): Module {
  return { versions: [], facts: [], body: [], ...fields };
}
