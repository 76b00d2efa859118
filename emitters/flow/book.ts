// All pages as flows, and where the links between them lead.
import type { Documentation, Page } from "../../model/documentation.js";
import { Names } from "../../model/names.js";
import { encodeAnchor, pageFile, relativeUrl, targetOf, urlOf } from "../../model/urls.js";
import type { EmitOptions, OutputFile } from "../emitter.js";
import { dataUri } from "../html/data-uris.js";
import { SourceLinks } from "../source-links.js";
import { innerBlocks, type FlowBlock } from "./blocks.js";
import { contentsBlocks, pageBlocks } from "./from-model.js";

/** One page, or the table of contents. */
export interface Sheet {
  /** The output name, less the extension. */
  path: string;
  kind: Page["kind"] | "contents";
  title: string;
  blocks: FlowBlock[];
  anchors: Set<string>;
}

/** The top of a sheet, or an anchor that it has. */
export interface BookLocation {
  sheet: Sheet;
  anchor?: string;
}

export interface BookOptions extends EmitOptions {
  /** The pictures that prose refers to. */
  images?: readonly OutputFile[];
}

export class Book {
  readonly sheets: Sheet[];
  readonly singleFile: boolean;
  private readonly byFile: Map<string, Sheet>;
  private readonly sources: SourceLinks;
  private readonly images: Map<string, OutputFile>;

  constructor(documentation: Documentation, options: BookOptions) {
    const names = new Names(documentation, options.externalNames);
    const pages = documentation.pages.map((page) =>
      createSheet(page.path, page.kind, page.modules[0]!.name, pageBlocks(page, documentation.project, names)),
    );
    const { project, collections } = documentation;
    const needsContents = pages.length !== 1 || collections.length + project.facts.length > 0 || project.description;
    this.sheets = needsContents ? [contentsSheet(documentation), ...pages] : pages;
    this.singleFile = options.singleFile === true;
    this.sources = new SourceLinks(documentation);
    this.images = new Map(options.images?.map((image) => [image.path, image]));
    this.byFile = new Map(this.sheets.map((sheet) => [pageFile(sheet), sheet]));
  }

  /** The sheets of each output file: one a file, or all in one. */
  get fileGroups(): Sheet[][] {
    return this.singleFile ? [this.sheets] : this.sheets.map((sheet) => [sheet]);
  }

  *files(extension: string, write: (sheets: Sheet[]) => string): Iterable<OutputFile> {
    for (const sheets of this.fileGroups) {
      yield { path: `${sheets[0]!.path}${extension}`, content: write(sheets) };
    }
  }

  /** Where `href` leads: to a place in the book, to a URL outside it, or nowhere, if the output lacks its target. */
  follow(href: string, from: Sheet): BookLocation | string | undefined {
    const target = targetOf(pageFile(from), href);
    if (!target) return href;
    const sheet = this.byFile.get(target.file);
    const anchor = target.anchor || undefined;
    if (!sheet && this.sources.has(target.file)) return this.sources.onForge(target);
    if (this.singleFile && this.images.has(target.file)) return undefined;
    if (!sheet) return this.singleFile && from.path.includes("/") ? urlOf(target.file, anchor) : href;
    if (anchor === undefined || sheet.anchors.has(anchor)) return { sheet, anchor };
    return sheet === from ? undefined : { sheet };
  }

  /** What `href` becomes where the files have another extension. */
  url(href: string, from: Sheet, extension: string): string | undefined {
    const place = this.follow(href, from);
    if (typeof place !== "object") return place;
    if (this.singleFile) return `#${encodeAnchor(this.idOf(place))}`;
    const url = relativeUrl(from.path + extension, urlOf(place.sheet.path + extension, place.anchor));
    return url === "" ? "#" : url;
  }

  /** The `src` of a picture. A single file holds the picture itself. */
  imageUrl(src: string, from: Sheet): string {
    const image = this.singleFile ? this.images.get(targetOf(pageFile(from), src)?.file ?? "") : undefined;
    if (image) return dataUri(image);
    const place = this.follow(src, from);
    return typeof place === "string" ? place : src;
  }

  /** Whether several sheets share a file. Each then has an id, which is put before its anchors to keep them apart. */
  get isJoined(): boolean {
    return this.singleFile && this.sheets.length > 1;
  }

  idOf({ sheet, anchor }: BookLocation): string {
    if (!this.isJoined) return anchor ?? "";
    return anchor === undefined ? sheet.path : `${sheet.path}/${anchor}`;
  }
}

export function contentsSheet(documentation: Documentation): Sheet {
  const taken = new Set(documentation.pages.map(({ path }) => path.toLowerCase()));
  let path = "contents";
  while (taken.has(path)) path += "_";
  return createSheet(path, "contents", documentation.project.title, contentsBlocks(documentation));
}

function createSheet(path: string, kind: Sheet["kind"], title: string, blocks: FlowBlock[]): Sheet {
  const anchors = new Set<string>();
  for (const block of allBlocks(blocks)) for (const anchor of anchorsOf(block)) anchors.add(anchor);
  return { path, kind, title, blocks, anchors };
}

/** The blocks and all those inside them, in reading order. */
export function allBlocks(blocks: FlowBlock[], found: FlowBlock[] = []): FlowBlock[] {
  for (const block of blocks) {
    found.push(block);
    allBlocks(innerBlocks(block), found);
  }
  return found;
}

export function anchorsOf(block: FlowBlock): string[] {
  if ("entries" in block) return block.entries.flatMap(({ anchors }) => anchors);
  return "anchors" in block ? block.anchors : [];
}
