// Where a worker thread starts.
import { loadProgram } from "../../startup/launcher.js";

void loadProgram(import.meta.dirname).runWorker();
