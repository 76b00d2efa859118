#!/usr/bin/env node
// Where `nldoc` starts. Editors ask for help as the user types, so an answer from the cache loads nothing further.
import { join } from "node:path";
import { helpFromCache } from "../help/shell/shortcut.js";
import { loadProgram } from "../startup/launcher.js";

const [command, ...args] = process.argv.slice(2);
if (command !== "help" || !helpFromCache(args)) {
  void loadProgram(
    join(import.meta.dirname, "chunks"),
    "program",
    command === "manual" ? "manual" : "program",
  ).runCommand();
}
