// The rows of the index of modules and of the index of names. Their links count from the root of the site.
import type { Module, Page } from "../../model/documentation.js";
import { entriesOfModule, type PlacedEntry, summaryOfEntry } from "../../model/entries.js";
import { oneLine, summaryOf } from "../../model/prose.js";
import { pageFile } from "../../model/urls.js";
import type { ModuleLabel } from "../page-lists.js";
import { FRONT_FILE } from "./addresses.js";
import { moduleAnchor } from "./anchors.js";
import { bareName, marksOf } from "./entries.js";
import { chaptersOf, type Division } from "./manual-contents.js";
import type { Link } from "./page-writer.js";
import type { SiteContext } from "./site-context.js";

export interface ModuleRow extends Link, ModuleLabel {
  kind: Page["kind"];
  file: string;
  summary: string;
  /** The first of its documented names, else of its functions, or of a manual's chapters. */
  contents: Link[];
  /** How many are left out. */
  more: number;
}

export interface NameRow {
  /** Without its context. */
  name: string;
  /** `Geo:`, or nothing. */
  prefix: string;
  href: string;
  kind: string;
  marks: string[];
  summary: string;
  module: string;
}

const CONTENTS_SHOWN = 16;
const OPENING_BLOCKS = 4;
const SUMMARY_LENGTH = 200;

export function moduleRow(site: SiteContext, page: Page, index: number): ModuleRow {
  const module = page.modules[index]!;
  const contents = contentsOf(module, page);
  return {
    ...site.labels.of(page, module),
    href: hrefOf(site, page, moduleAnchor(index)),
    kind: page.kind,
    file: page.file,
    summary: page.kind === "manual" ? "" : summaryOfModule(module, page),
    contents: linksTo(site, page, contents.slice(0, CONTENTS_SHOWN)),
    more: Math.max(0, contents.length - CONTENTS_SHOWN),
  };
}

/** A chapter or a group of a manual. `kind` says how its parts are set: as titles or as names. */
export function divisionRow(site: SiteContext, page: Page, division: Division, kind: Page["kind"]): ModuleRow {
  const { title, anchor, parts } = division;
  const contents = linksTo(site, page, parts);
  return { title, href: hrefOf(site, page, anchor), kind, file: page.file, summary: "", contents, more: 0 };
}

/** `showsKind` is false under a heading that names the kind. */
export function nameRow(site: SiteContext, { entry, module, page }: PlacedEntry, showsKind: boolean): NameRow {
  const name = bareName(entry);
  return {
    name,
    prefix: entry.name.slice(0, -name.length),
    href: hrefOf(site, page, entry.anchors[0]),
    kind: entry.kind,
    marks: showsKind ? marksOf(entry) : entry.flags,
    summary: shortened(summaryOfEntry(entry)),
    module: site.labels.text(page, module),
  };
}

export function summaryOfModule({ description, body }: Module, page: Page): string {
  if (description) return oneLine(description);
  // A guide often opens with a heading, or with nothing but a link back. A module's sections are about its entries.
  const opening = page.kind === "guide" ? body.slice(0, OPENING_BLOCKS) : body.slice(0, 1);
  return shortened(opening.map((block) => (block.type === "prose" ? summaryOf(block.prose) : "")).find(Boolean) ?? "");
}

function shortened(text: string): string {
  return text.length <= SUMMARY_LENGTH
    ? text
    : `${text.slice(0, SUMMARY_LENGTH).replace(/\s\S*$|[\ud800-\udbff]$/, "")}…`;
}

function contentsOf(module: Module, page: Page): Division["parts"] {
  if (page.kind !== "module") return page.kind === "manual" ? chaptersOf(page) : [];
  const own = entriesOfModule(module).filter(
    ({ inheritedFrom, flags }) => !inheritedFrom && (page.role !== undefined || !flags.includes("test")),
  );
  const documented = own.filter((entry) => entry.documented);
  const isBareLibrary = documented.length === 0 && page.role === undefined;
  const shown = isBareLibrary ? own.filter(({ kind }) => kind === "function" || kind === "macro") : documented;
  return shown.map((entry) => ({ title: bareName(entry), anchor: entry.anchors[0] }));
}

function linksTo(site: SiteContext, page: Page, parts: Division["parts"]): Link[] {
  return parts.map(({ title, anchor }) => ({ title, href: hrefOf(site, page, anchor) }));
}

function hrefOf({ addresses }: SiteContext, page: Page, anchor: string | undefined): string {
  return addresses.linkTo(FRONT_FILE, pageFile(page), anchor);
}
