// The server's threads.
import { join } from "node:path";
import { DIST_FOLDER } from "../../project/installation.js";
import { WorkerPool } from "../../project/workers/pool.js";
import type { TASKS } from "./tasks.js";

export type Pool = WorkerPool<typeof TASKS>;

/** Above the sandbox's own limit. A thread that passes it ends alone, and is replaced. */
const MAX_WORKER_MEGABYTES = 1536;

/** One thread, which starts with its first job. */
export function createPool(): Pool {
  return new WorkerPool({
    script: join(DIST_FOLDER, "chunks/lsp-worker.js"),
    size: 1,
    resourceLimits: { maxOldGenerationSizeMb: MAX_WORKER_MEGABYTES },
  });
}
