// Puts together what `nldoc check` has found out about a project, and decides whether it passes.
import type { Diagnostic } from "../model/diagnostics.js";
import { matchBaseline, type KnownFinding } from "./baseline.js";
import type { Coverage } from "./coverage.js";
import { failureOf, type ExampleResult } from "./examples/results.js";

export interface Findings {
  /** Whether there is no warning, no failed example, and enough coverage. */
  passed: boolean;
  /** By file and line. */
  diagnostics: Diagnostic[];
  examples: ExampleResult[];
  coverage: Coverage & { minimum?: number; sufficient: boolean };
  /** How many findings the baseline has taken out, and how many that it lists were not found. */
  baseline?: { known: number; gone: number };
}

export interface Observations {
  diagnostics: Diagnostic[];
  examples: ExampleResult[];
  coverage: Coverage;
}

export interface Policy {
  /** Leaves out what the user has turned off or accepted. */
  select(diagnostics: readonly Diagnostic[]): Diagnostic[];
  /** Gives the baseline, if there is one. It gets the faults of today, from which it may make a new one. */
  baseline?(faults: Diagnostic[]): KnownFinding[];
  /** In percent. */
  minCoverage?: number;
}

export function assess(observed: Observations, { select, baseline, minCoverage }: Policy): Findings {
  const failures = observed.examples.map(failureOf);
  const wanted = new Set(select([...observed.diagnostics, ...failures.flatMap((failure) => failure ?? [])]));
  const faults = [...wanted].filter(({ severity }) => severity !== "note").sort(byPlace);
  const matched = baseline && matchBaseline(faults, baseline(faults));

  const diagnostics = observed.diagnostics
    .filter((each) => wanted.has(each) && !matched?.known.has(each))
    .sort(byPlace);
  const examples = observed.examples.map((example, index): ExampleResult => {
    const failure = failures[index];
    if (!failure || (wanted.has(failure) && !matched?.known.has(failure))) return example;
    const reason = wanted.has(failure) ? "it fails, as the baseline knows" : `it fails, but ${failure.code} is ignored`;
    return { ...example, verdict: { status: "skipped", reason } };
  });
  const { documented, total } = observed.coverage;
  const sufficient = 100 * documented >= (minCoverage ?? 0) * total;
  return {
    passed: sufficient && faults.length === (matched?.known.size ?? 0),
    diagnostics,
    examples,
    coverage: { ...observed.coverage, minimum: minCoverage, sufficient },
    ...(matched && { baseline: { known: matched.known.size, gone: matched.gone } }),
  };
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
