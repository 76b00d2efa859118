// A whole build, for the commands and the library alike.
import type { Emitter } from "../emitters/emitter.js";
import type { Documentation } from "../model/documentation.js";
import { type ExtractionContext, extractInputs } from "./extraction/project.js";
import { findInputs, type Inputs } from "./finding/inputs.js";
import type { Settings } from "./options/settings.js";
import { destinationOf } from "./output/destination.js";
import { type EmitterOptions, formatterFor } from "./output/emitting.js";
import { type BuildResult, publish, type WriteOptions } from "./output/publishing.js";

export type Transform = (documentation: Documentation) => Documentation | Promise<Documentation>;

/** What a caller may put in place of a stage, or add to one. */
export interface Stages extends ExtractionContext, WriteOptions {
  find?(settings: Settings): Promise<Inputs>;
  transform?: Transform;
  /** Takes the place of the format that the settings name. */
  emitter?: Emitter<EmitterOptions>;
}

export async function build(settings: Settings, stages: Stages = {}): Promise<BuildResult> {
  const { find = findInputs, transform = (same) => same, emitter, additive, progress } = stages;
  const destination = destinationOf(settings);
  const formatter = await formatterFor(settings, destination, emitter);
  const inputs = await find(settings);
  const project = await extractInputs(inputs, settings, stages);
  const documentation = await transform(project.documentation);
  return publish({ ...project, documentation }, formatter, destination, { ...settings, additive, progress });
}
