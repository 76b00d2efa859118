// A whole build, for the commands and the API alike.
import { setFlagsFromString } from "node:v8";
import type { Emitter } from "../emitters/emitter.js";
import { isGuideFile } from "../extractor/guides/formats.js";
import type { Diagnostic } from "../model/diagnostics.js";
import type { Documentation } from "../model/documentation.js";
import type { Settings } from "./options/settings.js";
import type { Options } from "./options/table.js";
import { type Destination, destinationOf, writeOutput } from "./output/destination.js";
import { type EmitterOptions, type Renderer, rendererFor } from "./output/emitting.js";
import type { FolderOptions } from "./output/folder.js";
import { portablePath, realPath } from "./paths.js";
import type { Inputs } from "./project/finding.js";
import { type ExtractedProject, extractInputs, extractProject, newlispSourcesOf } from "./project/project.js";
import { crewSizeFor } from "./threads/planning.js";

export type Transform = (documentation: Documentation) => Documentation | Promise<Documentation>;

export interface Stages {
  transform?: Transform;
  /** Takes the place of the format that the settings name. */
  emitter?: Emitter<EmitterOptions>;
}

export interface BuildResult extends ExtractedProject {
  destination: Destination;
  /** How many files the output has. */
  written: number;
}

export type Manner = Pick<FolderOptions, "additive" | "progress">;

export async function buildProject(
  settings: Settings,
  { transform = (same) => same, emitter }: Stages,
): Promise<BuildResult> {
  const destination = destinationOf(settings);
  const renderer = await rendererFor(settings, destination, emitter);
  const project = await extractProject(settings);
  const documentation = await transform(project.documentation);
  return publish({ ...project, documentation }, renderer, destination, settings);
}

/**
 * A command's build. It has the process to itself and needs no model afterwards, so it may tune V8, and render a large
 * site on several threads.
 */
export async function buildInputs(
  inputs: Inputs,
  renderer: Renderer,
  destination: Destination,
  settings: Settings,
  manner: Manner,
): Promise<BuildResult> {
  // A build runs much code for a short time, so inlining costs the compiler more than it saves.
  setFlagsFromString("--no-turbo-inlining");
  const crewSize = crewSizeFor(newlispSourcesOf(inputs, settings).length, settings);
  if (crewSize > 0 && renderer.format === "html" && destination.kind === "folder") {
    const { buildSiteInThreads } = await import("./threads/site.js");
    return buildSiteInThreads({ inputs, renderer, folder: destination.path, crewSize }, settings, manner);
  }
  return publish(await extractInputs(inputs, settings, manner), renderer, destination, { ...settings, ...manner });
}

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
  return diagnostics.filter(({ severity, code }) => (verbose || severity !== "note") && !disable.includes(code));
}
