// Sets V8 up for a command that has the process to itself, and runs much code for a short time.
import { setFlagsFromString } from "node:v8";

/**
 * By default the optimizer takes a third of such a job's time. This lets it take only the hottest functions, each by
 * itself. Afterwards V8 refuses stored bytecode, ours and Node's, so call it when the threads have loaded theirs.
 */
export function tuneForOneJob(): void {
  setFlagsFromString("--no-turbo-inlining");
  // Later versions of V8 have a cheap middle tier instead of this flag, and complain about it.
  if (parseInt(process.versions.v8) < 12) setFlagsFromString("--interrupt-budget=500000");
}
