// Surveys a project's newLISP files: from the cache where it can, and on worker threads where they repay their start.
import { resolve } from "node:path";
import type { CacheSlot, ExtractionCache } from "../cache/extraction-cache.js";
import { StoredPage } from "../cache/stored-page.js";
import type { Progress } from "../progress.js";
import type { BuildWorkers } from "../workers/build-workers.js";
import { markupNamed } from "./markup.js";
import type { Surveyed, SurveyJob } from "./modules.js";

export interface SurveyContext {
  cache: ExtractionCache;
  progress: Progress;
  /** Without them, the work is done on this thread and in order. */
  workers?: BuildWorkers;
}

interface Item {
  job: SurveyJob;
  slot: CacheSlot<Surveyed>;
  result: Surveyed | undefined;
}

export const SURVEY_CODEC = StoredPage.codec<Surveyed>();

/** One result a job, in their order. A result may be shared with earlier calls, so it must not be changed. */
export async function surveyAll(jobs: SurveyJob[], { cache, progress, workers }: SurveyContext): Promise<Surveyed[]> {
  const items = jobs.map((job) => itemOf(job, cache));
  const missing = items.filter(({ result }) => result === undefined);
  let done = 0;
  const count = (): void => progress("Reading file", ++done, missing.length);

  const surveyOnWorker = async (item: Item): Promise<void> => {
    const encoded = await workers!.run("survey", () => item.job, item.job.source.file);
    if (encoded === undefined) return;
    item.result = SURVEY_CODEC.decode(encoded[0], () => encoded[1]!);
    item.slot.set(item.result, item.result.filesRead, encoded);
    count();
  };
  if (workers?.repay(missing.length)) await Promise.all(missing.map(surveyOnWorker));

  const rest = missing.filter(({ result }) => result === undefined);
  if (rest.length > 0) await surveyHere(rest, count);
  return items.map(({ result }) => result!);
}

function itemOf(job: SurveyJob, cache: ExtractionCache): Item {
  const { root, source, ...options } = job;
  const { bytes, ...names } = source;
  const content = bytes ?? resolve(root, source.file);
  const slot = cache.slot(`survey ${source.file}`, [names, options], [content], SURVEY_CODEC);
  return { job, slot, result: slot.get() };
}

async function surveyHere(items: Item[], count: () => void): Promise<void> {
  // A build from the cache needs no extractor.
  const { surveyModule } = await import("./modules.js");
  const first = items[0]!;
  const markup = await markupNamed(first.job.markup);
  for (const item of items) {
    count();
    item.result = surveyModule(item.job, markup);
  }
  first.result!.diagnostics.push(...(markup?.finish(first.job.source.file) ?? []));
  for (const { slot, result } of items) slot.set(result!, result!.filesRead);
}
