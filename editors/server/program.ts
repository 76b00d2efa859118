// What the language server's bundle can run.

export async function runServer(load: boolean | undefined): Promise<void> {
  (await import("./server.js")).serve(process.stdin, process.stdout, { load });
}

export async function runWorker(): Promise<void> {
  const { answerTasks } = await import("../../project/workers/pool.js");
  answerTasks((await import("./tasks.js")).TASKS);
}
