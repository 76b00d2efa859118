// Extracts newLISP files, each by itself.
import { extractFile, type Extraction, type Filters, type LoadOptions } from "../../extractor/newlisp/index.js";
import type { LoadedMarkup } from "../../extractor/markup/index.js";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { causeOf } from "../wording.js";
import type { InputFile } from "../finding/inputs.js";
import { placePage, readSource } from "./sources.js";

/** Plain data, so that another thread can take part of the work. */
export interface ModuleJob {
  root: string;
  sources: InputFile[];
  load?: LoadOptions;
  markup?: string;
  filters: Filters;
}

export async function markupNamed(name: string | undefined): Promise<LoadedMarkup | undefined> {
  return name === undefined ? undefined : (await import("../../extractor/markup/index.js")).loadMarkup(name);
}

/** Never throws: a fault inside one file is a warning. */
export function extractModule(
  { root, sources, load, filters }: ModuleJob,
  index: number,
  markup?: LoadedMarkup,
): Extraction {
  const source = sources[index]!;
  const diagnostics: Diagnostic[] = [];
  const nothing = { collections: [], diagnostics, filesRead: [] };
  const decoded = readSource(root, source, (found) => diagnostics.push(found));
  if (!decoded) return nothing;
  try {
    const { page, ...rest } = extractFile(decoded, { load, markup: markup?.markup });
    return { ...rest, page: page && placePage(page, source, filters) };
  } catch (error) {
    diagnostics.push(
      warning("internal-error", `this file is left out, as nldoc failed on it: ${causeOf(error)}`, source),
    );
    return nothing;
  }
}
