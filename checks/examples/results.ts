// The verdicts on a project's examples, each with its place.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { ExampleGroup, ExampleRun, ExampleVerdict } from "./example.js";

export interface ExampleResult {
  file: string;
  line: number;
  name: string;
  verdict: ExampleVerdict;
}

const MAX_SHOWN = 2000;

export function resultsOf({ file, examples }: ExampleGroup, runs: ExampleRun[]): ExampleResult[] {
  return examples.map(({ line, name }, index) => ({ file, line, name, verdict: runs[index]!.verdict }));
}

/** Of a failed example: what was expected, above what happened. */
export function failureOf({ file, name, verdict }: ExampleResult): Diagnostic | undefined {
  if (verdict.status !== "failed") return undefined;
  const { line, code, expected, actual } = verdict;
  const rows = [
    row("code:", code),
    ...(expected === undefined ? [] : [row("expected:", expected)]),
    row("actual:", actual),
    ...(actual.startsWith("no result: it ran out of steps")
      ? [row("remedy:", "if it does end, raise --steps-per-form")]
      : []),
  ];
  const message = [`an example of ${name} ${expected === undefined ? "fails" : "gives another result"}`, ...rows].join(
    "\n",
  );
  return {
    severity: "error",
    code: verdict.unstated ? "example-error" : "example-failed",
    message,
    file,
    line,
    column: 1,
  };
}

function row(label: string, text: string): string {
  const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
  return `  ${label.padEnd(10)}${shown.replaceAll("\n", `\n${" ".repeat(12)}`)}`;
}
