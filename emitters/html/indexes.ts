// The index of modules and the index of names. A long one is split, so that no page grows with the whole site.
import type { Documentation, Entry, Page } from "../../model/documentation.js";
import { countEntries, entriesOfModule, type PlacedEntry } from "../../model/entries.js";
import { encodeAnchor, isSafeUrl, urlOf } from "../../model/urls.js";
import { runsOf } from "../flow/spans.js";
import { sectionsOf } from "../page-lists.js";
import { FRONT_FILE } from "./addresses.js";
import { slugOf, UniqueNames } from "./anchors.js";
import { bareName } from "./entries.js";
import { divisionRow, moduleRow, type ModuleRow, nameRow } from "./index-rows.js";
import { chaptersOf, functionGroupsOf, soleManual } from "./manual-contents.js";
import type { SiteFile } from "./render-cache.js";
import type { SiteContext } from "./site-context.js";

const MODULES_A_PAGE = 100;
const NAMES_A_PAGE = { least: 300, most: 600 };

/** One file of an index. */
export interface IndexPart {
  file: string;
  template: "modules" | "names" | "playground";
  /** The template's fields. */
  view(): object;
  basis?: SiteFile["basis"];
}

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

export class Indexes {
  /** Undefined if the site has no names. */
  readonly namesFile: string | undefined;
  private readonly prefix: string;

  constructor(
    private readonly documentation: Documentation,
    private readonly isSplit: boolean,
  ) {
    const { pages } = documentation;
    let prefix = "index-";
    while (pages.some(({ path }) => path.startsWith(`${prefix}names`) || path.startsWith(`${prefix}modules`)))
      prefix += "-";
    this.prefix = prefix;
    const hasNames = pages.some(({ modules }) => modules.some(({ body }) => body.some((block) => "entries" in block)));
    this.namesFile = hasNames ? this.fileOfNames(0) : undefined;
  }

  /** The first part belongs on the front page. */
  modules(site: SiteContext): IndexPart[] {
    const { pages, collections } = this.documentation;
    const listed = sectionsOf(pages.filter(({ path }) => path !== "index")).flatMap(({ title, pages: own }) =>
      own.flatMap((page) => page.modules.map((_, index) => ({ section: title, page, index }))),
    );
    const chunks = this.isSplit && listed.length > 0 ? chunksOf(listed, MODULES_A_PAGE) : [listed];
    const fileOf = (index: number): string => (index === 0 ? FRONT_FILE : `${this.prefix}modules-${index + 1}.html`);
    const safeCollections = collections.map((each) => ({ ...each, url: isSafeUrl(each.url) ? each.url : undefined }));
    const manual = this.isSplit ? soleManual(pages) : undefined;
    const front = manual ? manualGroups(site, manual) : [];
    const groupsOf = (chunk: typeof listed): RowGroup[] =>
      runsOf(chunk, ({ section }) => section).map(([title, run]) => ({
        title,
        rows: run.map(({ page, index }) => moduleRow(site, page, index)),
      }));
    return chunks.map((chunk, index) => ({
      file: fileOf(index),
      template: "modules",
      basis: { pages: chunk.map(({ page }) => page) },
      view: () => ({
        title: index > 0 ? "Module index" : undefined,
        groups: front.length > 0 ? front : groupsOf(chunk),
        collections: index === 0 ? safeCollections : [],
        pager: pagerView(index, chunks.length, fileOf),
      }),
    }));
  }

  names(site: SiteContext): IndexPart[] {
    const { names, byKind } = sortedNames(this.documentation.pages);
    const chunks = (this.isSplit ? partsOf(names) : [names]).filter((chunk) => chunk.length > 0);
    const anchors = new UniqueNames();
    const starts = new Map<string, { file: string; id: string }>();
    const titleOf = byKind ? kindOf : initialOf;
    chunks.forEach((chunk, index) => {
      const file = this.fileOfNames(index);
      // Most parts of a long index lie within one letter.
      const titles = titleOf(chunk[0]!) === titleOf(chunk.at(-1)!) ? [titleOf(chunk[0]!)] : chunk.map(titleOf);
      for (const title of titles) {
        if (starts.has(title)) continue;
        starts.set(title, { file, id: site.addresses.id(file, anchors.claim(`names-${slugOf(title)}`))! });
      }
    });
    const more = [[...starts], chunks.length, byKind];
    return chunks.map((chunk, index) => ({
      file: this.fileOfNames(index),
      template: "names",
      basis: { names: chunk.map(({ entry }) => entry.name), more },
      view: () => ({
        jumps: [...starts].map(([title, { file, id }]) => ({
          title,
          href: `${file === this.fileOfNames(index) ? "" : urlOf(file)}#${encodeAnchor(id)}`,
        })),
        groups: runsOf(chunk, titleOf).map(([title, run]) => ({
          title,
          id: starts.get(title)!.id,
          rows: run.map((placed) => nameRow(site, placed, !byKind)),
        })),
        pager: pagerView(index, chunks.length, (other) => this.fileOfNames(other)),
      }),
    }));
  }

