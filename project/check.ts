// A whole check, for the command and the API alike.
import { coverageOf } from "../checks/coverage.js";
import { assess, type Findings } from "../checks/index.js";
import { lint } from "../checks/lint/index.js";
import { applyBaseline, readBaseline } from "./baseline.js";
import { runExamples } from "./examples.js";
import { loadOptionsOf } from "./extraction/newlisp.js";
import { type ExtractedProject, extractInputs } from "./extraction/project.js";
import { findInputs } from "./finding/inputs.js";
import { notIgnored } from "./ignore-comments.js";
import type { Settings } from "./options/settings.js";
import { wantedDiagnostics } from "./output/publishing.js";
import type { Progress } from "./progress.js";

export async function checkProject(
  settings: Settings,
  progress?: Progress,
): Promise<{ project: ExtractedProject; findings: Findings }> {
  const baseline = readBaseline(settings);
  const inputs = await findInputs(settings);
  // The manual is not the project's to mend.
  const project = await extractInputs(inputs, { ...settings, manual: undefined }, { progress });
  const { documentation, root } = project;
  const files = project.images.map(({ path }) => path);
  const observed = {
    diagnostics: [...project.diagnostics, ...lint(documentation, { files })],
    examples:
      settings.examples === false
        ? []
        : runExamples(documentation, loadOptionsOf(inputs, settings), settings, progress),
    coverage: coverageOf(documentation),
  };
  const findings = assess(observed, {
    select: (diagnostics) => notIgnored(wantedDiagnostics(diagnostics, settings), documentation.pages, root),
    baseline: baseline && ((faults) => applyBaseline(baseline, faults, project, settings)),
    minCoverage: settings.disable?.includes("coverage") ? undefined : settings.minCoverage,
  });
  return { project, findings };
}
