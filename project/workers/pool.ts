// Runs named tasks on worker threads. Inputs and results are plain data.
import { parentPort, type ResourceLimits, Worker } from "node:worker_threads";

/** Functions by name, each of one argument. */
export type Tasks = Record<string, (input: never) => unknown>;

/** A list of byte arrays passes between threads as it is. All else does as JSON, which is faster than a tree of objects. */
export type Answer<Task extends Tasks[string]> =
  Awaited<ReturnType<Task>> extends Uint8Array[] ? Awaited<ReturnType<Task>> : string;

export interface PoolOptions {
  /** The script of a worker, which calls `answerTasks`. */
  script: string;
  size: number;
  /** How many jobs a worker holds at once, so that it need not wait for a busy main thread. The default is 1. */
  jobsPerWorker?: number;
  resourceLimits?: ResourceLimits;
}

interface Job {
  task: string;
  input(): unknown;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

export class WorkerPool<Table extends Tasks> {
  // A set gives up its first member in constant time, and a long array does not.
  private readonly urgent = new Set<Job>();
  private readonly waiting = new Set<Job>();
  /** Each worker, with the jobs that it holds in the order in which it answers. */
  private readonly workers = new Map<Worker, Job[]>();

  constructor(private readonly options: PoolOptions) {}

  /**
   * `input` is asked when the job's turn comes; if it gives undefined, so does this. Fails if the worker does, and a new
   * one takes its place.
   */
  run<Name extends keyof Table & string>(
    task: Name,
    input: () => Parameters<Table[Name]>[0] | undefined,
    { isUrgent = false }: { isUrgent?: boolean } = {},
  ): Promise<Answer<Table[Name]> | undefined> {
    return new Promise((resolve, reject) => {
      (isUrgent ? this.urgent : this.waiting).add({ task, input, resolve, reject });
      queueMicrotask(() => this.dispatch());
    });
  }

  /** Ends the workers. Jobs that are not done give undefined. */
  terminate(): void {
    for (const job of [...this.urgent, ...this.waiting, ...[...this.workers.values()].flat()]) job.resolve(undefined);
    for (const worker of this.workers.keys()) void worker.terminate();
    for (const collection of [this.urgent, this.waiting, this.workers]) collection.clear();
  }

  private dispatch(): void {
    for (const queue of [this.urgent, this.waiting]) {
      for (const job of queue) {
        const worker = this.freeWorker();
        if (!worker) return;
        queue.delete(job);
        const input = job.input();
        if (input === undefined) {
          job.resolve(undefined);
          continue;
        }
        this.workers.get(worker)!.push(job);
        worker.postMessage([job.task, input]);
      }
    }
  }

  private freeWorker(): Worker | undefined {
    const { size, jobsPerWorker = 1 } = this.options;
    const [worker, jobs] = [...this.workers].sort(([, a], [, b]) => a.length - b.length)[0] ?? [];
    if (jobs?.length !== 0 && this.workers.size < size) return this.startWorker();
    return jobs!.length < jobsPerWorker ? worker : undefined;
  }

  private startWorker(): Worker {
    const worker = new Worker(this.options.script, { execArgv: [], resourceLimits: this.options.resourceLimits });
    const jobs: Job[] = [];
    const fail = (error: Error): void => {
      if (!this.workers.delete(worker)) return;
      for (const job of jobs) job.reject(error);
      this.dispatch();
    };
    worker.on("error", fail).on("exit", (code) => fail(new Error(`it ended with the status ${code}`)));
    worker.on("message", (answer: unknown) => {
      const job = jobs.shift()!;
      this.dispatch();
      job.resolve(answer);
    });
    this.workers.set(worker, jobs);
    return worker;
  }
}

/** What a worker's script does. A task that throws ends the worker. */
export function answerTasks(tasks: Tasks): void {
  let previous = Promise.resolve();
  parentPort!.on("message", ([task, input]: [string, never]) => {
    previous = previous.then(async () => {
      const result = await tasks[task]!(input);
      if (Array.isArray(result) && result[0] instanceof Uint8Array) postBytes(result);
      else parentPort!.postMessage(JSON.stringify(result ?? null));
    });
  });
}

/** Those that have their memory to themselves are moved, not copied. */
function postBytes(parts: Uint8Array[]): void {
  const movable = parts.filter(({ buffer, length }) => buffer.byteLength === length);
  parentPort!.postMessage(
    parts,
    movable.map(({ buffer }) => buffer as ArrayBuffer),
  );
}
