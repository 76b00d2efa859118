// From the model and the options to files in memory.
import { basename } from "node:path";
import type { Emitter, OutputFile } from "../../emitters/emitter.js";
import { type Format, type FormatOptions, loadEmitter } from "../../emitters/formats.js";
import type { HtmlOptions } from "../../emitters/html/options.js";
import type { OptionValues } from "../options/table.js";
import type { ExtractedProject } from "../extraction/project.js";
import { AssetReader } from "./assets.js";
import type { Destination } from "./destination.js";
import { externalNamesOf, linkedIndices } from "./external-names.js";

/** What every emitter is given. Each reads the options that concern it. */
export type EmitterOptions = FormatOptions & HtmlOptions;

export interface Formatter {
  /** The format's name in the manifest. */
  format: string;
  options: EmitterOptions;
  /** The absolute paths of the files that the options name. */
  files: string[];
  render(
    project: Pick<ExtractedProject, "documentation" | "images">,
    overrides?: Partial<EmitterOptions>,
  ): Iterable<OutputFile>;
}

/** Loads a format and reads the files that `settings` name for it, so that a wrong option fails before any work. */
export async function formatterFor(
  settings: OptionValues & Pick<FormatOptions, "sourceDocument">,
  destination: Pick<Destination, "kind"> & { path?: string },
  format: Format | Emitter<EmitterOptions> = settings.format ?? "html",
): Promise<Formatter> {
  const assets = new AssetReader(destination.kind === "folder" ? destination.path : undefined);
  const { width, links, plainAttributes, header, footer, toc, maxDepth, playground, sourcePages = true } = settings;
  const options: EmitterOptions = {
    ...{ width, links, plainAttributes, header, footer, toc, maxDepth, playground, sourcePages },
    ...(await assets.read(settings)),
    sourceDocument: settings.sourceDocument,
    folderName: destination.path && basename(destination.path),
    singleFile: destination.kind !== "folder",
    ...(await externalNamesOf(settings, Boolean(settings.manual ?? settings.sourceDocument))),
  };
  const emitter = typeof format === "string" ? await loadEmitter(format) : format;
  return {
    format: typeof format === "string" ? format : "custom",
    options,
    files: [...assets.files, ...linkedIndices(settings).map(({ file }) => file)],
    render: ({ documentation, images }, overrides) =>
      emitter(documentation, { ...withImages(options, images), ...overrides }),
  };
}

export function withImages(options: EmitterOptions, images: ExtractedProject["images"]): EmitterOptions {
  return { ...options, images: images.map(({ path, bytes }) => ({ path, content: bytes })) };
}
