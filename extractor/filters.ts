// Leaves out the entries that a reader did not ask for.
import type { Block, Entry, Module, Page } from "../model/documentation.js";
import { entriesOfPage } from "../model/entries.js";

export interface Filters {
  /** Only the names of these contexts. Absent or empty means all. `MAIN` is a context too. */
  includeContexts?: readonly string[];
  excludeContexts?: readonly string[];
  /** Only what is documented, global or exported. */
  externalOnly?: boolean;
}

/** A copy of `page` without the entries that `filters` leave out, and without the sections that this empties. */
export function filterPage(page: Page, filters: Filters): Page {
  if (page.kind !== "module") return page;
  const fold = (name: string): string => folded(name, page);
  const included = new Set(filters.includeContexts?.map(fold));
  const excluded = new Set(filters.excludeContexts?.map(fold));
  if (included.size === 0 && excluded.size === 0 && !filters.externalOnly) return page;
  const keeps = (entry: Entry): boolean => {
    const context = fold(contextOfEntry(entry));
    if (excluded.has(context) || (included.size > 0 && !included.has(context))) return false;
    return !filters.externalOnly || isExternal(entry);
  };
  return { ...page, modules: page.modules.map((module) => filterModule(module, keeps)) };
}

/** Those of the included contexts of which the filtered pages have no name, perhaps since they are misspelt. */
export function emptyContexts(pages: readonly Page[], { includeContexts = [] }: Filters): string[] {
  const has = (page: Page, context: string): boolean =>
    entriesOfPage(page).some(({ entry }) => folded(contextOfEntry(entry), page) === folded(context, page));
  return includeContexts.filter((context) => !pages.some((page) => has(page, context)));
}

function contextOfEntry({ kind, name, context = "MAIN" }: Entry): string {
  return kind === "context" ? name : context;
}

/** Common Lisp's reader folds case. */
function folded(name: string, { language }: Page): string {
  return language === "common-lisp" ? name.toLowerCase() : name;
}

function isExternal({ documented, flags }: Entry): boolean {
  if (flags.includes("internal")) return false;
  return documented || flags.includes("global") || flags.includes("exported");
}

function filterModule(module: Module, keeps: (entry: Entry) => boolean): Module {
  const body: Block[] = [];
  let lostEntries = false;
  const dropEmptiedHeading = (nextDepth: number): void => {
    const last = body.at(-1);
    if (lostEntries && last?.type === "heading" && last.depth >= nextDepth) body.pop();
    lostEntries = false;
  };
  for (const block of module.body) {
    if (block.type === "heading") dropEmptiedHeading(block.depth);
    if (!("entries" in block)) {
      body.push(block);
      continue;
    }
    const entries = block.entries.filter(keeps);
    if (entries.length > 0) body.push({ ...block, entries });
    else lostEntries = true;
  }
  dropEmptiedHeading(0);
  return { ...module, body };
}
