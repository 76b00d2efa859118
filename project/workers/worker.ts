// A worker thread of a large build.
import type { FileJob } from "../extraction/batches.js";
import { markupNamed } from "../extraction/markup.js";
import { FILE_TASKS } from "../extraction/modules.js";
import { answerTasks } from "./pool.js";

const tasks = Object.entries(FILE_TASKS).map(([name, task]) => [
  name,
  async (job: FileJob) => task(job as never, await markupNamed(job.markup)),
]);
answerTasks(Object.fromEntries(tasks));
