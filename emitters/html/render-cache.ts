// Rendering a file again only if something that it shows has changed.
//
// A file shows its own pages, and its surroundings: the sidebar, where its names link to, the rows of an index. To work
// those out for every file would take most of a rebuild. So it is done only where the site's structure has changed, or
// an entry that the file mentions.
import type { Page } from "../../model/documentation.js";
import { entriesOfModule, summaryOfEntry } from "../../model/entries.js";
import { alreadyRead, type LazyPage } from "../../model/lazy-pages.js";
import { termOf } from "../../model/names.js";
import type { Lookups, Questions } from "./lookups.js";
import { remembered } from "../../model/remembered.js";

/** What an earlier build knew of a file or a page. */
export interface RenderRecord {
  digests: string[];
  /** JSON, which is parsed only if the digests leave a doubt. */
  details: string;
}

/** Holds for one output folder, one set of options and one version of nldoc. */
export interface RenderCache {
  digest(text: string): string;
  get(path: string): RenderRecord | undefined;
  set(path: string, record: RenderRecord): void;
  /** Lets the earlier build's file stay. False if it is missing or was changed. */
  keep(path: string): boolean;
}

/** A file of the site that is not rendered yet. */
export interface SiteFile {
  path: string;
  /** The pages whose content it shows. */
  pages: readonly Page[];
  /** Whether it shows the uses of their names too. */
  showsUses?: boolean;
  /** All else that it shows, except what it looks up, as data for JSON. */
  shows?(): unknown;
  /** What `shows` follows from, with the site's structure. Absent if it may follow from anything. */
  basis?: { pages?: readonly Page[]; names?: readonly string[]; more?: unknown };
  lookups?: Lookups;
  render(): string;
}

/** With more changed names than this, every file is looked at. */
const MAX_TERMS = 500;
/** No file has such a name. */
const PAGE_RECORD = "//";

export class SiteChanges {
  private readonly digests = new Map<Page, string>();
  private readonly structure: string;
  /** Finds the name of an entry that has come, gone or changed, in JSON. */
  private readonly changedName: RegExp | undefined;

  /** `structure` is all that the sidebar and the rest of the layout follow from, as data for JSON. */
  constructor(
    private readonly cache: RenderCache,
    pages: readonly Page[],
    private readonly lazyPages: ReadonlyMap<Page, LazyPage> | undefined,
    structure: unknown,
  ) {
    this.structure = cache.digest(JSON.stringify(structure));
    const terms = new Set(pages.flatMap((page) => this.changedNamesOf(page)).map(termOf));
    const spelt = (term: string): string =>
      JSON.stringify(term)
        .slice(1)
        .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    if (terms.size > MAX_TERMS) this.changedName = /^/;
    else if (terms.size > 0) this.changedName = new RegExp([...terms].map(spelt).join("|"), "iu");
  }

  /** Whether the earlier build's file stays. */
  keeps(file: SiteFile): boolean {
    const earlier = this.cache.get(file.path);
    if (!earlier) return false;
    const [content, basis, names] = this.keysOf(file);
    const { digests, details } = earlier;
    if (content !== digests[0]) return false;
    const isInDoubt = !file.basis || basis !== digests[1] || this.changedName?.test(names + details);
    if (isInDoubt && this.surroundingsOf(file, JSON.parse(details) as Questions) !== digests[2]) return false;
    if (!this.cache.keep(file.path)) return false;
    this.cache.set(file.path, { digests: [content, basis, digests[2]!], details });
    return true;
  }

  noteRendered(file: SiteFile): void {
    const [content, basis] = this.keysOf(file);
    const questions = file.lookups?.questions() ?? [];
    const digests = [content, basis, this.surroundingsOf(file, questions)];
    this.cache.set(file.path, { digests, details: JSON.stringify(questions) });
  }

  private surroundingsOf({ shows, lookups }: SiteFile, questions: Questions): string {
    return shows ? this.cache.digest(JSON.stringify(shows()) + (lookups?.answers(questions) ?? "")) : "";
  }

  private keysOf({ pages, showsUses, basis = {} }: SiteFile): [content: string, basis: string, names: string] {
    const digestsOf = (some: readonly Page[]): string => some.map((page) => this.digestOf(page)).join();
    const uses = showsUses ? pages.map((page) => this.lazyPages?.get(page)?.usesIdentity?.()).join() : "";
    const names = basis.names ? JSON.stringify(basis.names) : "";
    const more = digestsOf(basis.pages ?? []) + names + (JSON.stringify(basis.more) ?? "");
    return [this.short(digestsOf(pages) + uses), this.short(this.structure + more), names];
  }

  private digestOf(page: Page): string {
    return remembered(this.digests, page, () =>
      this.short((this.lazyPages?.get(page) ?? alreadyRead(page)).identity()),
    );
  }

  /** Most keys are a digest already. */
  private short(key: string): string {
    return key.length > this.structure.length ? this.cache.digest(key) : key;
  }

  /** Also records the page's entries for the next build. A page that has come or gone changes the structure. */
  private changedNamesOf(page: Page): string[] {
    const path = PAGE_RECORD + page.path;
    const earlier = this.cache.get(path);
    const digest = this.digestOf(page);
    const isSame = earlier?.digests[0] === digest;
    const details = isSame ? earlier.details : JSON.stringify(entryFactsOf(page));
    this.cache.set(path, { digests: [digest], details });
    if (!earlier || details === earlier.details) return [];
    const [before, now] = [earlier.details, details].map(
      (json) => new Map((JSON.parse(json) as EntryFacts[]).map((facts) => [JSON.stringify(facts), facts[0]])),
    );
    return [...before!, ...now!].flatMap(([facts, names]) => (before!.has(facts) && now!.has(facts) ? [] : names));
  }
}

type EntryFacts = [names: string[], ...facts: unknown[]];

/** All that links and the index of names take from the entries of a page. */
function entryFactsOf({ modules }: Page): EntryFacts[] {
  return modules.flatMap((module, index) =>
    entriesOfModule(module).map((entry): EntryFacts => {
      const { name, aliases = [], kind, context, documented, flags, anchors } = entry;
      return [[name, ...aliases], index, kind, context, documented, flags, anchors[0], summaryOfEntry(entry)];
    }),
  );
}
