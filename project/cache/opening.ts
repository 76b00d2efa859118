// Which cache a project's work uses.
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { isBuiltInMarkup } from "../../extractor/markup/index.js";
import { DIST_FOLDER } from "../installation.js";
import type { OptionValues } from "../options/table.js";
import { statusOf } from "../paths.js";
import { ExtractionCache } from "./extraction-cache.js";
import { cacheFolder } from "./folder.js";
import { CacheStore } from "./store.js";

/**
 * Nothing is kept between runs of trusted code, which may depend on anything, nor of comments that pandoc converts, as
 * it takes those of all files in one batch.
 */
export function openCache(root: string, { cache, trust, markup }: OptionValues): ExtractionCache {
  const folder = cache ?? cacheFolder();
  const persists = folder && !trust && (markup === undefined || isBuiltInMarkup(markup));
  return new ExtractionCache(root, persists ? new CacheStore(join(folder, "results"), versionOfTools()) : undefined);
}

/** What every result depends on, besides the project. */
function versionOfTools(): string {
  const { NEWLISPDIR, PATH = "" } = process.env;
  const pandoc = PATH.split(delimiter).map(
    (folder) => statusOf(join(folder, process.platform === "win32" ? "pandoc.exe" : "pandoc"))?.size,
  );
  return JSON.stringify([buildId(), process.platform, process.versions.v8, NEWLISPDIR, pandoc.find(Boolean)]);
}

/** A digest of our own code, from scripts/build.js. Code that runs from its source shares nothing with other runs. */
function buildId(): string {
  try {
    return readFileSync(join(DIST_FOLDER, "chunks/build-id"), "latin1");
  } catch {
    return `${process.pid} ${performance.timeOrigin}`;
  }
}
