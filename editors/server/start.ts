// Where a thread of the language server starts.
import { loadProgram } from "../../startup/launcher.js";
import type * as Server from "./program.js";

void loadProgram<typeof Server>(import.meta.dirname, "lsp").runWorker();
