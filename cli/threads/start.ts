// Where a worker thread starts.
import { loadProgram } from "../launcher.js";

void loadProgram(import.meta.dirname).runWorker();
