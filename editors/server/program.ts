// What the language server's bundle can run.
import type { Flags } from "./projects.js";

export async function runServer(load: Flags["load"], cache?: Flags["cache"]): Promise<void> {
  (await import("./server.js")).serve(process.stdin, process.stdout, { load, cache });
}

export async function runWorker(): Promise<void> {
  const { answerTasks } = await import("../../project/workers/pool.js");
  answerTasks((await import("./tasks.js")).TASKS);
}
