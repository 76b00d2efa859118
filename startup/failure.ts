// How a command ends on an error that nothing else has dealt with.
import { asLogLines, UsageError } from "../model/diagnostics.js";

export function kindOfFailure(error: unknown): string {
  return error instanceof UsageError ? "error" : "internal error";
}

export function failAs(command: string, status: number, error: unknown): never {
  const message = error instanceof Error ? error.message : String(error);
  process.stderr.write(`${command}: ${kindOfFailure(error)}: ${asLogLines(message)}\n`);
  if (process.env.NLDOC_DEBUG) console.error(error);
  process.exit(status);
}
