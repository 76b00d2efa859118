// What the language server's bundle can run.

export async function runServer(load: boolean | undefined): Promise<void> {
  const { serve } = await import("./server.js");
  const { surroundingsOf } = await import("./surroundings.js");
  serve(process.stdin, process.stdout, surroundingsOf({ load }));
}

export async function runWorker(): Promise<void> {
  (await import("./jobs.js")).answerJobs();
}
