// A worker thread that extracts its share of a job.
import { parentPort, workerData } from "node:worker_threads";
import { claims, extractModule, markupNamed, type ModuleJob } from "./modules.js";

/** The model is JSON, which crosses threads faster than a structured clone does. A long string needs neither. */
export type ThreadResult = [index: number, extraction: string, source: string | undefined];

const { job, counter } = workerData as { job: ModuleJob; counter: Int32Array };
const markup = await markupNamed(job.markup);
for (const index of claims(counter, job.sources.length)) {
  const { page, ...rest } = extractModule(job, index, markup);
  const json = JSON.stringify({ ...rest, page: page && { ...page, source: page.source && "" } });
  parentPort!.postMessage([index, json, page?.source] satisfies ThreadResult);
}
