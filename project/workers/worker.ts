// A worker thread of a large build.
import { answerTasks } from "./pool.js";
import { BUILD_TASKS } from "./tasks.js";

answerTasks(BUILD_TASKS);
