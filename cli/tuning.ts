// Sets V8 up for a command that has the process to itself, and runs for a short time.
//
// After a flag has changed, V8 refuses stored bytecode, ours and Node's. So call these when every thread is loaded.
import { setFlagsFromString } from "node:v8";

export function tuneForOneJob(): void {
  // Inlining doubles the optimizer's work, and the job is over before that pays.
  setFlagsFromString("--no-turbo-inlining");
}

/** A build spreads its time over a thousand functions. Only the hottest repay optimizing. */
export function tuneForBuild(): void {
  tuneForOneJob();
  // Later releases of Node have a cheap middle tier instead of this flag, and complain about it.
  if (process.version.startsWith("v20.")) setFlagsFromString("--interrupt-budget=500000");
}
