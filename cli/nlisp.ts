// The `nlisp` command, in a process with a stack that is large enough.
import { failAs } from "./failure.js";
import { runCommand as runHere } from "./nlisp/command.js";
import { FAILURE_STATUS, stackWanted } from "./nlisp/flags.js";
import { needsLargerStack, rerunWithStack } from "./nlisp/stack.js";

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
  process.exit((await import("./nlisp/copy.js")).runCopy(Number(process.argv[2])));
}
