// A whole check, for the command and the API alike.
import { coverageOf } from "../checks/coverage.js";
import { assess, type Findings } from "../checks/index.js";
import { lintByPage } from "../checks/lint/index.js";
import { applyBaseline, readBaseline } from "./baseline.js";
import { openCache } from "./cache/opening.js";
import { type CheckContext, runExamples } from "./examples.js";
import { loadOptionsOf } from "./extraction/newlisp.js";
import { type ExtractedProject, extractInputs } from "./extraction/project.js";
import { findInputs, type Inputs } from "./finding/inputs.js";
import { notIgnored } from "./ignore-comments.js";
import type { Settings } from "./options/settings.js";
import { wantedDiagnostics } from "./output/publishing.js";
import { withPauses } from "./pausing.js";
import type { Progress } from "./progress.js";

export async function checkProject(
  settings: Settings,
  progress?: Progress,
): Promise<{ project: ExtractedProject; findings: Findings }> {
  const inputs = await findInputs(settings);
  const context = { progress, cache: openCache(inputs.root, settings) };
  // The manual is not the project's to mend.
  const project = await extractInputs(inputs, { ...settings, manual: undefined }, context);
  return { project, findings: await checkExtracted(project, inputs, settings, context) };
}

export async function checkExtracted(
  project: ExtractedProject,
  inputs: Inputs,
  settings: Settings,
  context: CheckContext = {},
): Promise<Findings> {
  const { documentation, root } = project;
  const { allChecks } = settings;
  const baseline = readBaseline(settings);
  const files = project.images.map(({ path }) => path);
  const code = allChecks ? (await import("./code-index.js")).indexCode(documentation) : undefined;
  const load = loadOptionsOf(inputs, settings);
  const linted = [project.diagnostics];
  for await (const found of withPauses(lintByPage(documentation, { files, allChecks, code }), context.signal))
    linted.push(found);
  const observed = {
    diagnostics: linted.flat(),
    examples: settings.examples === false ? [] : await runExamples(documentation, load, settings, context),
    coverage: coverageOf(documentation),
  };
  return assess(observed, {
    select: (diagnostics) => notIgnored(wantedDiagnostics(diagnostics, settings), documentation.pages, root),
    baseline: baseline && ((faults) => applyBaseline(baseline, faults, project, settings)),
    minCoverage: settings.disable?.includes("coverage") ? undefined : settings.minCoverage,
  });
}
