// The worker threads of a large build. This module is loaded on demand, so it lies beside the workers' own bundle.
import { Worker } from "node:worker_threads";
import type { OutputFile } from "../../emitters/emitter.js";
import { standInFor } from "../../emitters/html/skeleton.js";
import type { Extraction } from "../../extractor/newlisp/index.js";
import { UsageError } from "../../model/diagnostics.js";
import type { ModuleJob } from "../extraction/modules.js";
import type { Extractors } from "../extraction/newlisp.js";
import type { Progress } from "../progress.js";
import { DONE, type Extracted, type KeptPage, type RenderRequest, type Request } from "./messages.js";

/** Most of what extraction allocates dies young, and a roomy nursery lets it die before it is copied. */
const NURSERY_MEGABYTES = 48;

export class WorkerPool implements Extractors {
  /** By the path of each page that a worker keeps. */
  readonly kept = new Map<string, KeptPage>();
  private readonly workers = new Set<Worker>();

  /**
   * With `keepsPages`, a page stays with the worker that extracts it, and the model gets only a stand-in.
   * `whenAllWork` runs when every worker has loaded its code.
   */
  constructor(
    size: number,
    private readonly keepsPages: boolean = false,
    private readonly whenAllWork?: () => void,
  ) {
    const options = { execArgv: [], resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES } };
    while (this.workers.size < size) {
      const worker = new Worker(new URL("./worker.js", import.meta.url), options);
      this.workers.add(worker.on("error", () => this.workers.delete(worker)));
    }
  }

  /** A worker that fails leaves gaps in the result, for the caller to fill. */
  async extract(job: ModuleJob, progress: Progress): Promise<(Extraction | undefined)[]> {
    const request = { job, counter: new Int32Array(new SharedArrayBuffer(4)), keepsPages: this.keepsPages };
    const results: (Extraction | undefined)[] = job.sources.map(() => undefined);
    let done = 0;
    let working = 0;
    const takeShare = async (worker: Worker): Promise<void> => {
      const share: [index: number, Extraction, KeptPage | undefined][] = [];
      await ask(worker, request, ({ index, extraction: json, kept }: Extracted) => {
        const extraction = JSON.parse(json) as Extraction;
        if (kept) extraction.page = standInFor(kept.skeleton);
        if (share.push([index, extraction, kept]) === 1 && ++working === this.workers.size) this.whenAllWork?.();
        progress("Reading file", ++done, results.length);
      });
      for (const [index, extraction, kept] of share) {
        results[index] = extraction;
        if (kept) this.kept.set(extraction.page!.path, kept);
      }
    };
    await Promise.allSettled([...this.workers].map(takeShare));
    return results;
  }

  async render(request: RenderRequest, write: (file: OutputFile) => void): Promise<void> {
    await Promise.all([...this.workers].map((worker) => ask(worker, request, write)));
  }

  terminate(): void {
    for (const worker of this.workers) void worker.removeAllListeners("message").terminate();
  }
}

function ask<Reply>(worker: Worker, request: Request, take: (reply: Reply) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    worker.removeAllListeners("message").on("message", (reply: Reply | typeof DONE) => {
      try {
        if (reply === DONE) resolve();
        else take(reply);
      } catch (error) {
        reject(error as Error);
      }
    });
    // An error loses its class between threads.
    worker.once("error", (error) => reject(error.name === "UsageError" ? new UsageError(error.message) : error));
    worker.postMessage(request);
  });
}
