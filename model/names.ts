// Name resolution: which entry a name means, seen from a place in the documentation.
import type { Documentation, Language, Page } from "./documentation.js";
import { entriesOfPage, type PlacedEntry } from "./entries.js";
import { entryUrl } from "./urls.js";

/** Where a name is written. */
export interface Scope {
  page: Page;
  /** The current context or package, where it is not MAIN. */
  context?: string;
}

/** Names that are documented elsewhere, such as built-ins and other projects', with their absolute URLs. */
export type ExternalNames = ReadonlyMap<string, string>;

export class Names {
  private readonly everywhere = new Map<string, PlacedEntry>();
  private readonly byPage = new Map<string, Map<string, PlacedEntry>>();

  constructor(
    documentation: Pick<Documentation, "pages">,
    private readonly external: ExternalNames = new Map(),
  ) {
    for (const page of documentation.pages) {
      const own = new Map<string, PlacedEntry>();
      this.byPage.set(page.path, own);
      for (const placed of entriesOfPage(page)) {
        const { name, documented } = placed.entry;
        own.set(name, placed);
        const known = this.everywhere.get(name);
        if (!known || (documented && !known.entry.documented)) this.everywhere.set(name, placed);
      }
    }
  }

  all(): Iterable<string> {
    return this.everywhere.keys();
  }

  /** The entry that `name` means in `scope`. The page's own entries hide those of other pages. */
  entry(name: string, scope: Scope): PlacedEntry | undefined {
    const own = this.byPage.get(scope.page.path);
    for (const spelling of spellingsOf(name, scope.page.language, scope.context)) {
      const found = own?.get(spelling) ?? this.everywhere.get(spelling);
      if (found && (found.page.language === scope.page.language || scope.page.kind === "guide")) return found;
    }
    return undefined;
  }

  /** The URL of what `name` means: from the root of the site for an entry, absolute for an external name. */
  url(name: string, scope: Scope): string | undefined {
    const found = this.entry(name, scope);
    if (found) return entryUrl(found.page, found.entry);
    return scope.page.language === "newlisp" || name.includes(":") ? this.external.get(name) : undefined;
  }
}

/** The names of the entries that `name` may mean, the nearest first. */
export function spellingsOf(name: string, language: Language, context: string | undefined): string[] {
  const written = language === "common-lisp" ? name.toLowerCase().replace("::", ":") : name.replace(/^MAIN:/, "");
  if (context === undefined || name.includes(":", 1)) return [written];
  // `:size` is a method of the current class.
  return [`${context}:${written.startsWith(":") ? written.slice(1) : written}`, written];
}
