// What surrounds the content of every file: the header, the sidebar, the table of contents and the footer.
import type { Page } from "../../model/documentation.js";
import { FRONT_FILE } from "./addresses.js";
import { type LinkTo, Navigation, type NavigationItem } from "./navigation.js";
import type { HtmlOptions } from "./options.js";
import { limitDepth, type TocItem } from "./outline.js";
import type { SiteContext } from "./site-context.js";
import { Theme } from "./theme.js";
import { VersionMenu } from "./version-menu.js";

/** The part of a file that is its own. */
export interface Content {
  kind: Page["kind"] | "front" | "source" | "index" | "single";
  title?: string;
  description?: string;
  lang?: string;
  html: string;
  toc?: TocItem[];
}

/** The fields of the layout template that do not come from the content. */
export type Frame = Record<string, unknown>;

/** The search data is either a number of files to load, or a script to hold. */
type SearchData = { files: number } | { script: string };

/** A table of contents with more items than this shows only the reader's chapter in full. */
const SHORT_TOC = 60;

export class Layout {
  readonly theme: Theme;
  private readonly navigation: Navigation;
  private readonly versionMenu?: VersionMenu;

  constructor(
    private readonly site: SiteContext,
    private readonly options: HtmlOptions,
    private readonly namesFile: string | undefined,
    private readonly search: SearchData,
  ) {
    this.theme = new Theme(options);
    this.navigation = new Navigation(site.documentation.pages, site.labels);
    this.versionMenu = options.versions && new VersionMenu(site.documentation, options.versions, namesFile);
  }

  /** For the output file `file`. The sidebar marks `page`. */
  frame(file: string, page?: Page): Frame {
    const { documentation, addresses, playground } = this.site;
    const { header, footer, singleFile = false } = this.options;
    const link: LinkTo = (target, anchor) => addresses.linkTo(file, target, anchor);
    const fixedLink = (title: string, target: string): NavigationItem => ({
      type: "page",
      title,
      href: link(target),
      current: target === file && !singleFile,
    });
    const overview = [fixedLink("Overview", FRONT_FILE)];
    if (this.namesFile !== undefined) overview.push(fixedLink("Index of names", this.namesFile));
    if (playground) overview.push(fixedLink("Playground", playground.part.file));
    return {
      project: documentation.project.title,
      version: documentation.project.version,
      versionMenu: this.versionMenu?.html(file),
      root: "../".repeat(file.split("/").length - 1),
      home: link(FRONT_FILE),
      header,
      footer,
      search: this.search,
      ...(singleFile ? this.theme.embedded() : this.theme.linked((url) => addresses.link(file, url))),
      sections: [{ items: overview }, ...this.navigation.view(page, link, singleFile)],
    };
  }

  html(frame: Frame, { kind, title, description, lang = "en", html, toc = [] }: Content): string {
    const { toc: hasToc = true, maxDepth = Infinity } = this.options;
    const items = hasToc ? limitDepth(toc, maxDepth) : [];
    return this.site.render("layout", {
      ...frame,
      title: title === frame.project ? undefined : title,
      description,
      kind,
      lang,
      toc: items.length > 0 && { items, isLong: countOf(items) > SHORT_TOC },
      // Within the content, so that a replaced layout or header has the menu too.
      content: `${frame.versionMenu ?? ""}${html}`,
    });
  }
}

function countOf(items: TocItem[]): number {
  return items.reduce((count, { children }) => count + 1 + countOf(children), 0);
}
