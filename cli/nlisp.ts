#!/usr/bin/env node
import { runCommand } from "./nlisp/command.js";
import { stackWanted } from "./nlisp/flags.js";
import { claimStack, rerunWithStack } from "./nlisp/stack.js";

const args = process.argv.slice(2);
const depth = stackWanted(args);
process.exit(claimStack(depth) ? await runCommand([process.argv[1]!, ...args]) : await rerunWithStack(depth));
