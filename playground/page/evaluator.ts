// The page's side of a worker that evaluates code.
import { RUNNER_FILE } from "../../themes/script/runner.js";
import { loadSiteFile, siteFileUrl } from "../../themes/script/site-files.js";
import type { JobAnswer, Job, Reply, RunnerRequest } from "../protocol.js";

/** The worker's whole program. playground/build/runner.ts puts it beside this bundle. */
declare const workerProgram: () => void;

/** The job gave no answer. The message is for the reader. */
export class Interrupted extends Error {}

export class Evaluator {
  private worker: Worker | undefined;
  /** A page from a disk may start a worker only from a Blob, and a server's policy may allow only its own files. */
  private readonly urls = [
    URL.createObjectURL(new Blob([`(${workerProgram})()`], { type: "text/javascript" })),
    ...(location.protocol === "file:" ? [] : [siteFileUrl(RUNNER_FILE) ?? []].flat()),
  ];
  private queue: Promise<unknown> = Promise.resolve();
  private running: AbortController | undefined;

  /** Jobs are done in turn. */
  run(job: Job): Promise<JobAnswer> {
    const answer = this.queue.then(() => this.runNow(job));
    this.queue = answer.catch(() => {});
    return answer;
  }

  /** Ends the job that is running, if there is one. */
  stop(): void {
    this.running?.abort(new Interrupted("Stopped."));
  }

  private async runNow(job: Job): Promise<JobAnswer> {
    const { signal } = (this.running = new AbortController());
    const stopped = new Promise<never>((_, reject) => (signal.onabort = () => reject(signal.reason)));
    try {
      for (let files = {}; ;) {
        const reply = await Promise.race([this.ask({ job, files }), stopped]);
        if (!("missing" in reply)) return reply;
        files = await Promise.race([loadAll(reply.missing), stopped]);
      }
    } catch (error) {
      this.worker?.terminate();
      this.worker = undefined;
      throw error;
    } finally {
      this.running = undefined;
    }
  }

  private ask(request: RunnerRequest): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= new Worker(this.urls[0]!));
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        // Only an error that its code threw has a message.
        if (event.message) return reject(new Interrupted(`The interpreter failed: ${event.message}`));
        if (this.urls.length === 1) return reject(new Interrupted("This page is not allowed to start a worker."));
        this.urls.shift();
        this.worker = undefined;
        resolve(this.ask(request));
      };
      worker.postMessage(request);
    });
  }
}

async function loadAll(paths: string[]): Promise<RunnerRequest["files"]> {
  const values = await Promise.all(paths.map((path) => loadSiteFile(path)));
  const lost = paths.find((_, index) => values[index] === undefined);
  if (lost !== undefined) throw new Interrupted(`${lost} could not be loaded.`);
  return Object.fromEntries(paths.map((path, index) => [path, values[index]]));
}
