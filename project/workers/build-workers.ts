// The threads of one build. They start with their first job. If one fails, the main thread does what is left.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { DIST_FOLDER } from "../installation.js";
import { causeOf } from "../wording.js";
import { type Answer, WorkerPool } from "./pool.js";
import type { BUILD_TASKS } from "./tasks.js";

/** A thread must start and warm up, which pays only for about this many files. */
const FILES_PER_THREAD = 100;
/** Each has a heap of its own, and one thread takes in what they all make. */
const MAX_THREADS = 4;
/** Most of what a job allocates dies young, and a roomy nursery lets it die before it is copied. */
const NURSERY_MEGABYTES = 48;

type Tasks = typeof BUILD_TASKS;

export class BuildWorkers {
  readonly failures: Diagnostic[] = [];
  private pool?: WorkerPool<Tasks>;

  /** Whether to give them the work on so many files. */
  repay(files: number): boolean {
    const size = Math.min(Math.floor(files / FILES_PER_THREAD), MAX_THREADS, availableParallelism());
    if (size < 2 || this.failures.length > 0) return false;
    this.pool ??= new WorkerPool({
      script: join(DIST_FOLDER, "chunks/worker.js"),
      size,
      jobsPerWorker: 4,
      resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES },
    });
    return true;
  }

  /** Undefined if the job is left to the caller. A failure is reported at `file`. */
  async run<Name extends keyof Tasks>(
    task: Name,
    input: () => Parameters<Tasks[Name]>[0],
    file: string,
  ): Promise<Answer<Tasks[Name]> | undefined> {
    try {
      return await this.pool?.run(task, input);
    } catch (error) {
      const message = `a worker thread failed, so one thread does the rest: ${causeOf(error)}`;
      this.failures[0] ??= warning("internal-error", message, { file });
      this.close();
      return undefined;
    }
  }

  close(): void {
    this.pool?.terminate();
    this.pool = undefined;
  }
}
