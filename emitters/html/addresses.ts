// Pages are written once, in terms of output files and their anchors. This turns those into the links and ids of
// a folder of files, or of the one file that holds them all.
import type { Page } from "../../model/documentation.js";
import { encodeAnchor, pageFile, relativeUrl, targetOf, urlOf } from "../../model/urls.js";
import { anchorsOf, UniqueNames } from "./anchors.js";
import { dataUri } from "./data-uris.js";
import type { Asset } from "./options.js";

export const FRONT_FILE = "index.html";

export interface Addresses {
  /** The id of an anchor in `file`, or of the file's beginning, which has one only within a single file. */
  id(file: string, anchor?: string): string | undefined;
  /** The link from the file `from` to `url`, which counts from the root of the site. */
  link(from: string, url: string): string;
  /** The link for an `href` in the prose of the file `from`. */
  proseLink(from: string, href: string): string;
  image(from: string, src: string): string;
}

export const FOLDER_ADDRESSES: Addresses = {
  id: (_file, anchor) => anchor,
  link: relativeUrl,
  proseLink: (_from, href) => href,
  image: (_from, src) => src,
};

export class SingleFileAddresses implements Addresses {
  private readonly unique = new UniqueNames();
  private readonly ids = new Map<string, Map<string | undefined, string>>();
  private readonly images: Map<string, Asset>;

  /** An anchor keeps its spelling on the first of the `pages` that has it. */
  constructor(pages: Page[], generatedFiles: string[], images: readonly Asset[]) {
    this.images = new Map(images.map((image) => [image.path, image]));
    for (const page of pages) for (const anchor of anchorsOf(page).all) this.id(pageFile(page), anchor);
    for (const file of [...pages.map(pageFile), ...generatedFiles]) this.id(file);
  }

  id(file: string, anchor?: string): string {
    let ids = this.ids.get(file);
    if (!ids) this.ids.set(file, (ids = new Map()));
    let id = ids.get(anchor);
    if (id === undefined) ids.set(anchor, (id = this.unique.claim(anchor ?? file.replace(/\s/g, "-"))));
    return id;
  }

  link(_from: string, url: string): string {
    return this.proseLink(FRONT_FILE, url);
  }

  proseLink(from: string, href: string): string {
    const target = targetOf(from, href);
    if (!target) return href;
    const ids = this.ids.get(target.file);
    if (!ids) return urlOf(target.file, target.anchor);
    return `#${encodeAnchor(ids.get(target.anchor) ?? ids.get(undefined)!)}`;
  }

  image(from: string, src: string): string {
    const image = this.images.get(targetOf(from, src)?.file ?? "");
    return image ? dataUri(image) : this.proseLink(from, src);
  }
}
