// The library: a whole build, and each of its stages. docs/api.md describes it.
import type { Findings } from "./checks/index.js";
import { build as buildProject, type Transform } from "./project/build.js";
import { type BuildResult, wantedDiagnostics } from "./project/output/publishing.js";
import { checkProject } from "./project/check.js";
import { type Settings, settingsOf } from "./project/options/settings.js";
import type { OptionValues } from "./project/options/table.js";
import { destinationOf } from "./project/output/destination.js";
import { type EmitterOptions, formatterFor } from "./project/output/emitting.js";
import { type ExtractedProject, extractProject } from "./project/extraction/project.js";
import type { Emitter, OutputFile } from "./emitters/emitter.js";
import type { Format } from "./emitters/formats.js";

export { FORMATS } from "./emitters/formats.js";
export { type Index, indexOf, type IndexRecord } from "./emitters/index-record.js";
export { type Diagnostic, formatDiagnostic, UsageError } from "./model/diagnostics.js";
export type * from "./model/documentation.js";
export { entriesOf, entriesOfModule, type PlacedEntry } from "./model/entries.js";
export { examplesOf, oneLine, plainText, summaryOf } from "./model/prose.js";
export { entryUrl } from "./model/urls.js";
export type { BuildResult, Emitter, EmitterOptions, ExtractedProject, Findings, Format, OutputFile, Transform };

/** The options of nldoc.config.json, and these. */
export interface Options extends Omit<OptionValues, "format"> {
  /** The folder from which paths count. The default is the current one. */
  cwd?: string;
  /** A built-in format, or your own. */
  format?: Format | Emitter<EmitterOptions>;
}

export interface BuildOptions extends Options {
  /** Changes the model between extraction and output. */
  transform?: Transform;
}

/** Does what `nldoc build` does, but prints nothing. Wrong options and unusable files throw a `UsageError`. */
export async function build({ transform, ...options }: BuildOptions = {}): Promise<BuildResult> {
  const { settings, emitter } = understand(options);
  return buildProject(settings, { transform, emitter });
}

/** Finds what `nldoc check` finds. File names count from the project's root. */
export async function check(options: Options = {}): Promise<Findings> {
  return (await checkProject(understand(options).settings)).findings;
}

/** Finds a project's files and reads them into the model. */
export async function extract(options: Options = {}): Promise<ExtractedProject> {
  const { settings } = understand(options);
  const project = await extractProject(settings);
  return { ...project, diagnostics: wantedDiagnostics(project.diagnostics, settings) };
}

/** Turns the model into files in memory. `output` only tells whether they are to be one file. */
export async function emit(
  { documentation, images = [] }: Pick<ExtractedProject, "documentation"> & Partial<ExtractedProject>,
  options: Options = {},
): Promise<OutputFile[]> {
  const { settings, emitter } = understand(options);
  const formatter = await formatterFor(settings, destinationOf(settings), emitter);
  return [...formatter.render({ documentation, images })];
}

function understand({ cwd, format, ...options }: Options): { settings: Settings; emitter?: Emitter<EmitterOptions> } {
  if (typeof format === "function") return { settings: settingsOf(options, cwd), emitter: format };
  return { settings: settingsOf({ ...options, format }, cwd) };
}
