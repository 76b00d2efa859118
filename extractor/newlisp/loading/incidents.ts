// Tells what went wrong while a file was loaded. Only what the author can mend is a warning.
import type { Incident, Outcome } from "../../../interpreter/loader.js";
import type { DiagnosticCode } from "../../../model/diagnostic-codes.js";
import { warning, type Diagnostic } from "../../../model/diagnostics.js";
import type { ParsedFile } from "../static.js";

/** After this many failures, the rest are most likely their consequences. */
const MAX_WARNINGS = 5;
const MAX_MESSAGE_LENGTH = 200;

export function diagnoseIncidents(incidents: Incident[], { file, outline }: ParsedFile): Diagnostic[] {
  const guessedLines = new Set(outline.definitions.filter(({ guessed }) => guessed).map(({ line }) => line));
  let wasHindered = false;
  let warnings = 0;
  return incidents.map(({ outcome, line, within }) => {
    wasHindered ||= outcome.refusals.length > 0 || outcome.kind === "exit" || within !== undefined;
    const place = within ? ` in ${within.path.slice(within.path.lastIndexOf("/") + 1)}:${within.line}` : "";
    const { code, message } = describe(outcome, place);
    // A form may fail only because of what the sandbox kept from it or from an earlier one, or of another file.
    const isExcused =
      outcome.kind !== "error" || (wasHindered && !lacksFile(outcome)) || within || guessedLines.has(line);
    const isWarning = (outcome.kind === "budget" || !isExcused) && warnings++ < MAX_WARNINGS;
    return { ...warning(code, message, { file, line }), severity: isWarning ? "warning" : "note" };
  });
}

function lacksFile(outcome: Outcome): boolean {
  return outcome.kind === "error" && outcome.error.text === "problem accessing file" && outcome.refusals.length === 0;
}

function describe(outcome: Outcome, place: string): { code: DiagnosticCode; message: string } {
  const refused = `the sandbox does not ${outcome.refusals.join(" or ")}`;
  if (outcome.kind === "value") return { code: "sandbox", message: `this form was held back${place}: ${refused}` };
  if (outcome.kind === "exit") return { code: "sandbox", message: `this form exits${place}, but loading went on` };
  if (outcome.kind === "budget") {
    const advice = outcome.resource === "steps" ? "raise --steps-per-form and --steps-per-file, or use" : "use";
    const message = `this form was stopped${place}, as it needs too much ${outcome.resource === "steps" ? "work" : outcome.resource}`;
    return { code: "load-budget", message: `${message}: if it is meant to, ${advice} --no-load` };
  }
  const cause = outcome.message
    .split("\n", 1)[0]!
    .replace(/^ERR: /, "")
    .slice(0, MAX_MESSAGE_LENGTH);
  const message = `this form fails when loaded${place}, so what it would define is missing: ${cause}`;
  return { code: "load-failed", message: outcome.refusals.length > 0 ? `${message} (${refused})` : message };
}
