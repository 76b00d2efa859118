#!/usr/bin/env node
// Where `nldoc` starts. Editors ask for help as the user types, so an answer from the cache loads nothing further.
import { helpFromCache } from "./help/shortcut.js";

const [command, ...args] = process.argv.slice(2);
if (command !== "help" || !helpFromCache(args)) void import("./nldoc.js");
