// The sentences that several reports share.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { ExampleResult, Verdict } from "../examples/running.js";
import type { Findings } from "../index.js";

const MAX_SHOWN = 2000;

/** The failed examples, with what was expected above what happened. */
export function failuresOf({ examples }: Findings): Diagnostic[] {
  return examples.flatMap((example) => failureOf(example) ?? []);
}

export function failureOf({ file, name, verdict }: ExampleResult): Diagnostic | undefined {
  if (verdict.status !== "failed") return undefined;
  const { line, code, expected, actual } = verdict;
  const rows = [
    row("code:", code),
    ...(expected === undefined ? [] : [row("expected:", expected)]),
    row("actual:", actual),
  ];
  const message = [`an example of ${name} ${expected === undefined ? "fails" : "gives another result"}`, ...rows].join(
    "\n",
  );
  return { severity: "error", code: "example-failed", message, file, line, column: 1 };
}

function row(label: string, text: string): string {
  const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
  return `  ${label.padEnd(10)}${shown.replaceAll("\n", `\n${" ".repeat(12)}`)}`;
}

export function countOf({ examples }: Findings, status: Verdict["status"]): number {
  return examples.filter(({ verdict }) => verdict.status === status).length;
}

export function coverageSentence({ coverage: { percent, documented, total, minimum, sufficient } }: Findings): string {
  const shortfall = sufficient ? "" : `, below the minimum of ${minimum}%`;
  return `Coverage: ${percent}% (${documented} of ${total} functions and macros)${shortfall}.`;
}

export function summaryLines(findings: Findings): string[] {
  const counts = (["passed", "failed", "skipped"] as const).map((status) => `${countOf(findings, status)} ${status}`);
  const warnings = findings.diagnostics.filter(({ severity }) => severity !== "note").length;
  return [`Examples: ${counts.join(", ")}.`, coverageSentence(findings), `Warnings: ${warnings}.`];
}
