// Sets V8 up for a command that has the process to itself, and runs for a short time.
//
// After a flag has changed, V8 refuses stored bytecode, ours and Node's. So call these once the command's code is loaded.
// Not every flag can change in a running process: with `--no-regexp-tier-up`, a pattern that has run before may crash it.
import { setFlagsFromString } from "node:v8";

export function tuneForBuild(): void {
  // Inlining doubles the optimizer's work, and the job is over before that pays.
  setFlagsFromString("--no-turbo-inlining");
  // The model only grows, so an early full collection finds little to free.
  setFlagsFromString("--heap-growing-percent=300");
  // The young generation starts small, and each early collection copies most of it.
  setFlagsFromString("--semi-space-growth-factor=16");
  // A build spreads its time over a thousand functions, and only the hottest repay optimizing. Later releases of Node
  // count differently, and complain about this flag.
  if (process.version.startsWith("v20.")) setFlagsFromString("--interrupt-budget=500000");
}
