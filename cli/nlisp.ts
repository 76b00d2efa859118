#!/usr/bin/env node
import { runCommand } from "./nlisp/command.js";
import { stackWanted } from "./nlisp/flags.js";
import { needsLargerStack, rerunWithStack } from "./nlisp/stack.js";

const args = process.argv.slice(2);
const depth = stackWanted(args);
process.exit(await (needsLargerStack(depth) ? rerunWithStack(depth) : runCommand([process.argv[1]!, ...args])));
