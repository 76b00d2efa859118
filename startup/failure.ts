// How a command ends on an error that nothing else has dealt with.
import { asOneLine, UsageError } from "../model/diagnostics.js";

export function kindOfFailure(error: unknown): string {
  return error instanceof UsageError ? "error" : "internal error";
}

export function failAs(command: string, status: number, error: unknown): never {
  const message = error instanceof Error ? error.message : String(error);
  // The lines of a list are indented. Any other line end comes from a name.
  const lines = message.split(/\n(?= {2}[^\s:])/).map(asOneLine);
  process.stderr.write(`${command}: ${kindOfFailure(error)}: ${lines.join("\n")}\n`);
  if (process.env.NLDOC_DEBUG) console.error(error);
  process.exit(status);
}
