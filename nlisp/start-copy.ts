// Where a child of `fork` or `spawn` starts.
import { loadProgram } from "../startup/launcher.js";

void loadProgram<typeof import("./program.js")>(import.meta.dirname, "nlisp").runCopy();
