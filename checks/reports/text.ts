// The report for people. Warnings go to standard error, as in a build, and are only counted here.
import { asOneLine, formatDiagnostic, withoutControls } from "../../model/diagnostics.js";
import type { Findings } from "../index.js";
import { failuresOf, summaryLines } from "./wording.js";

export function textReport(findings: Findings): string {
  const failures = failuresOf(findings).map((failure) => [formatDiagnostic(failure)]);
  const sections = [undocumented(findings), skipped(findings), byModule(findings), ...failures, summaryLines(findings)];
  return withoutControls(
    `${sections
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n")}\n`,
  );
}

function skipped({ examples }: Findings): string[] {
  const lines = examples.flatMap(({ file, line, name, verdict }) =>
    verdict.status === "skipped" ? [`${file}:${line}: ${name}: ${verdict.reason}`] : [],
  );
  return titled("Skipped examples", lines);
}

function undocumented({ coverage }: Findings): string[] {
  const lines = coverage.modules.flatMap(({ file, undocumented }) =>
    undocumented.map(({ name, line }) => `${file}:${line}: ${name}`),
  );
  return titled("Not documented", lines);
}

function byModule({ coverage }: Findings): string[] {
  const lines = coverage.modules
    .filter(({ total }) => total > 0)
    .map(
      ({ module, percent, documented, total }) =>
        `${percent!.toFixed(1).padStart(5)}%  ${`${documented} of ${total}`.padStart(10)}  ${module}`,
    );
  return titled("Coverage by module", lines);
}

function titled(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [title, ...lines.map((line) => `  ${asOneLine(line)}`)];
}
