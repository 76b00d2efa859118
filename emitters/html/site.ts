// A site as a folder of files, each of which is rendered when it is asked for.
import type { Documentation, Page } from "../../model/documentation.js";
import { hasSourcePage, pageFile, sourcePageFile } from "../../model/urls.js";
import { previewsFile } from "../../themes/script/preview-data.js";
import type { OutputFile } from "../emitter.js";
import { FolderAddresses, FRONT_FILE } from "./addresses.js";
import { frontContent, frontPage, pageContent } from "./content.js";
import { chunksOf, Indexes, type IndexPart } from "./indexes.js";
import { type Content, Layout } from "./layout.js";
import { Lookups } from "./lookups.js";
import type { HtmlOptions } from "./options.js";
import { externalPreviews, pagePreviews } from "./previews.js";
import { type RenderCache, renderIfChanged, type SiteFile } from "./render-cache.js";
import { searchData, searchScript } from "./search-data.js";
import { type SiteContext, siteContext } from "./site-context.js";
import { sourceHtml } from "./source-page.js";

const PAGES_A_SEARCH_FILE = 50;

export class HtmlSite {
  private readonly context: SiteContext;
  private readonly indexes: Indexes;
  private readonly layout: Layout;

  constructor(
    documentation: Documentation,
    private readonly options: HtmlOptions,
  ) {
    this.context = siteContext(documentation, options, new FolderAddresses());
    this.indexes = new Indexes(documentation, true);
    const search = { files: Math.ceil(documentation.pages.length / PAGES_A_SEARCH_FILE) };
    this.layout = new Layout(this.context, options, this.indexes.namesFile, search);
  }

  /** Every file, but those that the cache keeps. */
  *files(cache?: RenderCache): Generator<OutputFile> {
    for (const file of this.siteFiles()) {
      const output = cache ? renderIfChanged(file, cache) : { path: file.path, content: file.render() };
      if (output) yield output;
    }
    yield* this.assets();
  }

  /** The content of one file. */
  file(path: string): OutputFile["content"] | undefined {
    const asset = this.assets().find((file) => file.path === path);
    if (asset) return asset.content;
    for (const file of this.siteFiles()) if (file.path === path) return file.render();
    return undefined;
  }

  /** What a server answers in place of the missing file `path`. */
  notFoundPage(path: string): string {
    const html = this.context.render("not-found", { path, home: this.context.addresses.linkTo(path, FRONT_FILE) });
    return this.layout.html(this.layout.frame(path), { kind: "index", title: "Not found", html });
  }

  /** The files that come from the options alone. */
  private assets(): OutputFile[] {
    return [externalPreviews(this.options.externalPreviews), ...this.layout.theme.files];
  }

  private *siteFiles(): Generator<SiteFile> {
    const { context } = this;
    const { pages } = context.documentation;
    for (const page of pages) yield* this.pageFiles(page);
    const [front, ...modules] = this.indexes.modules(context);
    yield this.frontFile(front!);
    for (const part of modules) yield this.indexFile(part, "Module index");
    for (const part of this.indexes.names(context)) yield this.indexFile(part, "Index of names");
    if (context.playground) {
      yield this.indexFile(context.playground.part, "Playground");
      yield* context.playground.siteFiles();
    }
    for (const [index, chunk] of chunksOf(pages, PAGES_A_SEARCH_FILE).entries()) {
      yield {
        path: `search/${index + 1}.js`,
        pages: chunk,
        shows: () => chunk.map((page) => context.labels.text(page)),
        render: () => searchScript(chunk.map((page) => searchData(context, page))),
      };
    }
  }

  /** The documentation of a page, unless that is the front page, its previews and its source. */
  private *pageFiles(page: Page): Generator<SiteFile> {
    const { context } = this;
    if (pageFile(page) !== FRONT_FILE) {
      yield this.fileAbout(new Lookups(context, page), (lookups) => pageContent(context, lookups));
    }
    yield { path: previewsFile(page.path), pages: [page], render: () => pagePreviews(page).content };
    if (!context.sourcePages.has(page.file) || !hasSourcePage(page)) return;
    yield this.fileAbout(new Lookups(context, page, sourcePageFile(page)), (lookups) => ({
      kind: "source",
      title: page.file,
      lang: page.lang,
      html: sourceHtml(context, lookups),
    }));
  }

  private fileAbout(lookups: Lookups, content: (lookups: Lookups) => Content): SiteFile {
    const { page, file } = lookups;
    const frame = once(() => this.layout.frame(file, page));
    const { sourceRoot } = this.context.documentation.project;
    return {
      path: file,
      pages: [page],
      shows: () => [frame(), sourceRoot],
      lookups,
      render: () => this.layout.html(frame(), content(lookups)),
    };
  }

  private frontFile(modules: IndexPart): SiteFile {
    const { context } = this;
    const { project, pages } = context.documentation;
    const page = frontPage(context.documentation);
    const file = this.fileAbout(new Lookups(context, page), (lookups) => frontContent(context, lookups, modules));
    const shows = (): unknown => [file.shows?.(), project, page.language, page.lang, modules.view()];
    return { ...file, pages: pages.includes(page) ? [page] : [], shows };
  }

  private indexFile({ file, template, view }: IndexPart, title: string): SiteFile {
    const shows = once(() => ({ frame: this.layout.frame(file), view: view() }));
    const html = (): string => this.context.render(template, shows().view);
    return {
      path: file,
      pages: [],
      shows,
      render: () => this.layout.html(shows().frame, { kind: "index", title, html: html() }),
    };
  }
}

function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
