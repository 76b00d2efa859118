// The part of a project that is written in other Lisps. A system's files depend on each other, so they are read together.
import { resolve } from "node:path";
import { type Lisps, readLisps } from "../../extractor/lisps/index.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import { entriesOfPage } from "../../model/entries.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import type { InputFile } from "../finding/inputs.js";
import type { Settings } from "../options/settings.js";
import { markupNamed } from "./markup.js";
import { filtersOf, placePage, readSource } from "./sources.js";

export async function extractLisps(
  root: string,
  sources: InputFile[],
  settings: Settings,
  cache: ExtractionCache,
): Promise<Lisps> {
  if (sources.length === 0) return readLisps([], { root });
  const { dialect, trust, load = true, markup } = settings;
  const filters = filtersOf(settings);
  const names = sources.map(({ bytes: _, ...source }) => source);
  const contents = sources.map(({ file, bytes }) => bytes ?? resolve(root, file));
  return cache.through("lisps", [names, dialect, markup, filters], contents, async () => {
    const unread: Diagnostic[] = [];
    const files = sources.flatMap((source) => readSource(root, source, (found) => unread.push(found)) ?? []);
    const lisps = await readLisps(files, { root, dialect, trust: trust && load, markup: await markupNamed(markup) });
    const byFile = new Map(sources.map((source) => [source.file, source]));
    const pages = lisps.pages.flatMap((page) => {
      const placed = placePage(page, byFile.get(page.file) ?? page, filters);
      // Most files of a system are internal. Those that the filters have emptied would only fill the sidebar.
      return entriesOfPage(placed).length === 0 && entriesOfPage(page).length > 0 ? [] : [placed];
    });
    return { ...lisps, pages, diagnostics: [...unread, ...lisps.diagnostics] };
  });
}
