// A whole build, for the commands and the library alike.
import type { Root } from "hast";
import type { Emitter } from "../emitters/emitter.js";
import type { Documentation } from "../model/documentation.js";
import { type ExtractedProject, type ExtractionContext, extractInputs } from "./extraction/project.js";
import { findInputs, type Inputs } from "./finding/inputs.js";
import type { Settings } from "./options/settings.js";
import { destinationOf } from "./output/destination.js";
import { type EmitterOptions, formatterFor } from "./output/emitting.js";
import { type BuildResult, publish, type WriteOptions } from "./output/publishing.js";

export type Transform = (documentation: Documentation) => Documentation | Promise<Documentation>;

/** What a caller may put in place of a stage, or add to one. */
export interface Stages extends ExtractionContext, WriteOptions {
  find?(settings: Settings): Promise<Inputs>;
  extract?(inputs: Inputs, settings: Settings, context: ExtractionContext): Promise<ExtractedProject>;
  /** The parsed document that is converted, of which SXML is made in place of the model. */
  sourceDocument?(): Promise<Root>;
  transform?: Transform;
  /** Takes the place of the format that the settings name. */
  emitter?: Emitter<EmitterOptions>;
}

export async function build(settings: Settings, stages: Stages = {}): Promise<BuildResult> {
  const { find = findInputs, extract = extractInputs, transform = (same) => same, emitter, ...context } = stages;
  const destination = destinationOf(settings);
  const sourceDocument = settings.format === "sxml" ? await stages.sourceDocument?.() : undefined;
  const formatter = await formatterFor({ ...settings, sourceDocument }, destination, emitter);
  const inputs = await find(settings);
  const project = await extract(inputs, settings, context);
  const current = { ...project, documentation: await transform(project.documentation) };
  if (settings.versions === undefined) return publish(current, formatter, destination, { ...settings, ...context });
  const { withVersions } = await import("./releases/versions.js");
  const all = await withVersions(current, formatter, settings, { ...context, transform });
  return publish(all.project, all.formatter, destination, { ...settings, ...context });
}
