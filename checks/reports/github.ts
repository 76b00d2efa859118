// Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request.
import { withoutControls, type Diagnostic } from "../../model/diagnostics.js";
import type { Findings } from "../index.js";
import { coverageSentence, failuresOf, summaryLines } from "./wording.js";

export function githubReport(findings: Findings): string {
  const annotations = [...findings.diagnostics, ...failuresOf(findings)].map(annotation);
  if (!findings.coverage.sufficient)
    annotations.push(`::error title=coverage::${escapeData(coverageSentence(findings))}`);
  return `${[...annotations, ...summaryLines(findings)].join("\n")}\n`;
}

export function annotation({
  severity,
  code,
  message,
  file,
  line,
  column,
}: Omit<Diagnostic, "code"> & { code: string }): string {
  const place = `file=${escapeProperty(file)},line=${line},col=${column},title=${escapeProperty(code)}`;
  // GitHub shows ten annotations of a kind, and logs the rest without their place.
  return `::${severity === "note" ? "notice" : severity} ${place}::${escapeData(`${file}:${line}: ${message}`)}`;
}

/** A line end would let a user's text start a command of its own. */
function escapeData(text: string): string {
  return withoutControls(text).replace(/[%\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
