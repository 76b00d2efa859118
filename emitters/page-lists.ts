// How pages are grouped and named wherever they are listed: in the sidebar, on the front page, in a table of contents.
import type { Module, Page } from "../model/documentation.js";

/** In the order in which they are listed. */
const SECTION_TITLES = { guide: "Guides", module: "Modules", manual: "Manual", script: "Scripts", test: "Tests" };

export interface PageGroup {
  title: string;
  pages: Page[];
}

/** The sections that have pages. Scripts and tests stand apart from the library, after it. */
export function sectionsOf(pages: readonly Page[]): PageGroup[] {
  return Object.entries(SECTION_TITLES)
    .map(([key, title]) => ({ title, pages: pages.filter(({ kind, role }) => (role ?? kind) === key) }))
    .filter((section) => section.pages.length > 0);
}

export interface ModuleLabel {
  title: string;
  /** Where other modules have the same title: the file, with as few folders as tell it from theirs. */
  detail?: string;
}

export class ModuleLabels {
  /** How many pages have a title, and how many of those have each ending of a path. */
  private readonly counts = new Map<string, number>();
  private readonly labels = new Map<Module, ModuleLabel>();
  private readonly guidePrefix: string;

  constructor(pages: readonly Page[]) {
    this.guidePrefix = commonPrefix(
      pages.filter(({ kind }) => kind === "guide").map(({ modules }) => modules[0]!.name),
    );
    for (const page of pages) {
      for (const title of new Set(page.modules.map((module) => this.titleOf(page, module)))) {
        for (const key of [title, ...endingsOf(page.file).map((ending) => `${title}\n${ending}`)]) {
          this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
        }
      }
    }
  }

  of(page: Page, module: Module = page.modules[0]!): ModuleLabel {
    let label = this.labels.get(module);
    if (!label) this.labels.set(module, (label = this.labelOf(page, module)));
    return label;
  }

  private labelOf(page: Page, module: Module): ModuleLabel {
    const title = this.titleOf(page, module);
    if (this.counts.get(title) === 1) return { title };
    const detail = endingsOf(page.file).find((ending) => this.counts.get(`${title}\n${ending}`) === 1) ?? page.file;
    return detail === title ? { title } : { title, detail };
  }

  /** The label as one text. */
  text(page: Page, module?: Module): string {
    const { title, detail } = this.of(page, module);
    if (detail === undefined) return title;
    return title === fileName(detail) ? detail : `${title} (${detail})`;
  }

  /** A module that is named after its file goes by the file's name, without the folders. */
  private titleOf({ kind, path, file }: Page, { name }: Module): string {
    if (name === path || name === file) return fileName(name);
    return (kind === "guide" && name.startsWith(this.guidePrefix) && name.slice(this.guidePrefix.length)) || name;
  }
}

/** `x.lsp`, then `lib/x.lsp`, and so on. */
function endingsOf(file: string): string[] {
  const parts = file.split("/");
  return parts.map((_, index) => parts.slice(-index - 1).join("/"));
}

/** What most of the titles open with, as in "Pantry manual - Jars". In a list it only pushes the rest aside. */
function commonPrefix(titles: string[]): string {
  const counts = new Map<string, number>();
  for (const title of titles) {
    const prefix = /^.+?(?: [-–—|] |: )/.exec(title)?.[0];
    if (prefix !== undefined) counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  }
  return [...counts].find(([, count]) => count > 2 && count * 2 > titles.length)?.[0] ?? "";
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
