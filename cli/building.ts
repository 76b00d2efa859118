// A whole build, for the commands and the API alike.
import type { Emitter } from "../emitters/emitter.js";
import type { Documentation } from "../model/documentation.js";
import type { Settings } from "./options/settings.js";
import { type Destination, destinationOf } from "./output/destination.js";
import { type EmitterOptions, type Renderer, rendererFor } from "./output/emitting.js";
import type { Inputs } from "./project/finding.js";
import { extractInputs, extractProject, newlispSourcesOf } from "./project/project.js";
import { type BuildResult, type Manner, publish } from "./publishing.js";
import { crewSizeFor } from "./threads/planning.js";
import { tuneForBuild } from "./tuning.js";

export type Transform = (documentation: Documentation) => Documentation | Promise<Documentation>;

export interface Stages {
  transform?: Transform;
  /** Takes the place of the format that the settings name. */
  emitter?: Emitter<EmitterOptions>;
}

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
  const crewSize = crewSizeFor(newlispSourcesOf(inputs, settings).length, settings);
  if (crewSize > 0 && renderer.format === "html" && destination.kind === "folder") {
    const { buildSiteInThreads } = await import("./threads/site.js");
    return buildSiteInThreads({ inputs, renderer, folder: destination.path, crewSize }, settings, manner);
  }
  tuneForBuild();
  return publish(await extractInputs(inputs, settings, manner), renderer, destination, { ...settings, ...manner });
}
