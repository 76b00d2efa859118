// What is known while one page is written, from top to bottom.
import type { Documentation, Page } from "../../model/documentation.js";
import { encodeAnchor, isSafeUrl, pageFile, sourcePageFile, urlOf } from "../../model/urls.js";
import type { Addresses } from "./addresses.js";
import { PageAnchors } from "./anchors.js";
import { Highlighter } from "./highlight/index.js";
import type { LinkName, NameLinks } from "./name-links.js";
import { Outline } from "./outline.js";
import type { Render } from "./templates.js";

/** What all pages of a site share. */
export interface SiteContext {
  documentation: Documentation;
  names: NameLinks;
  addresses: Addresses;
  render: Render;
  /** The pages that have a source page, by their input file. */
  sourcePages: ReadonlyMap<string, Page>;
}

export interface Link {
  title: string;
  href: string;
}

export class PageWriter {
  readonly file: string;
  readonly anchors: PageAnchors;
  readonly outline = new Outline();
  readonly linkName: LinkName;
  readonly highlighter: Highlighter;
  private readonly writtenAnchors = new Set<string>();

  constructor(
    readonly site: SiteContext,
    readonly page: Page,
  ) {
    this.file = pageFile(page);
    this.anchors = new PageAnchors(page);
    const linker = site.names.linker(page, this.file);
    this.linkName = linker.linkName;
    this.highlighter = new Highlighter(page.language, linker);
  }

  /** The ids for those of `anchors` that the page does not have yet. */
  claimIds(anchors: readonly string[]): string[] {
    const ids = [];
    for (const anchor of anchors) {
      if (anchor === "" || this.writtenAnchors.has(anchor)) continue;
      this.writtenAnchors.add(anchor);
      ids.push(this.site.addresses.id(this.file, anchor)!);
    }
    return ids;
  }

  /** The link to an anchor of this page, or to its beginning. */
  hrefOf(anchor?: string): string {
    return `#${encodeAnchor(this.site.addresses.id(this.file, anchor) ?? "")}`;
  }

  /** Where a file can be read: on its source page, and on the forge. */
  fileLinks(file: string, anchor?: string): Link[] {
    if (this.page.kind !== "module") return [];
    const { sourcePages, addresses, documentation } = this.site;
    const page = sourcePages.get(file);
    const forge = forgeUrl(documentation, file, anchor);
    const links = page ? [{ title: "source", href: addresses.linkTo(this.file, sourcePageFile(page), anchor) }] : [];
    if (forge !== undefined) links.push({ title: page ? "repository" : "source", href: forge });
    return links;
  }
}

export function forgeUrl({ project }: Documentation, file: string, anchor?: string): string | undefined {
  const { sourceRoot } = project;
  if (!sourceRoot || !isSafeUrl(sourceRoot) || file.startsWith("../")) return undefined;
  return sourceRoot + (sourceRoot.endsWith("/") ? "" : "/") + urlOf(file, anchor);
}
