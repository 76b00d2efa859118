// The second half of a build: from the model to written files.
import { isGuideFile } from "../../extractor/guides/formats.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import type { FolderState } from "../cache/folder-state.js";
import type { ExtractedProject } from "../extraction/project.js";
import type { Settings } from "../options/settings.js";
import type { OptionValues } from "../options/table.js";
import { portablePath, realPath } from "../paths.js";
import { type Destination, writeOutput } from "./destination.js";
import type { Formatter } from "./emitting.js";
import type { FolderOptions } from "./folder.js";
import { type PlannedFile, plannedFiles } from "./planned-file.js";

export interface BuildResult extends ExtractedProject {
  destination: Destination;
  /** How many files the output has. */
  written: number;
}

export interface WriteOptions extends Pick<FolderOptions, "additive" | "progress"> {
  /** Tells this build's files from those of others that write the same format into the folder. */
  owner?: string;
  state?: FolderState;
  /** Takes the place of rendering every file. */
  render?(project: ExtractedProject, formatter: Formatter): Iterable<PlannedFile>;
}

type Origin = Pick<ExtractedProject, "root" | "files" | "diagnostics">;
type PublishOptions = Omit<OptionValues, "cache"> & Pick<Settings, "configured"> & WriteOptions;

/** Renders a project and writes it. The result has only the diagnostics that `options` ask for. */
export function publish(
  project: ExtractedProject,
  formatter: Formatter,
  destination: Destination,
  options: PublishOptions,
): BuildResult {
  const files = options.render?.(project, formatter) ?? plannedFiles(formatter.render(project));
  const origin = { ...project, files: [...project.files, ...formatter.files] };
  return { ...project, destination, ...writeFiles(files, formatter.format, origin, destination, options) };
}

export function writeFiles(
  files: Iterable<PlannedFile>,
  format: string,
  origin: Origin,
  destination: Destination,
  options: PublishOptions,
): Pick<BuildResult, "written" | "diagnostics"> {
  const { clean, additive, progress, config, configured = [], owner, state, theme } = options;
  const diagnostics = [...origin.diagnostics];
  let inputs: Set<string> | undefined;
  const inputPaths = (): string[] => [origin.files, config ?? []].flat().flatMap((path) => [path, realPath(path)]);
  const written = writeOutput(files, destination, {
    ...{ clean, additive, progress, state },
    namesTheme: theme !== undefined,
    format: owner === undefined ? format : `${format} of ${owner}`,
    inputs: { has: (path) => (inputs ??= new Set(inputPaths())).has(path) },
    report: (found) => diagnostics.push(found),
    isConfigured: configured.includes("output") && (destination.kind === "file" || configured.includes("clean")),
    isAmongGuides: destination.kind === "file" && isGuideFile(portablePath(origin.root, destination.path)),
  });
  return { written, diagnostics: wantedDiagnostics(diagnostics, options) };
}

/** Notes that tell how to get better pages. As warnings, they would fail a --strict build that has no fault. */
const ADVICE: ReadonlySet<string> = new Set(["computed-exports"]);

/** Leaves out the codes that are turned off, and the notes unless they are asked for. */
export function wantedDiagnostics(
  diagnostics: readonly Diagnostic[],
  { disable = [], verbose }: Pick<OptionValues, "disable" | "verbose">,
): Diagnostic[] {
  return diagnostics.filter(
    ({ severity, code }) =>
      (verbose || severity !== "note" || ADVICE.has(code)) && !disable.some((off) => off === code),
  );
}
