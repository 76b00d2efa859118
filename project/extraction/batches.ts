// Does one task for many files: from the cache where it can, and on worker threads where they repay their start.
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { type Diagnostic, type Report, warning } from "../../model/diagnostics.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import type { InputFile } from "../finding/inputs.js";
import { DIST_FOLDER } from "../installation.js";
import type { Progress } from "../progress.js";
import { causeOf } from "../wording.js";
import { WorkerPool } from "../workers/pool.js";
import { markupNamed } from "./markup.js";
import type { FILE_TASKS } from "./modules.js";

/** A thread must start and warm up, which pays only for about this many files. */
const FILES_PER_THREAD = 100;
/** Each has a heap of its own, and one thread takes in what they all make. */
const MAX_THREADS = 4;
/** Most of what extraction allocates dies young, and a roomy nursery lets it die before it is copied. */
const NURSERY_MEGABYTES = 48;

/** With the files that the task reads, this is all that its result depends on. It is plain data. */
export interface FileJob {
  root: string;
  source: InputFile;
  /** The same for all jobs of a batch. The task is given it loaded, as its second argument. */
  markup?: string;
}

interface FileResult {
  diagnostics?: Diagnostic[];
  /** The absolute paths of what was read, listed or looked for in vain, besides the job's own file. */
  filesRead?: string[];
}

type FileTasks = typeof FILE_TASKS;
type JobOf<Name extends keyof FileTasks> = Parameters<FileTasks[Name]>[0];
type ResultOf<Name extends keyof FileTasks> = ReturnType<FileTasks[Name]>;

export class Batches {
  private pool?: WorkerPool<FileTasks>;
  private workersFailed = false;

  constructor(
    private readonly cache: ExtractionCache,
    private readonly progress: Progress,
    private readonly report: Report,
    /** Keeps the work on this thread and in order, as for trusted code, whose effects may depend on each other. */
    private readonly inOrder: boolean,
  ) {}

  /** One result a job, in their order. A result may be shared with earlier calls, so it must not be changed. */
  async run<Name extends keyof FileTasks>(task: Name, jobs: JobOf<Name>[]): Promise<ResultOf<Name>[]> {
    const items = jobs.map((job) => {
      const { root, source, ...options } = job;
      const { bytes, ...names } = source;
      const slot = this.cache.slot<ResultOf<Name>>(
        `${task} ${source.file}`,
        [names, options],
        [bytes ?? resolve(root, source.file)],
      );
      return { job, slot, result: slot.get() };
    });
    const missing = items.filter(({ result }) => result === undefined);
    let done = 0;
    const count = (): void => this.progress("Reading file", ++done, missing.length);
    const store = ({ slot, result }: (typeof items)[number], json?: string): void =>
      slot.set(result!, (result as FileResult).filesRead, json);

    const pool = this.inOrder ? undefined : this.poolFor(missing.length);
    const runOnWorker = async (item: (typeof items)[number]): Promise<void> => {
      const json = await pool!.run(task, () => item.job).catch((error: unknown) => this.giveUpWorkers(error, item.job));
      if (json === undefined) return;
      item.result = JSON.parse(json) as ResultOf<Name>;
      store(item, json);
      count();
    };
    if (pool) await Promise.all(missing.map(runOnWorker));

    const rest = missing.filter(({ result }) => result === undefined);
    if (rest.length === 0) return items.map(({ result }) => result!);
    const { FILE_TASKS: tasks } = await import("./modules.js");
    const markup = await markupNamed(jobs[0]!.markup);
    for (const item of rest) {
      count();
      item.result = tasks[task](item.job as never, markup) as ResultOf<Name>;
    }
    (rest[0]!.result as FileResult).diagnostics?.push(...(markup?.finish(rest[0]!.job.source.file) ?? []));
    for (const item of rest) store(item);
    return items.map(({ result }) => result!);
  }

  close(): void {
    this.pool?.terminate();
  }

  private poolFor(files: number): WorkerPool<FileTasks> | undefined {
    const size = Math.min(Math.floor(files / FILES_PER_THREAD), MAX_THREADS, availableParallelism());
    if (size < 2 || this.workersFailed) return undefined;
    return (this.pool ??= new WorkerPool({
      script: join(DIST_FOLDER, "chunks/worker.js"),
      size,
      jobsPerWorker: 4,
      resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES },
    }));
  }

  private giveUpWorkers(error: unknown, { source }: FileJob): undefined {
    const message = `a worker thread failed, so one thread reads the rest: ${causeOf(error)}`;
    if (!this.workersFailed) this.report(warning("internal-error", message, source));
    this.workersFailed = true;
    this.close();
  }
}
