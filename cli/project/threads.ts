// Shares a large job with worker threads. Loaded on demand, this lies beside the thread's own bundle.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Extraction } from "../../extractor/index.js";
import type { ThreadResult } from "./extraction-thread.js";
import type { ModuleJob } from "./modules.js";

/** Each thread has a heap of its own, and the emitter that follows them is one thread anyway. */
const MAX_THREADS = 4;

/** Settles when the threads have ended. One that fails leaves gaps in `results`, for the caller to fill. */
export async function extractInThreads(
  job: ModuleJob,
  counter: Int32Array,
  wanted: number,
  results: (Extraction | undefined)[],
): Promise<void> {
  const run = (): Promise<unknown> => {
    const worker = new Worker(new URL("./extraction-thread.js", import.meta.url), {
      workerData: { job, counter },
      execArgv: [],
    });
    worker.on("message", ([index, json, source]: ThreadResult) => {
      const extraction = JSON.parse(json) as Extraction;
      if (extraction.page) extraction.page.source = source;
      results[index] = extraction;
    });
    worker.on("error", () => {});
    return new Promise((resolve) => worker.on("exit", resolve));
  };
  await Promise.all(Array.from({ length: Math.min(wanted, MAX_THREADS, availableParallelism()) - 1 }, run));
}
