// The newLISP part of a project.
import { resolve } from "node:path";
import type { Extraction, LoadOptions } from "../../extractor/newlisp/index.js";
import type { Settings } from "../options/settings.js";
import type { Progress } from "../progress.js";
import { crewSizeFor } from "../workers/planning.js";
import type { Inputs, InputFile } from "../finding/inputs.js";
import type { ExtractionCache } from "./cache.js";
import { extractModule, markupNamed, type ModuleJob } from "./modules.js";
import { filtersOf } from "./sources.js";

/** Other threads, which may leave gaps in the result. */
export interface Extractors {
  extract(job: ModuleJob, progress: Progress): Promise<(Extraction | undefined)[]>;
}

/** One extraction a source, in their order. Only those that `memory` lacks are made anew. */
export async function extractNewlisp(
  inputs: Inputs,
  sources: InputFile[],
  settings: Settings,
  { memory, progress, crew }: { memory: ExtractionCache; progress: Progress; crew?: Extractors },
): Promise<Extraction[]> {
  const keyOf = ({ file }: InputFile): string => `module ${file}`;
  const { root } = inputs;
  const job: ModuleJob = {
    root,
    sources: sources.filter((source) => !memory.get(keyOf(source))),
    load: loadOptionsOf(inputs, settings),
    markup: settings.markup,
    filters: filtersOf(settings),
  };
  const shared = await (crew ? crew.extract(job, progress) : extractWithOwnCrew(job, settings, progress));
  (await extractRest(job, shared, progress)).forEach((extraction, index) => {
    const source = job.sources[index]!;
    memory.set(keyOf(source), extraction, [resolve(root, source.file), ...extraction.filesRead]);
  });
  return sources.map((source) => memory.get<Extraction>(keyOf(source))!);
}

/** Undefined if nothing is to be evaluated. */
export function loadOptionsOf(
  { root, folders }: Inputs,
  { load, stepsPerForm, stepsPerFile, trust }: Settings,
): LoadOptions | undefined {
  return load === false ? undefined : { root, readable: folders, stepsPerForm, stepsPerFile, trust };
}

async function extractWithOwnCrew(
  job: ModuleJob,
  settings: Settings,
  progress: Progress,
): Promise<(Extraction | undefined)[]> {
  const size = crewSizeFor(job.sources.length, settings);
  if (size === 0) return [];
  const crew = new (await import("../workers/pool.js")).WorkerPool(size);
  return crew.extract(job, progress).finally(() => crew.terminate());
}

/** Extracts on this thread whatever `done` lacks. */
async function extractRest(
  job: ModuleJob,
  done: (Extraction | undefined)[],
  progress: Progress,
): Promise<Extraction[]> {
  const markup = await markupNamed(job.markup);
  const extractions = job.sources.map((_, index) => {
    if (done[index]) return done[index];
    progress("Reading file", index + 1, job.sources.length);
    return extractModule(job, index, markup);
  });
  extractions[0]?.diagnostics.push(...(markup?.finish(job.sources[0]!.file) ?? []));
  return extractions;
}
