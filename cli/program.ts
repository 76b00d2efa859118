// What the bundle that launcher.ts loads can run. Importing a part runs it.

// No user sees a stack trace, and a library that is being loaded may raise thousands of errors.
if (!process.env.NLDOC_DEBUG) Error.stackTraceLimit = 0;

export const runCommand = (): Promise<unknown> => import("./nldoc.js");
export const runWorker = (): Promise<unknown> => import("../project/workers/worker.js");
