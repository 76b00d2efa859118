// The menu of versions on every page, and the notice on an old one. Both are plain links, so they need no server.
import type { Documentation } from "../../model/documentation.js";
import { entriesOf, entriesOfPage, type PlacedEntry } from "../../model/entries.js";
import {
  encodeAnchor,
  entryUrl,
  hasSourcePage,
  pageFile,
  relativeUrl,
  sourcePageFile,
  urlOf,
} from "../../model/urls.js";
import { FRONT_FILE } from "./addresses.js";
import { escapeHtml } from "./escape.js";

/** What the pages of one version need to know of another. */
export interface VersionOutline {
  name: string;
  /** From the root of the whole site, with a closing slash; empty for the current version. */
  folder: string;
  files: string[];
  /** The URL of each name within the folder. */
  names: [name: string, url: string][];
}

export interface Versions {
  /** The current one, then the releases from the newest to the oldest. */
  all: VersionOutline[];
  /** The position of the one that is being written. */
  own: number;
}

export function outlineOf(
  name: string,
  folder: string,
  documentation: Documentation,
  sourcePages: boolean,
): VersionOutline {
  const { pages } = documentation;
  const withSource = sourcePages ? pages.filter(hasSourcePage) : [];
  const names = entriesOf(documentation).flatMap(({ entry, page }) =>
    [entry.name, ...(entry.aliases ?? [])].map((spelling): [string, string] => [spelling, entryUrl(page, entry)]),
  );
  return { name, folder, files: [FRONT_FILE, ...pages.map(pageFile), ...withSource.map(sourcePageFile)], names };
}

/** Where a page's reader lands in another version. */
interface Counterpart {
  url: string;
  /** The entries that are elsewhere, by their anchors on this page. */
  moved: [anchor: string, url: string][];
}

class OtherVersion {
  private readonly files: ReadonlySet<string>;
  private readonly urls: ReadonlySet<string>;
  private readonly names: ReadonlyMap<string, string>;

  constructor(readonly outline: VersionOutline) {
    this.files = new Set(outline.files);
    this.urls = new Set(outline.names.map(([, url]) => url));
    this.names = new Map(outline.names);
  }

  counterpartOf(file: string, entries: readonly PlacedEntry[], isShared: boolean): Counterpart {
    const found = entries.flatMap(({ entry, page }) => {
      const own = entryUrl(page, entry);
      const spellings = [entry.name, ...(entry.aliases ?? [])];
      const url = this.urls.has(own) ? own : spellings.map((spelling) => this.names.get(spelling)).find(Boolean);
      return url === undefined ? [] : entry.anchors.map((anchor): [string, string] => [encodeAnchor(anchor), url]);
    });
    // A file that has moved is where its first name is.
    const url = isShared || this.files.has(file) ? urlOf(file) : (found[0]?.[1].replace(/#.*/, "") ?? FRONT_FILE);
    return { url, moved: found.filter(([anchor, target]) => target !== `${url}#${anchor}`) };
  }
}

export class VersionMenu {
  private readonly versions: OtherVersion[];
  private readonly entries: ReadonlyMap<string, PlacedEntry[]>;

  constructor(
    { pages }: Documentation,
    private readonly options: Versions,
    private readonly namesFile: string | undefined,
  ) {
    this.versions = options.all.map((outline) => new OtherVersion(outline));
    this.entries = new Map(pages.map((page) => [pageFile(page), entriesOfPage(page)]));
  }

  /** What stands above the content of `file`. */
  html(file: string): string {
    const { all, own } = this.options;
    const targets = this.versions.map((version, index) => this.attributesOfLink(file, version, index === own));
    const items = all.map(({ name }, index) => `<li><a ${targets[index]}>${escapeHtml(name)}</a></li>`);
    const name = escapeHtml(all[own]!.name);
    const menu = `<nav class="versions" aria-label="Versions"><details><summary>${name}</summary><ul>${items.join("")}</ul></details></nav>\n`;
    if (own === 0) return menu;
    const age = own === 1 ? "the latest release, which may be older than the code" : "an old version";
    return `${menu}<p class="old-version">This page is for ${name}, ${age}. <a ${targets[0]}>Go to the current version</a>.</p>\n`;
  }

  private attributesOfLink(file: string, version: OtherVersion, isOwn: boolean): string {
    const from = this.options.all[this.options.own]!.folder + file;
    const { folder, names } = version.outline;
    const link = (url: string): string => relativeUrl(from, urlOf(folder) + url);
    if (isOwn) return `href="${escapeHtml(link(urlOf(file)))}" aria-current="true"`;
    const isShared = file === this.namesFile && names.length > 0;
    const { url, moved } = version.counterpartOf(file, this.entries.get(file) ?? [], isShared);
    const href = `href="${escapeHtml(link(url))}"`;
    if (moved.length === 0) return href;
    return `${href} data-moved="${escapeHtml(JSON.stringify(moved.map(([anchor, target]) => [anchor, link(target)])))}"`;
  }
}
