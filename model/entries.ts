// Walking the model.
import type { Documentation, Entry, Module, Page, Prose } from "./documentation.js";
import { prose } from "./prose.js";

/** An entry, with what it belongs to. */
export interface PlacedEntry {
  entry: Entry;
  module: Module;
  page: Page;
}

export function entriesOfModule(module: Module): Entry[] {
  return module.body.flatMap((block) => ("entries" in block ? block.entries : []));
}

export function entriesOfPage(page: Page): PlacedEntry[] {
  return page.modules.flatMap((module) => entriesOfModule(module).map((entry) => ({ entry, module, page })));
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
