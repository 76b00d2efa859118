// Makes a guide's links lead to pages instead of files, and gathers its images.
import { readFileSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Element } from "hast";
import { warning, type Report } from "../../model/diagnostics.js";
import { elementsOf, text } from "../../model/prose.js";
import { forgeLink } from "../../model/forge-links.js";
import {
  hasSourcePage,
  isAbsoluteUrl,
  pageFile,
  relativeUrl,
  sourcePageFile,
  targetOf,
  urlOf,
} from "../../model/urls.js";
import type { GuideDocument } from "./convert.js";
import { isIndexOfFolder, withoutGuideExtension } from "./formats.js";
import type { GuideImage, GuideOptions } from "./index.js";
import { realPathInside } from "./project-files.js";
import { readFromZip } from "./zip.js";

const IMAGE = /\.(a?png|avif|bmp|gif|ico|jpe?g|svg|webp)$/i;
const MAX_IMAGE_MEGABYTES = 20;
const MAX_IMAGE_SIZE = MAX_IMAGE_MEGABYTES << 20;

/** An image's place in the site, or why it has none. */
type ImageLookup = GuideImage | { problem: string };

export class Linker {
  /** The absolute paths that were read or looked for. */
  readonly filesRead = new Set<string>();
  /** The page for each file or folder that has one. */
  private readonly paths = new Map<string, string>();
  private readonly withSourcePage = new Set<string>();
  private readonly found = new Map<string, ImageLookup>();

  constructor(
    private readonly guidePaths: ReadonlyMap<string, string>,
    private readonly options: GuideOptions,
    private readonly report: Report,
  ) {
    for (const [file, path] of guidePaths) {
      // A wiki leaves the extension out, and a site generator writes its own.
      const stem = withoutGuideExtension(file);
      const folder = isIndexOfFolder(file) ? [posix.dirname(file).replace(/^\.$/, "")] : [];
      for (const alias of [stem, `${stem}.html`, ...folder]) if (!this.paths.has(alias)) this.paths.set(alias, path);
    }
    for (const [file, path] of guidePaths) this.paths.set(file, path);
    for (const page of options.pages ?? []) {
      this.paths.set(page.file, page.path);
      if (options.sourcePages && hasSourcePage({ kind: "module", ...page })) this.withSourcePage.add(page.file);
    }
  }

  rewrite(document: GuideDocument): void {
    for (const node of elementsOf(document.prose)) {
      const { href, src } = node.properties;
      if (typeof src === "string" && !isAbsoluteUrl(src)) this.rewriteImage(node, src, document);
      if (typeof href === "string" && !isAbsoluteUrl(href) && /^[^#?]/.test(href))
        this.rewriteLink(node, href, document);
    }
  }

  images(): GuideImage[] {
    return [...this.found.values()].filter((found) => "path" in found);
  }

  private rewriteLink(link: Element, href: string, { file }: GuideDocument): void {
    const target = fileAt(file, href);
    if (!target) return;
    const url = this.urlFor(target.file, target.anchor);
    if (url !== undefined) link.properties.href = this.seenFrom(file, url);
    else if (this.locate(target.file) !== undefined) {
      link.tagName = "span";
      delete link.properties.href;
      const message = `"${href}" has no page, so it is not linked; add it with --static-file, or set --remote-root`;
      this.report({ ...warning("unlinked-file", message, { file, line: lineOf(link) }), severity: "note" });
    }
  }

  private urlFor(file: string, anchor: string | undefined): string | undefined {
    const path = this.paths.get(file);
    const line = /^L\d+/.exec(anchor ?? "")?.[0];
    if (path !== undefined && line && this.withSourcePage.has(file)) return urlOf(sourcePageFile({ path }), line);
    const { sourceRoot } = this.options;
    if (path !== undefined && !(line && sourceRoot)) return urlOf(pageFile({ path }), line ? undefined : anchor);
    if (IMAGE.test(file) && "path" in this.find(file, () => this.readImage(file))) return urlOf(file);
    return sourceRoot && this.locate(file) !== undefined ? forgeLink(sourceRoot, file, anchor) : undefined;
  }

  private rewriteImage(image: Element, source: string, { file, archive }: GuideDocument): void {
    const found = archive ? this.findInArchive(archive, source, file) : this.findInProject(source, file);
    if ("path" in found) {
      image.properties.src = this.seenFrom(file, urlOf(found.path));
      return;
    }
    const message = `the image "${source}" is left out, because it ${found.problem}`;
    this.report(warning("missing-image", message, { file, line: lineOf(image) }));
    Object.assign(image, { tagName: "span", properties: {}, children: [text(String(image.properties.alt))] });
  }

  private findInProject(source: string, guide: string): ImageLookup {
    const file = fileAt(guide, source)?.file;
    return file === undefined ? { problem: "is outside the project" } : this.find(file, () => this.readImage(file));
  }

  private findInArchive(archive: Uint8Array, source: string, guide: string): ImageLookup {
    const path = `${this.guidePaths.get(guide)}.media/${posix.basename(source).replace(/[^\w.-]/g, "_")}`;
    return this.find(path, () => readFromZip(archive, source, MAX_IMAGE_SIZE) ?? "is not in the document");
  }

  /** `read` gives an image's bytes, or what is wrong with it. */
  private find(path: string, read: () => Uint8Array | string): ImageLookup {
    let found = this.found.get(path);
    if (found) return found;
    const bytes = IMAGE.test(path) ? read() : "is of no type that browsers show";
    if (typeof bytes === "string") found = { problem: bytes };
    else found = /\.svg$/i.test(path) && hasScript(bytes) ? { problem: "holds a script" } : { path, bytes };
    this.found.set(path, found);
    return found;
  }

  private readImage(file: string): Uint8Array | string {
    const path = this.locate(file);
    if (path === undefined) return "is not in the project";
    if (!IMAGE.test(path)) return "is a link to a file that is no image";
    try {
      const status = statSync(path);
      if (!status.isFile()) return "is not a file";
      return status.size > MAX_IMAGE_SIZE ? `is over ${MAX_IMAGE_MEGABYTES} MB` : readFileSync(path);
    } catch {
      return "cannot be read";
    }
  }

  private locate(file: string): string | undefined {
    this.filesRead.add(resolve(this.options.root, file));
    return realPathInside(this.options.root, file);
  }

  private seenFrom(guide: string, url: string): string {
    return relativeUrl(pageFile({ path: this.guidePaths.get(guide)! }), url);
  }
}

/** The project's file that `href` means in the file `from`. As on a forge, `/` is the project's root. */
function fileAt(from: string, href: string): { file: string; anchor?: string } | undefined {
  const target = href.startsWith("/") ? targetOf("", href.slice(1)) : targetOf(from, href);
  if (!target) return undefined;
  // Decoding can bring up more dots and slashes.
  const file = posix
    .normalize(`./${target.file.replaceAll("\\", "/")}`)
    .replace(/\/$/, "")
    .replace(/^\.$/, "");
  return /^\.\.(\/|$)/.test(file) ? undefined : { file, anchor: target.anchor };
}

/** A script in an SVG file would run as part of the site, once the image is opened by itself. */
function hasScript(svg: Uint8Array): boolean {
  const source = new TextDecoder().decode(svg).replace(/[\0\t\n\r]/g, (control) => (control === "\0" ? "" : " "));
  return /[<:](script|iframe|embed|object)\b|\son[a-z]{1,30} *=|javascript:|href *= *["'][^"'#]{0,12}&#/i.test(source);
}

function lineOf({ properties }: Element): number {
  return Number(properties.dataLine ?? 1);
}
