// A file of a site, with what the next build needs to tell whether it has changed.
import { type SiteFile, surroundingsOf, type Surroundings } from "../../emitters/html/render-cache.js";
import { renderDigest } from "../cache/page-cache.js";
import { planned, type PlannedFile } from "./planned-file.js";

export interface RenderedFile {
  file: PlannedFile;
  /** Undefined where nothing is cached. */
  surroundings: Surroundings | undefined;
}

export function renderFile(file: SiteFile, isCached: boolean): RenderedFile {
  const content = file.render();
  const surroundings = isCached ? surroundingsOf(file, renderDigest) : undefined;
  return { file: planned({ path: file.path, content }), surroundings };
}
