// Pages are written once, in terms of output files and their anchors. This turns those into the links and ids of
// a folder of files, or of the one file that holds them all.
import type { Documentation } from "../../model/documentation.js";
import { encodeAnchor, pageFile, relativeUrl, targetOf, urlOf } from "../../model/urls.js";
import { SourceLinks } from "../source-links.js";
import { PageAnchors, UniqueNames } from "./anchors.js";
import { dataUri } from "./data-uris.js";
import type { Asset } from "./options.js";
import { remembered } from "../../model/remembered.js";

export const FRONT_FILE = "index.html";

export interface Addresses {
  /** The id of an anchor in `file`, or of the file's beginning, which has one only within a single file. */
  id(file: string, anchor?: string): string | undefined;
  /** The link from the file `from` to `url`, which counts from the root of the site. */
  link(from: string, url: string): string;
  /** The link from the file `from` to an anchor in another file, or in the same. */
  linkTo(from: string, file: string, anchor?: string): string;
  /** The link for an `href` in the prose of the file `from`. Undefined if it would lead nowhere. */
  proseLink(from: string, href: string): string | undefined;
  image(from: string, src: string): string;
}

export class FolderAddresses implements Addresses {
  /** By the folder that they start from, then by their target. Pages repeat them, and encoding takes time. */
  private readonly paths = new Map<string, Map<string, string>>();

  id(_file: string, anchor?: string): string | undefined {
    return anchor;
  }

  link(from: string, url: string): string {
    return relativeUrl(from, url);
  }

  linkTo(from: string, file: string, anchor?: string): string {
    if (anchor === undefined) return this.pathTo(from, file);
    return `${from === file ? "" : this.pathTo(from, file)}#${encodeAnchor(anchor)}`;
  }

  proseLink(_from: string, href: string): string {
    return href;
  }

  image(_from: string, src: string): string {
    return src;
  }

  private pathTo(from: string, file: string): string {
    const folder = from.includes("/") ? from.slice(0, from.lastIndexOf("/") + 1) : "";
    const known = this.paths.get(folder)?.get(file);
    if (known !== undefined) return known;
    const path = relativeUrl(from, urlOf(file));
    remembered(this.paths, folder, () => new Map<string, string>()).set(file, path);
    return path;
  }
}

export class SingleFileAddresses implements Addresses {
  private readonly unique = new UniqueNames();
  private readonly ids = new Map<string, Map<string | undefined, string>>();
  private readonly images: Map<string, Asset>;
  private readonly sources: SourceLinks;

  /** An anchor keeps its spelling on the first page that has it. */
  constructor(documentation: Documentation, generatedFiles: string[], images: readonly Asset[]) {
    const { pages } = documentation;
    this.sources = new SourceLinks(documentation);
    this.images = new Map(images.map((image) => [image.path, image]));
    for (const page of pages) for (const anchor of new PageAnchors(page).all) this.id(pageFile(page), anchor);
    for (const file of [...pages.map(pageFile), ...generatedFiles]) this.id(file);
  }

  id(file: string, anchor?: string): string {
    const ids = remembered(this.ids, file, () => new Map<string | undefined, string>());
    return remembered(ids, anchor, () => this.unique.claim(anchor ?? file.replace(/\s/g, "-")));
  }

  link(_from: string, url: string): string {
    return this.proseLink(FRONT_FILE, url) ?? url;
  }

  linkTo(_from: string, file: string, anchor?: string): string {
    return `#${encodeAnchor(this.id(file, anchor))}`;
  }

  proseLink(from: string, href: string): string | undefined {
    const target = targetOf(from, href);
    if (!target) return href;
    const image = this.images.get(target.file);
    if (image) return dataUri(image);
    if (this.sources.has(target.file)) return this.sources.onForge(target);
    const ids = this.ids.get(target.file);
    if (!ids) return urlOf(target.file, target.anchor);
    return this.linkTo(from, target.file, ids.has(target.anchor) ? target.anchor : undefined);
  }

  image(from: string, src: string): string {
    return this.proseLink(from, src) ?? src;
  }
}