  private fileOfNames(index: number): string {
    return `${this.prefix}names${index === 0 ? "" : `-${index + 1}`}.html`;
  }
}

interface RowGroup {
  title: string;
  rows: ModuleRow[];
}

/** The functions come first, since they are what most readers look for. */
function manualGroups(site: SiteContext, manual: Page): RowGroup[] {
  return [
    { title: "Functions", rows: functionGroupsOf(manual).map((group) => divisionRow(site, manual, group, "module")) },
    { title: "Chapters", rows: chaptersOf(manual).map((chapter) => divisionRow(site, manual, chapter, "manual")) },
  ].filter(({ rows }) => rows.length > 0);
}

interface SortedName extends PlacedEntry {
  sortKey: string;
}

/** From A to Z; but by kind for Common Lisp and Scheme, as their readers expect. */
function sortedNames(pages: Page[]): { names: SortedName[]; byKind: boolean } {
  const library = pages.filter(({ kind }) => kind !== "manual");
  const names: SortedName[] = [];
  // Beside a library, the built-ins would bury its names.
  for (const page of countEntries(library) > 0 ? library : pages) {
    for (const module of page.modules) {
      for (const entry of entriesOfModule(module)) names.push({ entry, module, page, sortKey: sortKeyOf(entry) });
    }
  }
  const foreign = pages.filter(({ language }) => language === "common-lisp" || language === "scheme");
  const byKind = countEntries(foreign) * 2 > names.length;
  names.sort((a, b) => (byKind ? compare(a.entry.kind, b.entry.kind) : 0) || compare(a.sortKey, b.sortKey));
  return { names, byKind };
}

/** `*limit*` stands under L. */
function sortKeyOf(entry: Entry): string {
  const name = bareName(entry).toLowerCase();
  return name >= "a" ? name : name.replace(/^[*+%$_]+(?=[a-z])/, "");
}

/**
 * Each part ends where two neighbours share the fewest letters. So a new name changes its own part, and seldom moves
 * the names of the others.
 */
function partsOf(names: SortedName[]): SortedName[][] {
  const sharedLetters = (at: number): number => {
    const [before, after] = [names[at - 1]!.sortKey, names[at]!.sortKey];
    if (before === after) return Infinity;
    let count = 0;
    while (before[count] === after[count]) count++;
    return count;
  };
  const parts: SortedName[][] = [];
  let start = 0;
  while (names.length - start > NAMES_A_PAGE.most) {
    let [end, fewest] = [start + NAMES_A_PAGE.most, Infinity];
    for (let at = start + NAMES_A_PAGE.least; at <= start + NAMES_A_PAGE.most; at++) {
      const shared = sharedLetters(at);
      if (shared < fewest) [end, fewest] = [at, shared];
    }
    parts.push(names.slice(start, (start = end)));
  }
  return [...parts, names.slice(start)];
}

function kindOf({ entry }: SortedName): string {
  return entry.kind.charAt(0).toUpperCase() + entry.kind.slice(1);
}

function initialOf({ sortKey }: SortedName): string {
  const initial = sortKey.charAt(0);
  return initial < "a" ? "Symbols" : initial > "z" ? "Other" : initial.toUpperCase();
}

function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function pagerView(index: number, count: number, fileOf: (index: number) => string): object | undefined {
  if (count < 2) return undefined;
  const hrefOf = (other: number): string | undefined =>
    other >= 0 && other < count ? urlOf(fileOf(other)) : undefined;
  return { number: index + 1, count, previous: hrefOf(index - 1), next: hrefOf(index + 1) };
}
