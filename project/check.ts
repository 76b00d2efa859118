// A whole check, for the command and the API alike.
import { checkDocumentation, type Findings } from "../checks/index.js";
import { createLoader } from "../extractor/newlisp/index.js";
import { wantedDiagnostics } from "./output/publishing.js";
import type { Settings } from "./options/settings.js";
import { findInputs } from "./finding/inputs.js";
import { loadOptionsOf } from "./extraction/newlisp.js";
import { type ExtractedProject, extractInputs } from "./extraction/project.js";
import type { Progress } from "./progress.js";

export async function checkProject(
  settings: Settings,
  progress?: Progress,
): Promise<{ project: ExtractedProject; findings: Findings }> {
  const inputs = await findInputs(settings);
  // The manual is not the project's to mend.
  const project = await extractInputs(inputs, { ...settings, manual: undefined }, { progress });
  const load = loadOptionsOf(inputs, settings);
  const findings = checkDocumentation(project.documentation, {
    diagnostics: project.diagnostics,
    files: project.images.map(({ path }) => path),
    select: (diagnostics) => wantedDiagnostics(diagnostics, settings),
    createLoader: load && ((files) => createLoader(files, load)),
    minCoverage: settings.minCoverage,
  });
  return { project, findings };
}
