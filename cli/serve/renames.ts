// Where the page of a renamed file has gone.
import type { Page } from "../../model/documentation.js";
import { pageFile, sourcePageFile } from "../../model/urls.js";

/** A rename may come as two changes, so a page that has gone is remembered for a while. */
const MAX_GONE = 100;

export class Renames {
  private pages = new Map<string, Page>();
  private gone: Page[] = [];
  private readonly moves = new Map<string, string>();

  follow(pages: readonly Page[]): void {
    const before = this.pages;
    this.pages = new Map(pages.map((page) => [page.path, page]));
    const went = [...before.values()].filter(({ path }) => !this.pages.has(path));
    const came = before.size === 0 ? [] : pages.filter(({ path }) => !before.has(path));
    this.gone = [...this.gone.slice(-MAX_GONE), ...went];
    const byContent = new Map(came.length === 0 ? [] : this.gone.map((page) => [contentOf(page), page]));
    for (const page of came) {
      const old = byContent.get(contentOf(page)) ?? (went.length === 1 && came.length === 1 ? went[0] : undefined);
      if (old) for (const fileOf of [pageFile, sourcePageFile]) this.move(fileOf(old), fileOf(page));
    }
  }

  /** The file of the site that has taken the place of `path`. */
  successorOf(path: string): string | undefined {
    return this.moves.get(path);
  }

  private move(from: string, to: string): void {
    for (const [earlier, target] of this.moves) if (target === from) this.moves.set(earlier, to);
    this.moves.set(from, to).delete(to);
  }
}

function contentOf({ source, modules }: Page): string {
  return source ?? JSON.stringify(modules.map(({ body }) => body));
}
