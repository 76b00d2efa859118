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
  private readonly byPage = new Map<string, Map<string, PlacedEntry>>();
  /** The names that several pages have. */
  private readonly shared = new Set<string>();
  private readonly pathsByFile = new Map<string, string>();
  private readonly terms = new Set<string>();

  constructor(
    documentation: Pick<Documentation, "pages">,
    private readonly external: ExternalNames = new Map(),
  ) {
    for (const page of documentation.pages) {
      const own = new Map<string, PlacedEntry>();
      this.byPage.set(page.path, own);
      this.pathsByFile.set(page.file, page.path);
      for (const placed of entriesOfPage(page)) {
        const { name, aliases = [] } = placed.entry;
        own.set(name, placed);
        for (const alias of aliases) if (!own.has(alias)) own.set(alias, placed);
      }
      for (const [name, placed] of own) {
        const known = this.everywhere.get(name);
        if (known) this.shared.add(name);
        else this.terms.add(termOf(name).toLowerCase());
        if (!known || rankOf(placed) < rankOf(known)) this.everywhere.set(name, placed);
      }
    }
  }

  /** False if `name` means no entry in any scope, as holds for most words in code. */
  mayBeEntry(name: string): boolean {
    return this.terms.has(termOf(name).toLowerCase());
  }

  /** The entry that `name` means in `scope`. The page's own entries hide those of other pages. */
  entry(name: string, { page, context }: Scope): PlacedEntry | undefined {
    if (!this.mayBeEntry(name)) return undefined;
    const own = this.byPage.get(page.path);
    const named = (spelling: string): PlacedEntry | undefined => {
      const found = own?.get(spelling) ?? this.everywhere.get(spelling);
      return found && (found.page.language === page.language || page.kind === "guide") ? found : undefined;
    };
    for (const spelling of spellingsOf(name, page.language, context)) {
      const found = named(spelling);
      if (!found) continue;
      // The name of a class means the class, unless only its constructor is documented.
      const owner = spelling === `${name}:${name}` ? named(name) : undefined;
      return owner && (owner.entry.documented || !found.entry.documented) ? owner : found;
    }
    return undefined;
  }

  /**
   * The entry that a relation on `page` names, such as a parent or a caller. Such names are spelt in full.
   * Where several other pages have the name and `file` does not tell them apart, only a documented one is taken.
   */
  related(name: string, page: Page, file: string = page.file): PlacedEntry | undefined {
    const near = this.byPage.get(this.pathsByFile.get(file) ?? page.path)?.get(name);
    const best = this.everywhere.get(name);
    return near ?? (this.shared.has(name) && !best!.entry.documented ? undefined : best);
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
    return url !== undefined && isSafeUrl(url) && !isHomonym(name, scope) ? url : undefined;
  }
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
  const written = language === "common-lisp" ? name.toLowerCase().replace("::", ":") : name.replace(/^MAIN:/, "");
  // Calling a context calls its default functor.
  const functor = language === "newlisp" && !written.includes(":") ? [`${written}:${written}`] : [];
  if (context === undefined || name.includes(":", 1)) return [...functor, written];
  // `:size` is a method of the current class.
  return [`${context}:${written.startsWith(":") ? written.slice(1) : written}`, ...functor, written];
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
