// A site as a folder of files. It can be written in parts: by several threads, or again after an edit.
import type { Documentation, Page } from "../../model/documentation.js";
import { pageFile, sourcePageFile } from "../../model/urls.js";
import type { OutputFile } from "../emitter.js";
import { FolderAddresses, FRONT_FILE } from "./addresses.js";
import { changesBetween } from "./changes.js";
import { frontContent, pageContent } from "./content.js";
import { type Digest, digestOf } from "./digest.js";
import { chunksOf, Indexes, type IndexPart } from "./indexes.js";
import { type Content, Layout } from "./layout.js";
import { NameLinks } from "./name-links.js";
import type { HtmlOptions } from "./options.js";
import type { SiteContext } from "./page-writer.js";
import { remembered } from "./remembered.js";
import { searchScript } from "./search-data.js";
import { sourceHtml } from "./source-page.js";
import { createRender } from "./templates.js";

const PAGES_A_SEARCH_FILE = 50;

/** A site-wide file, with what it was made from. */
interface Made extends Pick<IndexPart, "rows" | "frame"> {
  output: OutputFile;
}

export class HtmlSite {
  private readonly context: SiteContext;
  private readonly indexes: Indexes;
  private readonly layout: Layout;
  private readonly digests: WeakMap<Page, Digest>;
  private readonly made: Map<string, Made>;
  private readonly stale: Page[];

  /**
   * `previous` is the site before an edit, made with the same options. A page that is the same object in both models
   * counts as unchanged, and what was worked out for it is used again.
   */
  constructor(documentation: Documentation, options: HtmlOptions, previous?: HtmlSite) {
    const withSource = documentation.pages.filter(({ kind, source }) => kind === "module" && source !== undefined);
    this.indexes = new Indexes(documentation);
    const alike = previous?.indexes.namesFile === this.indexes.namesFile ? previous : undefined;
    const changes = alike && changesBetween(alike.context.documentation, documentation);
    const addresses = new FolderAddresses();
    this.context = {
      documentation,
      names:
        changes && !changes.inNames
          ? alike.context.names
          : new NameLinks(documentation, addresses, options.externalNames),
      addresses,
      render: createRender(options.templates),
      sourcePages: new Map(options.sourcePages ? withSource.map((page) => [page.file, page]) : []),
    };
    this.layout = new Layout(this.context, options, this.indexes.namesFile);
    this.digests = previous?.digests ?? new WeakMap();
    this.made = new Map(changes && alike.made);
    this.stale = changes?.pages ?? documentation.pages;
  }

  /** The pages whose files may differ from those of the previous site; all, if there is none. */
  stalePages(): Page[] {
    return this.stale;
  }

  /** The documentation of a page, and its source. The front page is among the shared files instead. */
  *pageFiles(page: Page): Generator<OutputFile> {
    if (pageFile(page) !== FRONT_FILE) yield this.laidOut(pageContent(this.context, page));
    if (!this.context.sourcePages.has(page.file) || page.source === undefined) return;
    const html = sourceHtml(this.context, page);
    yield this.laidOut({ file: sourcePageFile(page), kind: "source", title: page.file, path: page.path, html });
  }

  /**
   * The front page, the indexes, the search data and the theme. Where the model holds stand-ins, pass the digests of
   * the real pages, in the model's order.
   */
  *sharedFiles(digests: readonly Digest[] = this.ownDigests()): Generator<OutputFile> {
    const [front, ...modules] = this.indexes.modules(this.context, digests, true);
    yield this.laidOut(frontContent(this.context, front!));
    for (const part of modules) yield this.indexFile(part, "Module index");
    for (const part of this.indexes.names(this.context, digests, true)) yield this.indexFile(part, "Index of names");
    for (const [index, rows] of chunksOf(digests, PAGES_A_SEARCH_FILE).entries()) {
      const file = `search/${index + 1}.js`;
      yield this.reused({ file, rows, frame: "" }, () => ({
        path: file,
        content: searchScript(rows.map(({ search }) => search)),
      }));
    }
    yield* this.layout.theme.files;
  }

  private ownDigests(): Digest[] {
    return this.context.documentation.pages.map((page) => remembered(this.digests, page, () => digestOf(page)));
  }

  private indexFile(part: IndexPart, title: string): OutputFile {
    return this.reused(part, () => this.laidOut({ file: part.file, kind: "index", title, html: part.html() }));
  }

  private reused({ file, rows, frame }: Omit<IndexPart, "html">, make: () => OutputFile): OutputFile {
    const old = this.made.get(file);
    const isSame = (row: object, index: number): boolean =>
      row === old!.rows[index] || JSON.stringify(row) === JSON.stringify(old!.rows[index]);
    const output = old?.frame === frame && old.rows.length === rows.length && rows.every(isSame) ? old.output : make();
    this.made.set(file, { rows, frame, output });
    return output;
  }

  private laidOut(content: Content): OutputFile {
    const files = Math.ceil(this.context.documentation.pages.length / PAGES_A_SEARCH_FILE);
    return { path: content.file, content: this.layout.html(content, { files }) };
  }
}
