// Extracts the project as it was at a commit: from a copy, with today's options, and always in the sandbox.
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { UsageError } from "../../model/diagnostics.js";
import { CLOCK_TICK_MS } from "../cache/fingerprints.js";
import { type ExtractedProject, extractInputs } from "../extraction/project.js";
import { findInputs, type Inputs } from "../finding/inputs.js";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../options/settings.js";
import { ancestorsOf, isInside, portablePath, realPath, statusOf } from "../paths.js";
import { copyCommit } from "./copying.js";
import type { Repository } from "./git.js";

/** A project with what it was extracted from, which running its examples needs again. */
export interface Release {
  project: ExtractedProject;
  inputs: Inputs;
  settings: Settings;
}

/** The project as it is checked out. */
export interface WorkingTree {
  repository: Repository;
  root: string;
  settings: Settings;
}

export async function extractRelease(settings: Settings): Promise<Release> {
  const inputs = await findInputs(settings);
  return { project: await extractInputs(inputs, settings), inputs, settings };
}

/** Copies the commit into the empty `folder`. `sourceRoot` is where a forge shows that release. */
export async function extractCommit(
  tree: WorkingTree,
  commit: string,
  folder: string,
  sourceRoot?: string,
): Promise<Release> {
  try {
    copyCommit(tree.repository, commit, pathsToCopy(tree), folder);
    // The cache keeps no result from a file that changed a moment ago.
    await setTimeout(CLOCK_TICK_MS + 1);
    const settings = settingsInCopy(tree, folder);
    return await extractRelease({ ...settings, remoteRoot: sourceRoot, localRoot: settings.cwd });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    // The temporary folder means nothing to the user, and neither does advice on how to name inputs.
    const cause = error.message.replaceAll(join(folder, "/"), "").replaceAll(folder, "it");
    throw new UsageError(cause.replace(/^(found nothing to document).*/s, "$1 in it"), { cause: error });
  }
}

/** From the top of the checkout: the project, its inputs elsewhere, and the ignore rules above it. */
function pathsToCopy({ repository: { top }, root, settings }: WorkingTree): string[] {
  const { inputs, staticFile = [], preload = [] } = settings;
  const rules = ancestorsOf(root).map((folder) => join(folder, ".gitignore"));
  const paths = [root, ...inputs, ...staticFile, ...preload, ...rules].map((path) => realPath(path));
  const inside = paths.filter((path) => isInside(top, path)).map((path) => portablePath(top, path));
  return inside.includes("") ? [] : inside;
}

function settingsInCopy({ repository: { top }, root, settings }: WorkingTree, folder: string): Settings {
  const inCopy = (path: string): string =>
    isInside(top, realPath(path)) ? join(folder, portablePath(top, realPath(path))) : path;
  const existing = (paths: readonly string[] = []): string[] => paths.map(inCopy).filter((path) => statusOf(path));
  const cwd = inCopy(root);
  if (!statusOf(cwd)) throw new UsageError(`it has no folder ${portablePath(top, realPath(root))}`);
  // A pattern, unlike a path, does not exist today either.
  const inputs = settings.inputs.filter((path) => !statusOf(path) || statusOf(inCopy(path))).map(inCopy);
  const isRearranged = inputs.length < settings.inputs.length;
  const former = isRearranged ? (formerInputs(cwd) ?? (inputs.length === 0 ? [cwd] : [])) : [];
  return {
    ...settings,
    cwd,
    // It need not exist: it makes its folder the root, so that files have the same names in all releases.
    config: join(cwd, CONFIGURATION_FILE),
    inputs: [...new Set([...inputs, ...former])],
    staticFile: existing(settings.staticFile),
    preload: existing(settings.preload),
    output: settings.output === undefined || settings.output === "-" ? "-" : inCopy(settings.output),
    trust: false,
    diagnostics: [],
  };
}

/** What the release's own configuration names. */
function formerInputs(root: string): readonly string[] | undefined {
  return statusOf(join(root, CONFIGURATION_FILE)) ? settingsOf({}, root).inputs : undefined;
}
