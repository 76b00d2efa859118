// Which names become links. model/names.ts says what a name can mean; this decides when that is likely to be meant.
import type { Documentation, Language, Page } from "../../model/documentation.js";
import type { PlacedEntry } from "../../model/entries.js";
import { type ExternalNames, Names } from "../../model/names.js";
import { isSafeUrl, pageFile } from "../../model/urls.js";
import type { Addresses } from "./addresses.js";
import { remembered } from "./remembered.js";

export interface NameLink {
  href: string;
  builtin: boolean;
}

export type LinkName = (name: string, context: string | undefined) => NameLink | undefined;

/** Links the names of one page. */
export interface Linker {
  linkName: LinkName;
  mayBeEntry(name: string): boolean;
  /** For the HTML of the words that can mean no entry. All pages of a language share it. */
  otherWords: Map<string, string>;
}

export class NameLinks {
  private readonly names: Names;
  /** Most words in code end no entry's name. One look here spares them the search through every scope. */
  private readonly endings = new Set<string>();
  private readonly otherWords = new Map<Language, Map<string, string>>();

  constructor(
    documentation: Documentation,
    private readonly addresses: Addresses,
    private readonly external: ExternalNames = new Map(),
  ) {
    this.names = new Names(documentation);
    for (const name of this.names.all()) this.endings.add(endingOf(name));
  }

  /** Links for the names in `page`, as the output file `file` writes them. */
  linker(page: Page, file: string): Linker {
    const inSource = file !== pageFile(page);
    const mayBeEntry = (name: string): boolean => this.endings.has(endingOf(name));
    const linkName: LinkName = (name, context) => {
      const isQualified = name.includes(":");
      const found = mayBeEntry(name) ? this.names.entry(name, { page, context }) : undefined;
      if (found && (isQualified || !isCoincidence(found, page, inSource ? context : undefined))) {
        const href = this.addresses.linkTo(file, pageFile(found.page), found.entry.anchors[0]);
        return { href, builtin: found.page.kind === "manual" };
      }
      const url = isQualified || page.language === "newlisp" ? this.external.get(name) : undefined;
      return url !== undefined && isSafeUrl(url) ? { href: url, builtin: !isQualified } : undefined;
    };
    return { linkName, mayBeEntry, otherWords: remembered(this.otherWords, page.language, () => new Map()) };
  }
}

function endingOf(name: string): string {
  return (name.includes(":") ? name.slice(name.lastIndexOf(":") + 1) : name).toLowerCase();
}

/** Whether an unprefixed name is more likely a local one that happens to be spelt like this entry. */
function isCoincidence({ entry, page }: PlacedEntry, from: Page, context: string | undefined): boolean {
  if (page.kind === "manual" || entry.kind === "context" || entry.flags.includes("global")) return false;
  // Code in a context does not see MAIN's names.
  if (from.language === "newlisp" && context !== undefined && entry.context === undefined) return true;
  return page.path !== from.path && entry.kind === "variable" && !entry.documented && !entry.name.includes("*");
}
