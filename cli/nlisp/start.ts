#!/usr/bin/env node
// Where `nlisp` starts.
import { join } from "node:path";
import { loadProgram } from "../launcher.js";

void loadProgram<typeof import("../nlisp.js")>(join(import.meta.dirname, "chunks"), "nlisp").runCommand();
