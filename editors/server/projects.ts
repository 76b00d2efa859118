// The projects of the workspace, found as a build finds them, and watched.
import { basename, resolve } from "node:path";
import type { LoadOptions } from "../../extractor/newlisp/index.js";
import { withoutGuideExtension } from "../../extractor/guides/formats.js";
import { pageFile } from "../../model/urls.js";
import { findSources } from "../../help/shell/project-topics.js";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../../project/options/settings.js";
import type { Options } from "../../project/options/table.js";
import type { Inputs } from "../../project/finding/inputs.js";
import { markupNamed } from "../../project/extraction/modules.js";
import { loadOptionsOf } from "../../project/extraction/newlisp.js";
import { newlispSourcesOf } from "../../project/extraction/project.js";
import { Watcher } from "../../project/watching/watcher.js";
import { causeOf } from "../../project/wording.js";

export type Flags = Pick<Options, "load">;

export interface Project {
  root: string;
  /** From the absolute path of each source to the name of its page. */
  sources: ReadonlyMap<string, string>;
  /** The site's files that no source makes, which links may lead to. */
  otherPages: readonly string[];
  /** Absent if nothing is to be evaluated. */
  load?: LoadOptions;
  settings: Settings;
}

export interface ProjectListener {
  /** Told at the start, and whenever files may have come or gone. */
  found(project: Project): Promise<void>;
  changed(paths: string[]): void;
  complain(message: string): void;
}

/** The project of a file that is in none. */
export function looseProject(folder: string, flags: Flags): Project {
  return projectOf({ ...flags, cwd: folder, inputs: [] });
}

/** Watches the project in `folder` until the signal says to stop. Resolves when it has first been found. */
export async function watchProject(
  folder: string,
  flags: Flags,
  listener: ProjectListener,
  signal: AbortSignal,
): Promise<void> {
  // A lasting fault would otherwise be told at every save.
  const said = new Set<string>();
  const say = (message: string): void => {
    if (!said.has(message)) listener.complain(message);
    said.add(message);
  };
  const watcher = new Watcher((_, error) => say(`changes in ${folder} may go unnoticed: ${causeOf(error)}`));
  signal.addEventListener("abort", () => watcher.close());
  const find = async (): Promise<void> => {
    const searched = new Set([folder]);
    const project = await findProject(folder, flags, searched, say);
    if (signal.aborted) return;
    for (const place of searched) watcher.watch(place);
    await listener.found(project);
  };
  const keepUp = async (): Promise<void> => {
    while (!signal.aborted) {
      const changes = await watcher.changes();
      listener.changed([...changes.keys()]);
      if ([...changes].some(([path, cameOrWent]) => changesProject(basename(path), cameOrWent))) await find();
    }
  };
  await find();
  keepUp().catch((error: unknown) => say(`changes in ${folder} are no longer followed: ${causeOf(error)}`));
}

/** Editors keep making and removing hidden files, which are no sources. */
function changesProject(name: string, cameOrWent: boolean): boolean {
  return name === CONFIGURATION_FILE || name === ".gitignore" || (cameOrWent && !name.startsWith("."));
}

async function findProject(
  folder: string,
  flags: Flags,
  searched: Set<string>,
  say: ProjectListener["complain"],
): Promise<Project> {
  try {
    const settings = settingsOf(flags, folder);
    await markupNamed(settings.markup);
    return projectOf(settings, await findSources(settings, searched, say));
  } catch (error) {
    say(causeOf(error));
    // A configuration that cannot be read may have meant to turn loading off.
    return projectOf({ load: false, cwd: folder, inputs: [] });
  }
}

function projectOf(settings: Settings, found?: Inputs): Project {
  const inputs = found ?? { root: settings.cwd, folders: [], sources: [], guides: [], diagnostics: [] };
  const { root, guides } = inputs;
  return {
    root,
    sources: new Map(newlispSourcesOf(inputs, settings).map(({ file, path }) => [resolve(root, file), path])),
    otherPages: guides.map((file) => pageFile({ path: withoutGuideExtension(file) })),
    load: loadOptionsOf(inputs, settings),
    settings,
  };
}
