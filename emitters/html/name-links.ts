// Which names become links. model/names.ts says what a name can mean; this decides when that is likely to be meant.
import type { Page } from "../../model/documentation.js";
import type { PlacedEntry } from "../../model/entries.js";
import type { Names } from "../../model/names.js";
import { entryUrl, isSafeUrl, pageFile } from "../../model/urls.js";
import type { Addresses } from "./addresses.js";

export interface NameLink {
  href: string;
  builtin: boolean;
}

export type LinkName = (name: string, context: string | undefined) => NameLink | undefined;

/** Links for the names in `page`, as the output file `file` writes them. */
export function nameLinker(names: Names, addresses: Addresses, page: Page, file: string): LinkName {
  const inSource = file !== pageFile(page);
  return (name, context) => {
    const scope = { page, context };
    const found = names.entry(name, scope);
    if (!found) {
      const url = names.url(name, scope);
      return url !== undefined && isSafeUrl(url) ? { href: url, builtin: !name.includes(":") } : undefined;
    }
    if (!name.includes(":") && isCoincidence(found, page, inSource ? context : undefined)) return undefined;
    return { href: addresses.link(file, entryUrl(found.page, found.entry)), builtin: found.page.kind === "manual" };
  };
}

/** Whether an unprefixed name is more likely a local one that happens to be spelt like this entry. */
function isCoincidence({ entry, page }: PlacedEntry, from: Page, context: string | undefined): boolean {
  if (page.kind === "manual" || entry.kind === "context" || entry.flags.includes("global")) return false;
  // Code in a context does not see MAIN's names.
  if (from.language === "newlisp" && context !== undefined && entry.context === undefined) return true;
  return page.path !== from.path && entry.kind === "variable" && !entry.documented && !entry.name.includes("*");
}
