// Surveys a project's newLISP files: from the cache where it can, and on worker threads where they repay their start.
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { type Report, warning } from "../../model/diagnostics.js";
import type { CacheSlot, ExtractionCache } from "../cache/extraction-cache.js";
import { StoredPage } from "../cache/stored-page.js";
import { DIST_FOLDER } from "../installation.js";
import type { Progress } from "../progress.js";
import { causeOf } from "../wording.js";
import { WorkerPool } from "../workers/pool.js";
import type { BUILD_TASKS } from "../workers/worker.js";
import { markupNamed } from "./markup.js";
import type { Surveyed, SurveyJob } from "./modules.js";

/** A thread must start and warm up, which pays only for about this many files. */
const FILES_PER_THREAD = 100;
/** Each has a heap of its own, and one thread takes in what they all make. */
const MAX_THREADS = 4;
/** Most of what extraction allocates dies young, and a roomy nursery lets it die before it is copied. */
const NURSERY_MEGABYTES = 48;

export interface SurveyContext {
  cache: ExtractionCache;
  progress: Progress;
  report: Report;
  /** Keeps the work on this thread and in order. */
  inOrder: boolean;
}

interface Item {
  job: SurveyJob;
  slot: CacheSlot<Surveyed>;
  result: Surveyed | undefined;
}

export const SURVEY_CODEC = StoredPage.codec<Surveyed>();

/** One result a job, in their order. A result may be shared with earlier calls, so it must not be changed. */
export async function surveyAll(
  jobs: SurveyJob[],
  { cache, progress, report, inOrder }: SurveyContext,
): Promise<Surveyed[]> {
  const items = jobs.map((job) => itemOf(job, cache));
  const missing = items.filter(({ result }) => result === undefined);
  let done = 0;
  const count = (): void => progress("Reading file", ++done, missing.length);
  const threads = Math.min(Math.floor(missing.length / FILES_PER_THREAD), MAX_THREADS, availableParallelism());
  if (threads > 1 && !inOrder) await surveyOnThreads(missing, threads, count, report);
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

/** If a thread fails, the rest is left undone. */
async function surveyOnThreads(items: Item[], size: number, count: () => void, report: Report): Promise<void> {
  const pool = new WorkerPool<typeof BUILD_TASKS>({
    script: join(DIST_FOLDER, "chunks/worker.js"),
    size,
    jobsPerWorker: 4,
    resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES },
  });
  let hasFailed = false;
  const giveUp = (error: unknown, { source }: SurveyJob): undefined => {
    const message = `a worker thread failed, so one thread reads the rest: ${causeOf(error)}`;
    if (!hasFailed) report(warning("internal-error", message, source));
    hasFailed = true;
    pool.terminate();
  };
  const survey = async (item: Item): Promise<void> => {
    const encoded = await pool.run("survey", () => item.job).catch((error: unknown) => giveUp(error, item.job));
    if (encoded === undefined) return;
    item.result = SURVEY_CODEC.decode(encoded[0], () => encoded[1]!);
    item.slot.set(item.result, item.result.filesRead, encoded);
    count();
  };
  await Promise.all(items.map(survey)).finally(() => pool.terminate());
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
