// Tells what went wrong while a file was loaded. Only what the author can mend is a warning.
import { decodeUtf8 } from "../../../interpreter/bytes.js";
import type { Incident, Outcome } from "../../../interpreter/loaded-file.js";
import { baseName } from "../../../interpreter/search-path.js";
import { warning } from "../../../model/diagnostics.js";
import { contextOf } from "../code/forms.js";
import type { Complaint } from "../options.js";
import type { ParsedFile } from "../static.js";
import type { Cause, Causes } from "./causes.js";

/** After this many failures, the rest are most likely their consequences. */
const MAX_WARNINGS = 5;
const MAX_MESSAGE_LENGTH = 200;

type Description = Pick<Complaint, "code" | "message" | "lacks">;

export function diagnoseIncidents(incidents: Incident[], causes: Causes, { file, outline }: ParsedFile): Complaint[] {
  const guessedLines = new Set(outline.definitions.filter(({ guessed }) => guessed).map(({ line }) => line));
  const lacking = new Set<string | undefined>();
  let hasExited = false;
  let hasLostChanges = false;
  let hasLoadedInPart = false;
  let warnings = 0;
  return incidents.map(({ outcome, line, within, isMadeUpFor }) => {
    const cause = causes.of(outcome);
    const place = within ? ` in ${baseName(within.file)}:${within.line}` : "";
    const { code, message, lacks } = describe(outcome, cause, place);
    hasExited ||= outcome.kind === "exit";
    hasLostChanges ||= outcome.refusals.some((action) => /^(change files|run programs)$/.test(action));
    // A file may have been meant to be written first, or to be found from another working folder.
    const mayExist = hasLostChanges && missingFileOf(outcome) !== undefined;
    hasLoadedInPart ||= within !== undefined && outcome.kind !== "value";
    const follows = cause?.isConsequence || mayExist || (hasLoadedInPart && cause?.undefinedName !== undefined);
    const isFault = outcome.kind === "error" && !follows && !guessedLines.has(line);
    const isNew = !within && !hasExited && (lacks === undefined || !lacking.has(lacks));
    const isWarning = isNew && (isFault || outcome.kind === "budget") && warnings++ < MAX_WARNINGS;
    const complaint = warning(code, message, { file, line });
    if (!isWarning) return { ...complaint, severity: "note" };
    lacking.add(lacks);
    return { ...complaint, lacks, unset: cause?.unset, isHarmless: isMadeUpFor };
  });
}

function missingFileOf(outcome: Outcome): string | undefined {
  if (outcome.kind !== "error" || outcome.error.text !== "problem accessing file") return undefined;
  const { culprit } = outcome.error;
  return typeof culprit === "string" ? decodeUtf8(culprit).slice(-MAX_MESSAGE_LENGTH) : undefined;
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
  const { reason, lacks } = cause?.isConsequence ? { reason: error } : diagnose(outcome, error, cause);
  const message = `this form fails when loaded${place}, so what it would define is missing: ${reason}`;
  return { code: "load-failed", message: outcome.refusals.length > 0 ? `${message} (${refused})` : message, lacks };
}

/** What is missing and how to supply it, or else newLISP's own words. */
function diagnose(outcome: Outcome, error: string, cause: Cause | undefined): { reason: string; lacks?: string } {
  const path = missingFileOf(outcome);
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
