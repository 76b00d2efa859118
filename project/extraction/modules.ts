// The work that is done for each newLISP file, on any thread. batches.ts caches it and shares it out.
import { extractFile, type Extraction, type Filters, type LoadOptions } from "../../extractor/newlisp/index.js";
import type { LoadedMarkup } from "../../extractor/markup/index.js";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { causeOf } from "../wording.js";
import type { FileJob } from "./batches.js";
import { placePage, readSource } from "./sources.js";

export { markupNamed } from "./markup.js";

export interface ModuleJob extends FileJob {
  load?: Omit<LoadOptions, "root">;
  filters: Filters;
}

export const FILE_TASKS = { extractModule };

/** Never throws: a fault inside one file is a warning. */
function extractModule({ root, source, load, filters }: ModuleJob, markup?: LoadedMarkup): Extraction {
  const diagnostics: Diagnostic[] = [];
  const nothing = { collections: [], diagnostics, filesRead: [] };
  const decoded = readSource(root, source, (found) => diagnostics.push(found));
  if (!decoded) return nothing;
  try {
    const options = { load: load && { ...load, root }, markup: markup?.markup };
    const { page, ...rest } = extractFile(decoded, options);
    return { ...rest, page: page && placePage(page, source, filters) };
  } catch (error) {
    diagnostics.push(
      warning("internal-error", `this file is left out, as nldoc failed on it: ${causeOf(error)}`, source),
    );
    return nothing;
  }
}
