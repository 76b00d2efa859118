// The newLISP part of a project.
import type { Extraction, LoadOptions } from "../../extractor/newlisp/index.js";
import type { InputFile, Inputs } from "../finding/inputs.js";
import type { Settings } from "../options/settings.js";
import type { Batches } from "./batches.js";
import { filtersOf } from "./sources.js";

/** One extraction a source, in their order. */
export async function extractNewlisp(
  inputs: Inputs,
  sources: InputFile[],
  settings: Settings,
  batches: Batches,
): Promise<Extraction[]> {
  const { root, ...load } = loadOptionsOf(inputs, settings) ?? { root: inputs.root };
  const options = {
    load: settings.load === false ? undefined : load,
    markup: settings.markup,
    filters: filtersOf(settings),
  };
  return batches.run(
    "extractModule",
    sources.map((source) => ({ root, source, ...options })),
  );
}

/** Undefined if nothing is to be evaluated. */
export function loadOptionsOf(
  { root, folders }: Inputs,
  { load, stepsPerForm, stepsPerFile, trust }: Settings,
): LoadOptions | undefined {
  return load === false ? undefined : { root, readable: folders, stepsPerForm, stepsPerFile, trust };
}
