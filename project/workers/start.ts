// Where a worker thread starts.
import { cachedDataVersionTag } from "node:v8";
import { loadProgram } from "../../startup/launcher.js";

// A command has changed V8's flags by now, and the tag tells which bytecode holds for them.
void loadProgram(import.meta.dirname, "program", `worker-${cachedDataVersionTag()}`).runWorker();
