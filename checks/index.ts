// Everything that `nldoc check` finds out about a project.
import type { Diagnostic } from "../model/diagnostics.js";
import type { Documentation } from "../model/documentation.js";
import { coverageOf, type Coverage } from "./coverage.js";
import { runExamples, type ExampleResult, type LoaderFactory } from "./examples/running.js";
import { lint } from "./lint/index.js";

export interface CheckOptions {
  /** What extraction found. */
  diagnostics: readonly Diagnostic[];
  /** Leaves out the diagnostics that the user has turned off. */
  select(diagnostics: readonly Diagnostic[]): Diagnostic[];
  /** What the site holds besides its pages. */
  files?: readonly string[];
  createLoader?: LoaderFactory;
  /** In percent. */
  minCoverage?: number;
}

export interface Findings {
  /** Whether there is no warning, no failed example, and enough coverage. */
  passed: boolean;
  /** By file and line. */
  diagnostics: Diagnostic[];
  examples: ExampleResult[];
  coverage: Coverage & { minimum?: number; sufficient: boolean };
}

export function checkDocumentation(documentation: Documentation, options: CheckOptions): Findings {
  const diagnostics = options.select([...options.diagnostics, ...lint(documentation, options)]).sort(byPlace);
  const examples = runExamples(documentation, options.createLoader);
  const coverage = coverageOf(documentation);
  const sufficient = 100 * coverage.documented >= (options.minCoverage ?? 0) * coverage.total;
  const passed =
    sufficient &&
    diagnostics.every(({ severity }) => severity === "note") &&
    examples.every(({ verdict }) => verdict.status !== "failed");
  return { passed, diagnostics, examples, coverage: { ...coverage, minimum: options.minCoverage, sufficient } };
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}
