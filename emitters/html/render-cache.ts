// Rendering a file again only if something that it shows has changed.
import type { Page } from "../../model/documentation.js";
import type { OutputFile } from "../emitter.js";
import type { Lookups, Questions } from "./lookups.js";

/** What is known of a file that an earlier build wrote. It survives JSON. */
export interface Rendered {
  key: string;
  questions: Questions;
}

/** Holds for one output folder, one set of options and one version of nldoc. */
export interface RenderCache {
  digest(text: string): string;
  /** Differs whenever anything in the page does. */
  digestOf(page: Page): string;
  get(path: string): Rendered | undefined;
  set(path: string, rendered: Rendered): void;
  /** Lets the earlier build's file stay, with its record. False if the file is missing or was changed. */
  keep(path: string): boolean;
}

/** A file of the site that is not rendered yet. */
export interface SiteFile {
  path: string;
  /** The pages whose content it shows. */
  pages: readonly Page[];
  /** All else that it shows, except what it looks up, as data for JSON. */
  shows?(): unknown;
  lookups?: Lookups;
  render(): string;
}

/** Undefined if the earlier build's file stays. */
export function renderIfChanged(file: SiteFile, cache: RenderCache): OutputFile | undefined {
  const { path, pages, lookups } = file;
  const shown = JSON.stringify([pages.map((page) => cache.digestOf(page)), file.shows?.()]);
  const keyOf = (questions: Questions): string => cache.digest(shown + (lookups?.answers(questions) ?? ""));
  const earlier = cache.get(path);
  if (earlier && earlier.key === keyOf(earlier.questions) && cache.keep(path)) return undefined;
  const content = file.render();
  const questions = lookups?.questions() ?? [];
  cache.set(path, { key: keyOf(questions), questions });
  return { path, content };
}
