// Where a child of `fork` or `spawn` starts.
import { loadProgram } from "../launcher.js";

void loadProgram<typeof import("../nlisp.js")>(import.meta.dirname, "nlisp").runCopy();
