// Tells what went wrong while a file was loaded. Only what the author can mend is a warning.
import type { Incident, Outcome } from "../../../interpreter/loaded-file.js";
import { baseName } from "../../../interpreter/search-path.js";
import { warning } from "../../../model/diagnostics.js";
import { contextOf, headOf } from "../code/forms.js";
import type { Complaint } from "../options.js";
import type { ParsedFile } from "../static.js";
import type { Cause, Causes } from "./causes.js";

/** After this many failures, the rest are most likely their consequences. */
const MAX_WARNINGS = 5;
const MAX_MESSAGE_LENGTH = 200;

type Description = Pick<Complaint, "code" | "message" | "lacks">;

export function diagnoseIncidents(incidents: Incident[], causes: Causes, parsed: ParsedFile): Complaint[] {
  if (incidents.length === 0) return [];
  const excuses = new Excuses(parsed);
  const said = new Set<string>();
  return incidents.map((incident) => {
    const { outcome, line, within, isMadeUpFor } = incident;
    const cause = causes.of(outcome);
    const { code, message, lacks } = describe(
      outcome,
      cause,
      within ? ` in ${baseName(within.file)}:${within.line}` : "",
    );
    const complaint = warning(code, message, { file: parsed.file, line });
    // One remedy serves all the forms that are stopped.
    const subject = lacks ?? (outcome.kind === "budget" ? message : `${line} ${message}`);
    if (excuses.cover(incident, cause) || said.has(subject) || said.size >= MAX_WARNINGS)
      return { ...complaint, severity: "note" };
    said.add(subject);
    return { ...complaint, lacks, unset: cause?.unset, isHarmless: isMadeUpFor };
  });
}

/** Sees a file's incidents in their order, as the earlier ones may excuse the later. */
class Excuses {
  private readonly guessedLines: Set<number>;
  private readonly printingLines: Set<number>;
  /** It is never meant to be evaluated, or no longer. */
  private isInert: boolean;
  private hasLostChanges = false;
  private hasLoadedInPart = false;

  constructor({ outline, tree, lines }: ParsedFile) {
    const printing = tree.forms.filter((form) => /^(print|println|time)$/.test(headOf(form) ?? ""));
    this.printingLines = new Set(printing.map(({ start }) => lines.lineAt(start)));
    this.guessedLines = new Set(outline.definitions.filter(({ guessed }) => guessed).map(({ line }) => line));
    // A file of data has no operator at its start, and defines nothing.
    this.isInert =
      outline.definitions.length === 0 && tree.forms[0]?.type === "list" && headOf(tree.forms[0]) === undefined;
  }

  cover({ outcome, line, within }: Incident, cause: Cause | undefined): boolean {
    this.isInert ||= outcome.kind === "exit";
    this.hasLostChanges ||= outcome.refusals.some((action) => /^(change files|run programs)$/.test(action));
    this.hasLoadedInPart ||= within !== undefined && outcome.kind !== "value";
    if (outcome.kind === "value" || within || this.isInert || cause?.isConsequence) return true;
    // A long computation whose result is only printed takes nothing from the documentation.
    if (outcome.kind !== "error") return this.printingLines.has(line);
    // A file may have been meant to be written first, or to be found from another working folder.
    if (this.hasLostChanges && cause?.missingFile !== undefined) return true;
    return (this.hasLoadedInPart && cause?.undefinedName !== undefined) || this.guessedLines.has(line);
  }
}

function describe(outcome: Outcome, cause: Cause | undefined, place: string): Description {
  const refused = `the sandbox does not ${outcome.refusals.join(" or ")}`;
  if (outcome.kind === "value") return { code: "sandbox", message: `this form was held back${place}: ${refused}` };
  if (outcome.kind === "exit") return { code: "sandbox", message: `this form exits${place}, but loading went on` };
  if (outcome.kind === "budget") {
    const advice = outcome.resource === "steps" ? "raise --steps-per-form and --steps-per-file, or use" : "use";
    const message = `this form was stopped${place}, as it needs too much ${outcome.resource === "steps" ? "work" : outcome.resource}`;
    return { code: "load-budget", message: `${message}: if it is meant to, ${advice} --no-load` };
  }
  const error = outcome.message
    .split("\n", 1)[0]!
    .replace(/^ERR: /, "")
    .slice(0, MAX_MESSAGE_LENGTH);
  const { reason, lacks } = cause?.isConsequence ? { reason: error } : diagnose(error, cause);
  const message = `this form fails when loaded${place}, so what it would define is missing: ${reason}`;
  return { code: "load-failed", message: outcome.refusals.length > 0 ? `${message} (${refused})` : message, lacks };
}

/** What is missing and how to supply it, or else newLISP's own words. */
function diagnose(error: string, cause: Cause | undefined): { reason: string; lacks?: string } {
  const path = cause?.missingFile?.slice(-MAX_MESSAGE_LENGTH);
  if (path !== undefined) {
    return { reason: `there is no file ${path}; install it, or correct the path`, lacks: `file ${baseName(path)}` };
  }
  const [, library] = /^string expected in function import : (.*)/.exec(error) ?? [];
  if (library !== undefined) {
    const reason = `no C library was found for ${library}; install it, or add its path to those that are tried`;
    return { reason, lacks: `library ${library}` };
  }
  const name = cause?.undefinedName;
  if (name === undefined) return { reason: error };
  const reason = `${name} is not defined; correct the name, or give the file that defines it with --preload`;
  return { reason, lacks: `name ${error.includes("context expected") ? name : (contextOf(name) ?? name)}` };
}
