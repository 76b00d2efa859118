// What is known while one page is written, from top to bottom.
import type { Page } from "../../model/documentation.js";
import { encodeAnchor } from "../../model/urls.js";
import { forgeUrl } from "../source-links.js";
import { PageAnchors } from "./anchors.js";
import { Highlighter } from "./highlight/index.js";
import type { Lookups } from "./lookups.js";
import { PageOutline } from "./outline.js";
import type { SiteContext } from "./site-context.js";

export interface Link {
  title: string;
  href: string;
}

export class PageWriter {
  readonly page: Page;
  readonly file: string;
  readonly anchors: PageAnchors;
  readonly outline = new PageOutline();
  readonly highlighter: Highlighter;
  private readonly writtenAnchors = new Set<string>();

  constructor(
    readonly site: SiteContext,
    readonly lookups: Lookups,
  ) {
    this.page = lookups.page;
    this.file = lookups.file;
    this.anchors = new PageAnchors(this.page);
    this.highlighter = new Highlighter(lookups);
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
    const href = this.lookups.sourceHref(file, anchor);
    const forge = forgeUrl(this.site.documentation.project, file, anchor);
    const links = href === undefined ? [] : [{ title: "source", href }];
    if (forge !== undefined) links.push({ title: href === undefined ? "source" : "repository", href: forge });
    return links;
  }
}
