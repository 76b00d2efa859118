// Finds a project's root, its source files and its guides.
import { accessSync, constants, readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { guideFormatOf, isGuideFile } from "../../extractor/guides/index.js";
import { type Diagnostic, UsageError } from "../../model/diagnostics.js";
import { CONFIGURATION_FILE, type Settings } from "../options/settings.js";
import { destinationOf } from "../output/destination.js";
import { ancestorsOf, commonFolder, isInside, portablePath, realPath, shownPath } from "../paths.js";
import { attempt } from "../wording.js";
import { rulesOf } from "./ignoring.js";
import { SOURCE_EXTENSIONS, type Target, targetOf } from "./targets.js";
import { filesBelow, type WalkOptions } from "./walking.js";

export interface Source {
  /** From the project's root, with `/` between folders. */
  file: string;
  /** The name of its page, less the extension. */
  path: string;
  /** What the file holds, where it is not to be read from the disk. */
  bytes?: Uint8Array;
  download?: string;
}

export interface Inputs {
  /** The folder from which the model's file names count, and inside which the sandbox may read. */
  root: string;
  sources: Source[];
  /** From the root, with `/` between folders. */
  guides: string[];
  diagnostics: Diagnostic[];
}

/** `visit` is told of each folder that is searched. */
export async function findInputs(settings: Settings, visit?: (folder: string) => void): Promise<Inputs> {
  const targets = await Promise.all(settings.inputs.map(targetOf));
  const base = commonFolder(targets.map(({ folder }) => folder));
  const root = rootOf(base, settings);
  const diagnostics = new Map<string, Diagnostic>();
  const destination = destinationOf(settings);
  const walk: Omit<WalkOptions, "wants"> = {
    root,
    visit,
    output: destination.kind === "folder" ? realPath(destination.path) : undefined,
    excluded: rulesOf(root, settings.exclude ?? []),
    report: (found) => diagnostics.set(found.file, { ...found, file: portablePath(root, found.file) }),
  };
  const files = [...new Set(targets.flatMap((target) => filesOf(target, walk)))];
  const ownGuides = targets.every(({ file }) => file) ? [] : guidesIn(root, walk);
  const guides = [...ownGuides, ...files.filter(isDocument), ...(settings.staticFile ?? []).map(readable)];
  const sources = files.filter((path) => !isDocument(path));
  if (files.length === 0 && !settings.staticFile?.length) throw noInput(settings);
  return {
    root,
    sources: sources.map((path) => ({ file: portablePath(root, path), path: portablePath(base, path) })),
    guides: [...new Set(guides)].map((path) => portablePath(root, path)),
    diagnostics: [...diagnostics.values()],
  };
}

/** The configuration's folder; else the nearest that looks like a project, up to the current one; else `base`. */
function rootOf(base: string, { config, cwd }: Settings): string {
  if (config !== undefined && isInside(dirname(config), base)) return dirname(config);
  const isProject = (folder: string): boolean =>
    namesIn(folder).some((name) => name === ".git" || name === CONFIGURATION_FILE || isGuideFile(name));
  return ancestorsOf(base).find((folder) => isInside(cwd, folder) && isProject(folder)) ?? base;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function filesOf({ folder, file, includes }: Target, walk: Omit<WalkOptions, "wants">): string[] {
  return file ? [readable(file)] : filesBelow(folder, { ...walk, wants: includes });
}

function guidesIn(root: string, walk: Omit<WalkOptions, "wants">): string[] {
  const wants = (path: string): boolean => isGuideFile(portablePath(root, path));
  const enters = (path: string): boolean => isGuideFile(`${portablePath(root, path)}/README`);
  return filesBelow(root, { ...walk, wants, enters });
}

/** A .txt file that is named as an input is newlispdoc's way to give an `@index`. */
function isDocument(path: string): boolean {
  const format = guideFormatOf(path);
  return isGuideFile(basename(path)) || (format !== undefined && format !== "plain" && format !== "man");
}

function readable(path: string): string {
  attempt(`read ${shownPath(path)}`, () => accessSync(path, constants.R_OK));
  return path;
}

function noInput({ inputs }: Settings): UsageError {
  const extensions = SOURCE_EXTENSIONS.map((extension) => `.${extension}`).join(" ");
  return new UsageError(
    `found nothing to document in ${inputs.map(shownPath).join(", ")}: no file ends in ${extensions}, except ignored ` +
      `and hidden ones. Name a folder or files, as in: nldoc build lib`,
  );
}
