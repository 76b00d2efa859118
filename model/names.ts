// The resolver of names: what a name means, seen from a place in the documentation, and when it becomes a link.
// Every format, the checks, help and the language server ask here, so that they agree.
import type { Documentation, Entry, Language, Page } from "./documentation.js";
import { entriesOfPage, type PlacedEntry } from "./entries.js";
import { meansSomethingElse, type Phrase } from "./homonyms.js";
import { isSafeUrl } from "./urls.js";

/** Where a name is written. */
export interface Scope {
  page: Page;
  /** The current context or package, where it is not MAIN. */
  context?: string;
  /** The entries that the text describes. Their own names and their parameters' names are not linked. */
  subjects?: readonly Entry[];
  /** Whether it stands in the file's own code, where the language's rules hold strictly. */
  inSource?: boolean;
  /** The sentence around it, where it is a bare name in prose. */
  phrase?: Phrase;
}

/** Names that are documented elsewhere, such as built-ins and other projects', with their absolute URLs. */
export type ExternalNames = ReadonlyMap<string, string>;

/** An entry, or the URL of an external name. */
export type LinkTarget = PlacedEntry | string;

export class Names {
  /** By name and by alias. */
  private readonly everywhere = new Map<string, PlacedEntry>();
  /** The names that several pages have, each by the paths of those. */
  private readonly shared = new Map<string, Map<string, PlacedEntry>>();
  private readonly pathsByFile = new Map<string, string>();
  private readonly terms = new Set<string>();
  private readonly external: ExternalNames;
  private readonly foldsCase: boolean;

  constructor({ pages }: Pick<Documentation, "pages">, external: ExternalNames = new Map()) {
    this.external = new Map([...external].filter(([, url]) => isSafeUrl(url)));
    this.foldsCase = pages.some(({ language }) => language === "common-lisp");
    for (const page of pages) {
      this.pathsByFile.set(page.file, page.path);
      const own = entriesOfPage(page);
      if (own.some(({ entry }) => entry.aliases)) byNameAndAlias(own).forEach((placed, name) => this.add(name, placed));
      else for (const placed of own) this.add(placed.entry.name, placed);
    }
  }

  /** False if `name` means no entry in any scope, as holds for most words in code. */
  mayBeEntry(name: string): boolean {
    const term = termOf(name);
    return this.terms.has(term) || (this.foldsCase && this.terms.has(term.toLowerCase()));
  }

  /** Whether other pages mean `entry` by its full name, and not a namesake. */
  isForemost(entry: Entry): boolean {
    return !this.shared.has(entry.name) || this.everywhere.get(entry.name)!.entry === entry;
  }

  /** The entry that `name` means in `scope`. The page's own entries hide those of other pages. */
  entry(name: string, { page, context }: Scope): PlacedEntry | undefined {
    if (!this.mayBeEntry(name)) return undefined;
    for (const spelling of spellingsOf(name, page.language, context)) {
      const found = this.visible(spelling, page);
      if (!found) continue;
      // The name of a class means the class, unless only its constructor is documented.
      const owner = spelling === `${name}:${name}` ? this.visible(name, page) : undefined;
      return owner && (owner.entry.documented || !found.entry.documented) ? owner : found;
    }
    return undefined;
  }

  /**
   * The entry that a relation on `page` names, such as a parent or a caller. Such names are spelt in full.
   * Where several other pages have the name and `file` does not tell them apart, only a documented one is taken.
   */
  related(name: string, page: Page, file: string = page.file): PlacedEntry | undefined {
    const [best, others] = [this.everywhere.get(name), this.shared.get(name)];
    if (!others) return best;
    return others.get(this.pathsByFile.get(file) ?? page.path) ?? (best!.entry.documented ? best : undefined);
  }

