// The second half of a build: from the model to written files.
import { isGuideFile } from "../extractor/guides/formats.js";
import type { Diagnostic } from "../model/diagnostics.js";
import type { Options } from "./options/table.js";
import { type Destination, writeOutput } from "./output/destination.js";
import type { Renderer } from "./output/emitting.js";
import type { FolderOptions } from "./output/folder.js";
import { portablePath, realPath } from "./paths.js";
import type { ExtractedProject } from "./project/project.js";

export interface BuildResult extends ExtractedProject {
  destination: Destination;
  /** How many files the output has. */
  written: number;
}

export type Manner = Pick<FolderOptions, "additive" | "progress">;

/** Renders a project and writes it. The result has only the diagnostics that `options` ask for. */
export function publish(
  project: ExtractedProject,
  renderer: Renderer,
  destination: Destination,
  options: Options & Manner,
): BuildResult {
  const diagnostics = [...project.diagnostics];
  const written = writeOutput(renderer.render(project), destination, {
    ...outputOptionsFor(project, renderer, options, diagnostics),
    isAmongGuides: destination.kind === "file" && isGuideFile(portablePath(project.root, destination.path)),
  });
  return { ...project, diagnostics: wantedDiagnostics(diagnostics, options), destination, written };
}

/** What writing has to say is added to `diagnostics`. */
export function outputOptionsFor(
  project: ExtractedProject,
  { format, files }: Renderer,
  { clean, additive, progress, config }: Options & Manner,
  diagnostics: Diagnostic[],
): FolderOptions {
  const inputs = new Set([...project.files, ...[files, config ?? []].flat().flatMap((path) => [path, realPath(path)])]);
  return { format, clean, additive, progress, inputs, report: (found) => diagnostics.push(found) };
}

/** Leaves out the codes that are turned off, and the notes unless they are asked for. */
export function wantedDiagnostics(
  diagnostics: readonly Diagnostic[],
  { disable = [], verbose }: Options,
): Diagnostic[] {
  return diagnostics.filter(
    ({ severity, code }) => (verbose || severity !== "note") && !disable.some((off) => off === code),
  );
}
