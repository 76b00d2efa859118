// Gives every entry, section and page a help tag of its own.
import type { Entry } from "../../model/documentation.js";
import { allBlocks, type BookLocation, type Sheet } from "../flow/book.js";

/** A tag cannot hold these. The words are those that `:help` puts in their place. */
const SPELT_OUT = new Map([
  ["*", "star"],
  ["|", "bar"],
  ['"', "quote"],
]);

export class Tags {
  /** Each tag, with the sheet that defines it. */
  readonly all = new Map<string, Sheet>();
  private readonly repeats = new Map<string, number>();
  private readonly ofEntries = new Map<Entry, string[]>();
  /** The anchor `undefined` is the top of the sheet. */
  private readonly ofPlaces = new Map<Sheet, Map<string | undefined, string>>();
  /** By the list of anchors that a block holds. */
  private readonly ofBlocks = new Map<string[], string>();

  /** Names choose first, and documented ones before the others, so that `nl-NAME` is the best entry of that name. */
  constructor(sheets: Sheet[]) {
    const blocks = sheets.flatMap((sheet) => allBlocks(sheet.blocks).map((block) => ({ sheet, block })));
    for (const sheet of sheets) this.ofPlaces.set(sheet, new Map());
    for (const type of ["entries", "undocumented"]) {
      for (const { sheet, block } of blocks) {
        if (block.type === type && "entries" in block) for (const entry of block.entries) this.addEntry(entry, sheet);
      }
    }
    for (const sheet of sheets) this.addPlace(sheet, [undefined], `${encodeURI(pathOf(sheet))}.txt`);
    for (const { sheet, block } of blocks) {
      if (!("anchors" in block)) continue;
      const anchors = block.anchors.filter((anchor) => !this.ofPlaces.get(sheet)!.has(anchor));
      if (anchors.length === 0) continue;
      const name = sheet.kind === "manual" ? anchors[0]! : `${pathOf(sheet)}-${anchors[0]}`;
      this.ofBlocks.set(block.anchors, this.addPlace(sheet, anchors, name));
    }
  }

  /** The tags of its name and its aliases. */
  ofEntry(entry: Entry): string[] {
    return this.ofEntries.get(entry)!;
  }

  ofPlace({ sheet, anchor }: BookLocation): string {
    return this.ofPlaces.get(sheet)!.get(anchor)!;
  }

  /** The tag that a block with these anchors defines. It has none if they all belong to earlier blocks. */
  definedBy(anchors: string[]): string[] {
    const tag = this.ofBlocks.get(anchors);
    return tag === undefined ? [] : [tag];
  }

  private addEntry(entry: Entry, sheet: Sheet): void {
    const names = [entry.name, ...(entry.aliases ?? [])];
    this.ofEntries.set(
      entry,
      names.map((name) => this.addPlace(sheet, entry.anchors, name)),
    );
  }

  private addPlace(sheet: Sheet, anchors: (string | undefined)[], name: string): string {
    const wanted = tagOf(name);
    let tag = wanted;
    let count = this.repeats.get(wanted) ?? 1;
    while (this.all.has(tag)) tag = `${wanted}~${++count}`;
    this.repeats.set(wanted, count);
    this.all.set(tag, sheet);
    const places = this.ofPlaces.get(sheet)!;
    for (const anchor of anchors) if (!places.has(anchor)) places.set(anchor, tag);
    return tag;
  }
}

export function tagOf(name: string): string {
  return `nl-${name.replace(/[*|"\s\x00-\x1f\x7f-\x9f]|\p{Surrogate}/gu, (found) => SPELT_OUT.get(found) ?? "_")}`;
}

function pathOf({ path, kind, title }: Sheet): string {
  // Every project has a table of contents, and their help may share a folder.
  return tagOf(kind === "contents" ? `${title}-${path}` : path).slice("nl-".length);
}
