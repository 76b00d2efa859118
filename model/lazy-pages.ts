// Pages that are read in full only when they are needed.
//
// Relating a project, linking its names and listing them take no more than a few facts about each entry. So these work
// on abridged pages, and a rebuild reads only those pages in full that it renders.
import type { Page } from "./documentation.js";

export interface LazyPage {
  /** Has at least what `abridge` keeps, and of each entry's callers those in other files. */
  abridged(): Page;
  whole(): Page;
  source(): string | undefined;
  /** A text that differs whenever the page does, but for the uses of its names. */
  identity(): string;
  /** The same for those uses. */
  usesIdentity?(): string;
}

export function alreadyRead(page: Page): LazyPage {
  let json: string | undefined;
  return {
    abridged: () => page,
    whole: () => page,
    source: () => page.source,
    identity: () => (json ??= JSON.stringify(page)),
  };
}
