// What the bundle that launcher.ts loads can run. Importing a part runs it.

export const runCommand = (): Promise<unknown> => import("./nldoc.js");
export const runWorker = (): Promise<unknown> => import("./threads/worker.js");
