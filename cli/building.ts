// A whole build, for the commands and the API alike.
import type { Emitter } from "../emitters/emitter.js";
import { isGuideFile } from "../extractor/guides/formats.js";
import type { Diagnostic } from "../model/diagnostics.js";
import type { Documentation } from "../model/documentation.js";
import type { Settings } from "./options/settings.js";
import type { Options } from "./options/table.js";
import { type Destination, destinationOf, writeOutput } from "./output/destination.js";
import { type EmitterOptions, type Renderer, rendererFor } from "./output/emitting.js";
import { portablePath, realPath } from "./paths.js";
import { type ExtractedProject, extractProject } from "./project/project.js";
import type { Progress } from "./terminal.js";

export type Transform = (documentation: Documentation) => Documentation | Promise<Documentation>;

export interface Stages {
  transform?: Transform;
  /** Takes the place of the format that the settings name. */
  emitter?: Emitter<EmitterOptions>;
  progress?: Progress;
}

export interface BuildResult extends ExtractedProject {
  destination: Destination;
  /** How many files the output has. */
  written: number;
}

export async function buildProject(settings: Settings, stages: Stages = {}): Promise<BuildResult> {
  const { transform = (same) => same, emitter, progress } = stages;
  const destination = destinationOf(settings);
  const renderer = await rendererFor(settings, destination, emitter);
  const project = await extractProject(settings, { progress });
  const documentation = await transform(project.documentation);
  return publish({ ...project, documentation }, renderer, destination, { ...settings, progress });
}

/** Renders a project and writes it. The result has only the diagnostics that `options` ask for. */
export function publish(
  project: ExtractedProject,
  renderer: Renderer,
  destination: Destination,
  options: Options & { additive?: boolean; progress?: Progress },
): BuildResult {
  const { clean, additive, progress, config = [] } = options;
  const diagnostics = [...project.diagnostics];
  const written = writeOutput(renderer.render(project), destination, {
    isAmongGuides: destination.kind === "file" && isGuideFile(portablePath(project.root, destination.path)),
    ...{ format: renderer.format, clean, additive, progress },
    inputs: new Set([...project.files, ...[renderer.files, config].flat().map((path) => realPath(path))]),
    report: (found) => diagnostics.push(found),
  });
  return { ...project, diagnostics: wantedDiagnostics(diagnostics, options), destination, written };
}

/** Leaves out the codes that are turned off, and the notes unless they are asked for. */
export function wantedDiagnostics(
  diagnostics: readonly Diagnostic[],
  { disable = [], verbose }: Options,
): Diagnostic[] {
  return diagnostics.filter(({ severity, code }) => (verbose || severity !== "note") && !disable.includes(code));
}
