// A worker thread and the jobs that wait for it.
import type { Worker } from "node:worker_threads";
import type { Job } from "./jobs.js";

export interface Task<Result> {
  /** Asked when its turn comes. Undefined if it is no longer needed. */
  job(): Job | undefined;
  /** The result is undefined if the job ended its thread, as by using up its memory. */
  done(result: Result | undefined): void;
}

export class Lane<Result> {
  private readonly urgent: Task<Result>[] = [];
  /** A set gives up its first member in constant time, and a long array does not. */
  private readonly waiting = new Set<Task<Result>>();
  private worker: Worker | undefined;
  private running: Promise<void> | undefined;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly onIdle: () => void,
    private readonly complain: (message: string) => void,
  ) {}

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  async idle(): Promise<void> {
    await this.running;
  }

  add(task: Task<Result>, { isUrgent = false } = {}): void {
    if (isUrgent) this.urgent.push(task);
    else this.waiting.add(task);
    this.running ??= Promise.resolve().then(() => this.work());
  }

  private async work(): Promise<void> {
    for (let task; (task = this.urgent.shift() ?? this.waiting.values().next().value);) {
      this.waiting.delete(task);
      const job = task.job();
      if (job !== undefined) task.done(await this.ask(job));
    }
    this.running = undefined;
    this.onIdle();
  }

  private ask(job: Job): Promise<Result | undefined> {
    const worker = (this.worker ??= this.startWorker());
    return new Promise((resolve) => {
      worker.removeAllListeners("message").once("message", (reply: string) => resolve(JSON.parse(reply) as Result));
      worker.removeAllListeners("error").on("error", (error) => {
        this.complain(`${typeof job === "string" ? job : job.file}: nldoc failed on this: ${error.message}`);
        this.worker = undefined;
        resolve(undefined);
      });
      worker.postMessage(job);
    });
  }
}
