// A whole build, for the commands and the API alike.
import type { Emitter } from "../emitters/emitter.js";
import type { Documentation } from "../model/documentation.js";
import type { Settings } from "./options/settings.js";
import { type Destination, destinationOf } from "./output/destination.js";
import { type EmitterOptions, type Formatter, formatterFor } from "./output/emitting.js";
import type { Inputs } from "./finding/inputs.js";
import { extractInputs, extractProject, newlispSourcesOf } from "./extraction/project.js";
import { type BuildResult, type WriteOptions, publish } from "./output/publishing.js";
import { crewSizeFor } from "./workers/planning.js";
import { tuneForBuild } from "../startup/tuning.js";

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
  const formatter = await formatterFor(settings, destination, emitter);
  const project = await extractProject(settings);
  const documentation = await transform(project.documentation);
  return publish({ ...project, documentation }, formatter, destination, settings);
}

/**
 * A command's build. It has the process to itself and needs no model afterwards, so it may tune V8, and render a large
 * site on several threads.
 */
export async function buildInputs(
  inputs: Inputs,
  formatter: Formatter,
  destination: Destination,
  settings: Settings,
  manner: WriteOptions,
): Promise<BuildResult> {
  const crewSize = crewSizeFor(newlispSourcesOf(inputs, settings).length, settings);
  if (crewSize > 0 && formatter.format === "html" && destination.kind === "folder") {
    const { buildSiteInThreads } = await import("./workers/site.js");
    return buildSiteInThreads({ inputs, formatter, folder: destination.path, crewSize }, settings, manner);
  }
  tuneForBuild();
  return publish(await extractInputs(inputs, settings, manner), formatter, destination, { ...settings, ...manner });
}
