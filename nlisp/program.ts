// The `nlisp` command, in a process with a stack that is large enough.
import { failAs } from "../startup/failure.js";
import { runCommand as runHere } from "./command.js";
import { FAILURE_STATUS, stackWanted } from "./flags.js";
import { needsLargerStack, rerunWithStack } from "./stack.js";

process.on("uncaughtException", (error) => failAs("nlisp", FAILURE_STATUS, error));
// Node would open its debugger on this signal. Taking away the last listener restores the system's default.
process.on("SIGUSR1", () => {}).removeAllListeners("SIGUSR1");

/** `linked` is the source of a program that -x has joined to the interpreter. */
export async function runCommand(linked?: string): Promise<never> {
  const args = process.argv.slice(2);
  const depth = stackWanted(args);
  process.exit(await (needsLargerStack(depth) ? rerunWithStack(depth) : runHere([process.argv[1]!, ...args], linked)));
}

export async function runCopy(): Promise<never> {
  process.exit((await import("./copy.js")).runCopy(Number(process.argv[2])));
}
