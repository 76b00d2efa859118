// Pages that are read in full only when they are needed.
//
// Relating a project, linking its names and listing them take no more than a few facts about each entry. So these work
// on abridged pages, and a rebuild reads only those pages in full that it renders.
import type { Entry, Page } from "./documentation.js";

export interface LazyPage {
  /** Has at least what `abridge` keeps, and of each entry's callers those in other files. */
  abridged(): Page;
  whole(): Page;
  source(): string | undefined;
  /** A text that differs whenever the page does, but for the uses of its names. */
  identity(): string;
  /** The same for those uses. */
  usesIdentity?(): string;
}

/** What relating adds to a page. It survives JSON. */
export interface Additions {
  fields: Pick<Page, "needs" | "loads">;
  entries: [name: string, fields: Pick<Entry, "usedBy" | "calls">][];
}

/** Its two parts can go to another thread without the page being read on this one. */
export interface ExtendedPage extends LazyPage {
  readonly original: LazyPage;
  additions(): Additions;
}

export function alreadyRead(page: Page): LazyPage {
  let json: string | undefined;
  return {
    abridged: () => page,
    whole: () => page,
    source: () => page.source,
    identity: () => (json ??= JSON.stringify(page)),
  };
}

/** `page` stays as it is. */
export function withAdditions(page: Page, { fields, entries }: Additions): Page {
  if (entries.length === 0) return { ...page, ...fields };
  const byName = new Map(entries);
  const filled = (entry: Entry): Entry => {
    const added = byName.get(entry.name);
    return added ? Object.assign({}, entry, added) : entry;
  };
  const modules = page.modules.map((module) => ({
    ...module,
    body: module.body.map((block) => ("entries" in block ? { ...block, entries: block.entries.map(filled) } : block)),
  }));
  return { ...page, modules, ...fields };
}
