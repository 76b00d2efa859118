#!/usr/bin/env node
// Where `nlisp` starts.
import { join } from "node:path";
import { loadProgram } from "../startup/launcher.js";

void loadProgram<typeof import("./program.js")>(join(import.meta.dirname, "chunks"), "nlisp").runCommand();
