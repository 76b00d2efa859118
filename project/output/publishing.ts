// The second half of a build: from the model to written files.
import { isGuideFile } from "../../extractor/guides/formats.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Options } from "../options/table.js";
import { type Destination, writeOutput } from "./destination.js";
import type { Formatter } from "./emitting.js";
import type { FolderOptions } from "./folder.js";
import { portablePath, realPath } from "../paths.js";
import type { ExtractedProject } from "../extraction/project.js";

export interface BuildResult extends ExtractedProject {
  destination: Destination;
  /** How many files the output has. */
  written: number;
}

export type WriteOptions = Pick<FolderOptions, "additive" | "progress">;

/** Renders a project and writes it. The result has only the diagnostics that `options` ask for. */
export function publish(
  project: ExtractedProject,
  formatter: Formatter,
  destination: Destination,
  options: Options & WriteOptions,
): BuildResult {
  const diagnostics = [...project.diagnostics];
  const { clean, additive, progress, config } = options;
  const read = [project.files, formatter.files, config ?? []].flat();
  const written = writeOutput(formatter.render(project), destination, {
    ...{ format: formatter.format, clean, additive, progress },
    inputs: new Set(read.flatMap((path) => [path, realPath(path)])),
    report: (found) => diagnostics.push(found),
    isAmongGuides: destination.kind === "file" && isGuideFile(portablePath(project.root, destination.path)),
  });
  return { ...project, diagnostics: wantedDiagnostics(diagnostics, options), destination, written };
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
