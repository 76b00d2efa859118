// Stops a trusted program that waits, for a child or a socket, and so takes neither steps nor processor time.
import { Script } from "node:vm";
import { BudgetExceeded } from "../../errors.js";

const SLOT = "nldoc.watched";
const CALL_SLOT = new Script(`globalThis[Symbol.for("${SLOT}")]()`);

/** Runs `body`, and stops it wherever it is when the time is up. Its `finally` blocks do not run then. */
export function withDeadline<Result>(milliseconds: number, body: () => Result): Result {
  // Only a script can be given a time-out, and a script reaches nothing but globals.
  Reflect.set(globalThis, Symbol.for(SLOT), body);
  try {
    return CALL_SLOT.runInThisContext({ timeout: Math.ceil(milliseconds), displayErrors: false }) as Result;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new BudgetExceeded("time") : error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(SLOT));
  }
}
