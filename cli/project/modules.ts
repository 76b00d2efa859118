// Extracts newLISP files, each by itself.
import { extractFile, type Extraction, type ExtractOptions } from "../../extractor/index.js";
import type { LoadedMarkup } from "../../extractor/markup/index.js";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { causeOf } from "../wording.js";
import type { Source } from "./finding.js";
import { readSource } from "./sources.js";

/** Plain data, so that another thread can take part of the work. */
export interface ModuleJob {
  root: string;
  sources: Source[];
  options: Omit<ExtractOptions, "markup">;
  markup?: string;
}

export async function markupNamed(name: string | undefined): Promise<LoadedMarkup | undefined> {
  return name === undefined ? undefined : (await import("../../extractor/markup/index.js")).loadMarkup(name);
}

/** Never throws: a fault inside one file is a warning. */
export function extractModule({ root, sources, options }: ModuleJob, index: number, markup?: LoadedMarkup): Extraction {
  const diagnostics: Diagnostic[] = [];
  const source = readSource(root, sources[index]!, (found) => diagnostics.push(found));
  try {
    if (source) return extractFile(source, { ...options, markup: markup?.markup });
  } catch (error) {
    diagnostics.push(
      warning("internal-error", `this file is left out, as nldoc failed on it: ${causeOf(error)}`, source!),
    );
  }
  return { collections: [], diagnostics, filesRead: [] };
}

/** The indices of the sources that fall to this thread. All threads draw from the one counter. */
export function* claims(counter: Int32Array, total: number): Generator<number> {
  for (let index = Atomics.add(counter, 0, 1); index < total; index = Atomics.add(counter, 0, 1)) yield index;
}
