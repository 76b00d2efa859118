// The sentences that several reports share.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { ExampleVerdict } from "../examples/example.js";
import { failureOf } from "../examples/results.js";
import type { Findings } from "../index.js";

export function failuresOf({ examples }: Findings): Diagnostic[] {
  return examples.flatMap((example) => failureOf(example) ?? []);
}

function countOf({ examples }: Findings, status: ExampleVerdict["status"]): number {
  return examples.filter(({ verdict }) => verdict.status === status).length;
}

export function coverageSentence({ coverage: { percent, documented, total, minimum, sufficient } }: Findings): string {
  if (percent === null) return "Coverage: nothing to measure, as no function or macro is defined.";
  const shortfall = sufficient ? "" : `, below the minimum of ${minimum}%`;
  return `Coverage: ${percent}% (${documented} of ${total} functions and macros)${shortfall}.`;
}

export function summaryLines(findings: Findings): string[] {
  const counts = (["passed", "failed", "skipped"] as const).map((status) => `${countOf(findings, status)} ${status}`);
  const warnings = findings.diagnostics.filter(({ severity }) => severity !== "note").length;
  return [
    `Examples: ${counts.join(", ")}.`,
    coverageSentence(findings),
    `Warnings: ${warnings}.`,
    ...baselineLines(findings),
  ];
}

function baselineLines({ baseline }: Findings): string[] {
  if (!baseline) return [];
  const advice =
    baseline.gone === 0
      ? ""
      : `, and ${baseline.gone} gone: --update-baseline removes ${baseline.gone === 1 ? "it" : "them"}`;
  return [`Baseline: ${baseline.known} known${advice}.`];
}