  /** Where `name` links to. A name that is only spelt like an entry, such as a parameter's, links nowhere. */
  link(name: string, scope: Scope): LinkTarget | undefined {
    if (scope.subjects?.some((subject) => hasParameter(subject, name))) return undefined;
    const isQualified = name.includes(":");
    const found = this.entry(name, scope);
    if (found && (isQualified || !isCoincidence(name, found, scope))) {
      const isOwn = found.page.path === scope.page.path;
      if (isOwn && scope.subjects?.some((subject) => subject.name === found.entry.name)) return undefined;
      return found.page.kind === "manual" && isHomonym(name, scope) ? undefined : found;
    }
    const url = isQualified || scope.page.language === "newlisp" ? this.external.get(name) : undefined;
    return url !== undefined && !isHomonym(name, scope) ? url : undefined;
  }

  private visible(name: string, page: Page): PlacedEntry | undefined {
    const best = this.everywhere.get(name);
    const found = best && (this.shared.get(name)?.get(page.path) ?? best);
    return found && (found.page.language === page.language || page.kind === "guide") ? found : undefined;
  }

  private add(name: string, placed: PlacedEntry): void {
    const known = this.everywhere.get(name);
    if (!known) this.terms.add(termOf(name));
    else if (known.page !== placed.page) {
      const others = this.shared.get(name) ?? new Map([[known.page.path, known]]);
      this.shared.set(name, others.set(placed.page.path, placed));
    }
    if (!known || known.page === placed.page || rankOf(placed) < rankOf(known)) this.everywhere.set(name, placed);
  }
}

/** An entry's own name comes before another's alias. */
function byNameAndAlias(entries: PlacedEntry[]): Map<string, PlacedEntry> {
  const named = new Map<string, PlacedEntry>();
  for (const placed of entries) {
    named.set(placed.entry.name, placed);
    for (const alias of placed.entry.aliases ?? []) if (!named.has(alias)) named.set(alias, placed);
  }
  return named;
}

/** Where pages share a name, the documented entry counts, and then the library's before a test's or a script's. */
function rankOf({ entry, page }: PlacedEntry): number {
  return (entry.documented ? 0 : 2) + (page.role === undefined ? 0 : 1);
}

function isHomonym(builtin: string, { phrase, page }: Scope): boolean {
  return phrase !== undefined && meansSomethingElse(builtin, phrase, page);
}

function hasParameter({ params, definition }: Entry, name: string): boolean {
  return params.some((parameter) => parameter.name === name) || (definition?.parameters?.includes(name) ?? false);
}

/** Whether an unprefixed name is more likely a local one that happens to be spelt like this entry. */
function isCoincidence(name: string, { entry, page }: PlacedEntry, { page: from, context, inSource }: Scope): boolean {
  if (page.kind === "manual" || entry.kind === "context" || entry.flags.includes("global")) return false;
  // Code in a context does not see MAIN's names.
  if (inSource && from.language === "newlisp" && context !== undefined && entry.context === undefined) return true;
  if (page.path === from.path) return false;
  if (entry.name === `${name}:${name}`) return !/^[A-Z]/.test(name);
  return entry.kind === "variable" && !entry.documented && !entry.name.includes("*");
}

/** The names of the entries that `name` may mean, the nearest first. */
export function spellingsOf(name: string, language: Language, context: string | undefined): string[] {
  let written = name;
  if (language === "common-lisp") written = name.toLowerCase().replace("::", ":");
  else if (name.startsWith("MAIN:")) written = name.slice("MAIN:".length);
  const spellings: string[] = [];
  if (context !== undefined && !name.includes(":", 1)) {
    // `:size` is a method of the current class.
    spellings.push(`${context}:${written.startsWith(":") ? written.slice(1) : written}`);
  }
  // Calling a context calls its default functor.
  if (language === "newlisp" && !written.includes(":")) spellings.push(`${written}:${written}`);
  spellings.push(written);
  return spellings;
}

/** A name without its context or package: `area` for `Geo:area` and for `:area`. */
export function termOf(name: string): string {
  return name.slice(name.lastIndexOf(":") + 1) || name;
}

/** Those of `names` that are `term` in some context: `Geo:area` for `area`, or for the method call's `:area`. */
export function inAnyContext(names: Iterable<string>, term: string): string[] {
  const ending = term.startsWith(":") ? term : `:${term}`;
  return [...new Set([...names].filter((name) => name.endsWith(ending) && name !== ending))];
}
