// The index of modules and the index of names. A long one is split, so that no page grows with the whole site.
import type { Documentation, Page } from "../../model/documentation.js";
import { encodeAnchor, isSafeUrl, urlOf } from "../../model/urls.js";
import { FRONT_FILE } from "./addresses.js";
import { slugOf, UniqueNames } from "./anchors.js";
import type { Digest, ModuleRow, NameRow } from "./digest.js";
import { manualFront } from "./manual-front.js";
import { SECTION_TITLES } from "./navigation.js";
import type { SiteContext } from "./page-writer.js";

const MODULES_A_PAGE = 100;
const NAMES_A_PAGE = 600;

/** One file of an index. */
export interface IndexPart {
  file: string;
  /** What it lists. Two parts with the same rows and the same `frame` look the same. */
  rows: readonly object[];
  frame: string;
  html(): string;
}

export function chunksOf<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

export class Indexes {
  /** Whether the site has any names. */
  readonly namesFile: string | undefined;
  private readonly prefix: string;

  constructor(private readonly documentation: Documentation) {
    const { pages } = documentation;
    let prefix = "index-";
    while (pages.some(({ path }) => path.startsWith(`${prefix}names`) || path.startsWith(`${prefix}modules`)))
      prefix += "-";
    this.prefix = prefix;
    const hasNames = pages.some(({ modules }) => modules.some(({ body }) => body.some((block) => "entries" in block)));
    this.namesFile = hasNames ? this.fileOfNames(0) : undefined;
  }

  /** The first part belongs on the front page. */
  modules({ render, addresses }: SiteContext, digests: readonly Digest[], split: boolean): IndexPart[] {
    const { pages, collections } = this.documentation;
    const listed = digests.filter((_, index) => pages[index]!.path !== "index").flatMap(({ modules }) => modules);
    const rows = Object.keys(SECTION_TITLES).flatMap((kind) => listed.filter((row) => row.kind === kind));
    const chunks = split && rows.length > 0 ? chunksOf(rows, MODULES_A_PAGE) : [rows];
    const fileOf = (index: number): string => (index === 0 ? FRONT_FILE : `${this.prefix}modules-${index + 1}.html`);
    const safeCollections = collections.map((each) => ({ ...each, url: isSafeUrl(each.url) ? each.url : undefined }));
    const front = split && pages.length === 1 && pages[0]!.kind === "manual" ? manualFront(pages[0]!, addresses) : [];
    return chunks.map((chunk, index) => ({
      file: fileOf(index),
      rows: chunk,
      frame: String(chunks.length),
      html: () =>
        render("modules", {
          title: index > 0 ? "Module index" : undefined,
          groups: front.length > 0 ? front : runsOf(chunk, ({ kind }: ModuleRow) => SECTION_TITLES[kind]),
          collections: index === 0 ? safeCollections : [],
          pager: pagerView(index, chunks.length, fileOf),
        }),
    }));
  }

  names({ render, addresses }: SiteContext, digests: readonly Digest[], split: boolean): IndexPart[] {
    const { rows, groupOf, byKind } = sortedNames(this.documentation.pages, digests);
    const chunks = (split ? chunksOf(rows, NAMES_A_PAGE) : [rows]).filter((chunk) => chunk.length > 0);
    const anchors = new UniqueNames();
    const starts = new Map<string, { title: string; file: string; id: string }>();
    const parts = chunks.map((chunk, index) => {
      const file = this.fileOfNames(index);
      const groups = runsOf(chunk, groupOf);
      for (const { title } of groups) {
        if (!starts.has(title))
          starts.set(title, { title, file, id: addresses.id(file, anchors.claim(`names-${slugOf(title)}`))! });
      }
      return { file, chunk, groups };
    });
    const frame = JSON.stringify([chunks.length, ...starts.values()]);
    return parts.map(({ file, chunk, groups }, index) => ({
      file,
      rows: chunk,
      frame,
      html: () =>
        render("names", {
          jumps: [...starts.values()].map((start) => ({
            title: start.title,
            href: `${start.file === file ? "" : urlOf(start.file)}#${encodeAnchor(start.id)}`,
          })),
          groups: groups.map(({ title, rows }) => ({
            title,
            id: starts.get(title)!.id,
            rows: byKind ? rows.map((row) => ({ ...row, marks: row.marks.filter((mark) => mark !== row.kind) })) : rows,
          })),
          pager: pagerView(index, parts.length, (other) => this.fileOfNames(other)),
        }),
    }));
  }

  private fileOfNames(index: number): string {
    return `${this.prefix}names${index === 0 ? "" : `-${index + 1}`}.html`;
  }
}

/** From A to Z; but by kind for Common Lisp and Scheme, as their readers expect. */
function sortedNames(
  pages: Page[],
  digests: readonly Digest[],
): { rows: NameRow[]; groupOf: (row: NameRow) => string; byKind: boolean } {
  const rowsWhere = (test: (page: Page) => boolean): NameRow[] =>
    digests.filter((_, index) => test(pages[index]!)).flatMap(({ names }) => names);
  // Beside a library, the built-ins would bury its names.
  const own = rowsWhere(({ kind }) => kind !== "manual");
  const rows = own.length > 0 ? own : rowsWhere(() => true);
  const byKind =
    rowsWhere(({ language }) => language === "common-lisp" || language === "scheme").length * 2 > rows.length;
  const groupOf = byKind ? ({ kind }: NameRow) => kind.charAt(0).toUpperCase() + kind.slice(1) : initialOf;
  rows.sort((a, b) => (byKind ? compare(a.kind, b.kind) : 0) || compare(a.sortKey, b.sortKey));
  return { rows, groupOf, byKind };
}

function initialOf({ sortKey }: NameRow): string {
  const initial = sortKey.charAt(0);
  return initial < "a" ? "Symbols" : initial > "z" ? "Other" : initial.toUpperCase();
}

function compare(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

/** Neighbours that have the same title. */
function runsOf<Row>(rows: Row[], titleOf: (row: Row) => string): { title: string; rows: Row[] }[] {
  const runs: { title: string; rows: Row[] }[] = [];
  for (const row of rows) {
    const title = titleOf(row);
    if (runs.at(-1)?.title !== title) runs.push({ title, rows: [] });
    runs.at(-1)!.rows.push(row);
  }
  return runs;
}

function pagerView(index: number, count: number, fileOf: (index: number) => string): object | undefined {
  if (count < 2) return undefined;
  const hrefOf = (other: number): string | undefined =>
    other >= 0 && other < count ? urlOf(fileOf(other)) : undefined;
  return { number: index + 1, count, previous: hrefOf(index - 1), next: hrefOf(index + 1) };
}
