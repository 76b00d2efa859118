// What surrounds the content of every file: the header, the sidebar, the table of contents and the footer.
import type { Page } from "../../model/documentation.js";
import { FRONT_FILE } from "./addresses.js";
import { Navigation } from "./navigation.js";
import type { HtmlOptions } from "./options.js";
import { limitDepth, type TocItem } from "./outline.js";
import type { SiteContext } from "./page-writer.js";
import { Theme } from "./theme.js";

/** The part of a file that is its own. */
export interface Content {
  file: string;
  kind: Page["kind"] | "front" | "source" | "index" | "single";
  title?: string;
  description?: string;
  /** The path of the page that the sidebar marks. */
  path?: string;
  html: string;
  toc?: TocItem[];
}

/** A table of contents with more items than this shows only the reader's chapter in full. */
const SHORT_TOC = 60;

export class Layout {
  readonly theme: Theme;
  private readonly navigation: Navigation;

  constructor(
    private readonly site: SiteContext,
    private readonly options: HtmlOptions,
    private readonly namesFile: string | undefined,
  ) {
    this.theme = new Theme(options);
    this.navigation = new Navigation(site.documentation.pages);
  }

  /** The search data is either a number of files to load, or a script to hold. */
  html(content: Content, search: { files: number } | { script: string }): string {
    const { file, kind, title, description, path, html } = content;
    const { documentation, addresses, render } = this.site;
    const { header, footer, toc = true, maxDepth = Infinity } = this.options;
    const link = (target: string): string => addresses.linkTo(file, target);
    const isSingle = kind === "single";
    const items = toc ? limitDepth(content.toc ?? [], maxDepth) : [];
    const fixedLink = (label: string, target: string): object => ({
      type: "page",
      title: label,
      href: link(target),
      current: target === file && !isSingle,
    });
    const overview = [fixedLink("Overview", FRONT_FILE)];
    if (this.namesFile !== undefined) overview.push(fixedLink("Index of names", this.namesFile));
    return render("layout", {
      project: documentation.project.title,
      title: title === documentation.project.title ? undefined : title,
      description,
      kind,
      root: "../".repeat(file.split("/").length - 1),
      home: link(FRONT_FILE),
      header,
      footer,
      search,
      ...(isSingle ? this.theme.embedded() : this.theme.linked((url) => addresses.link(file, url))),
      sections: [{ items: overview }, ...this.navigation.view(path, link, isSingle)],
      toc: items.length > 0 && { items, isLong: countOf(items) > SHORT_TOC },
      content: html,
    });
  }
}

function countOf(items: TocItem[]): number {
  return items.reduce((count, { children }) => count + 1 + countOf(children), 0);
}
