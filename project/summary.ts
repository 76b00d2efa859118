// How much a model holds.
import type { Documentation, Page } from "../model/documentation.js";
import { countEntries } from "../model/entries.js";
import { count } from "./wording.js";

/** In words: `2 modules (14 entries) and 1 guide`. */
export function contentsOf(documentation: Documentation): string {
  const ofKind = (kind: Page["kind"]): Page[] => documentation.pages.filter((page) => page.kind === kind);
  const [modules, guides, manuals] = [ofKind("module"), ofKind("guide"), ofKind("manual")];
  const withEntries = (what: string, pages: Page[]): string =>
    `${what} (${count(countEntries(pages), "entry", "entries")})`;
  const parts = [
    modules.length > 0 && withEntries(count(modules.flatMap((page) => page.modules).length, "module"), modules),
    guides.length > 0 && count(guides.length, "guide"),
    manuals.length > 0 && withEntries("the manual", manuals),
  ];
  return parts.filter(Boolean).join(" and ") || "no module";
}
