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
import { chaptersOf, functionGroupsOf } from "./manual-contents.js";
import type { HtmlOptions } from "./options.js";
import { externalPreviews, pagePreviews } from "./previews.js";
import { type RenderCache, SiteChanges, type SiteFile } from "./render-cache.js";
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
    const changes = cache && this.changesSince(cache);
    for (const file of this.siteFiles()) {
      if (changes?.keeps(file)) continue;
      const content = file.render();
      changes?.noteRendered(file);
      yield { path: file.path, content };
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

  private changesSince(cache: RenderCache): SiteChanges {
    const { documentation, sourcePages, playground } = this.context;
    const { project, pages } = documentation;
    const listed = pages.map((page) => {
      const { path, file, kind, role, language, modules } = page;
      // The sidebar leads into a manual.
      const inside = kind === "manual" ? [chaptersOf(page), functionGroupsOf(page)] : modules.map(({ name }) => name);
      return [path, file, kind, role, language, sourcePages.get(file) === page, modules[0]!.name, inside];
    });
    const { versions, lazyPages } = this.options;
    const structure = [project, listed, this.indexes.namesFile, playground?.part.file, versions];
    return new SiteChanges(cache, pages, lazyPages, structure);
  }

  /** The files that come from the options alone. */
  private assets(): OutputFile[] {
    return [externalPreviews(this.options.externalPreviews), ...this.layout.theme.files];
  }

  private *siteFiles(): Generator<SiteFile> {
    for (const [index, pages] of chunksOf(this.context.documentation.pages, PAGES_A_SEARCH_FILE).entries()) {
      for (const page of pages) yield* this.pageFiles(page);
      yield this.searchFile(pages, index);
    }
    yield* this.sharedFiles();
  }

  /** The front page, the indexes and the playground. */
  private sharedFiles(): SiteFile[] {
    const { context, indexes } = this;
    const { playground } = context;
    const [front, ...modules] = indexes.modules(context);
    return [
      this.frontFile(front!),
      ...modules.map((part) => this.indexFile(part, "Module index")),
      ...indexes.names(context).map((part) => this.indexFile(part, "Index of names")),
      ...(playground ? [this.indexFile(playground.part, "Playground"), ...playground.sharedFiles()] : []),
    ];
  }

  /** The documentation of a page, unless that is the front page, its previews, its source and its examples. */
  private pageFiles(page: Page): SiteFile[] {
    const { context } = this;
    const files: SiteFile[] = [];
    if (pageFile(page) !== FRONT_FILE) {
      files.push(this.fileAbout(page, pageFile(page), (lookups) => pageContent(context, lookups)));
    }
    const previews = (): string => pagePreviews(context.whole(page)).content;
    files.push({ path: previewsFile(page.path), pages: [page], basis: {}, render: previews });
    if (context.sourcePages.has(page.file) && hasSourcePage(page)) {
      const { file: title, lang } = page;
      const source = (lookups: Lookups): Content => ({
        kind: "source",
        title,
        lang,
        html: sourceHtml(context, lookups),
      });
      files.push(this.fileAbout(page, sourcePageFile(page), source));
    }
    return [...files, ...(context.playground?.filesOf(page) ?? [])];
  }

  private searchFile(pages: Page[], index: number): SiteFile {
    const { context } = this;
    return {
      path: `search/${index + 1}.js`,
      pages,
      shows: () => pages.map((page) => context.labels.text(page)),
      basis: {},
      render: () => searchScript(pages.map((page) => searchData(context, context.whole(page)))),
    };
  }

  private fileAbout(page: Page, path: string, content: (lookups: Lookups) => Content): SiteFile {
    const lookups = new Lookups(this.context, page, path);
    const frame = once(() => this.layout.frame(path, page));
    const { sourceRoot } = this.context.documentation.project;
    return {
      path,
      pages: [page],
      showsUses: path === pageFile(page),
      shows: () => [frame(), sourceRoot],
      basis: {},
      lookups,
      render: () => this.layout.html(frame(), content(lookups)),
    };
  }

  private frontFile(modules: IndexPart): SiteFile {
    const { context } = this;
    const { project, pages } = context.documentation;
    const page = frontPage(context.documentation);
    const file = this.fileAbout(page, FRONT_FILE, (lookups) => frontContent(context, lookups, modules));
    const shows = (): unknown => [file.shows?.(), project, page.language, page.lang, modules.view()];
    return { ...file, pages: pages.includes(page) ? [page] : [], shows, basis: undefined };
  }

  private indexFile({ file, template, view, basis }: IndexPart, title: string): SiteFile {
    const shows = once(() => ({ frame: this.layout.frame(file), view: view() }));
    const html = (): string => this.context.render(template, shows().view);
    return {
      path: file,
      pages: [],
      shows,
      basis,
      render: () => this.layout.html(shows().frame, { kind: "index", title, html: html() }),
    };
  }
}

function once<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}
