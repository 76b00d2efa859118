// Gives the language server its projects, found as a build finds them, and tells it when they change.
import { basename, join, resolve } from "node:path";
import { Worker } from "node:worker_threads";
import type { Follower, Project, Surroundings } from "./project.js";
import { withoutGuideExtension } from "../../extractor/guides/formats.js";
import { looksBinary } from "../../model/decoding.js";
import { pageFile } from "../../model/urls.js";
import { wantedDiagnostics } from "../../project/output/publishing.js";
import { findSources } from "../../help/shell/project-topics.js";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../../project/options/settings.js";
import type { Options } from "../../project/options/table.js";
import type { Inputs } from "../../project/finding/inputs.js";
import { markupNamed } from "../../project/extraction/modules.js";
import { loadOptionsOf } from "../../project/extraction/newlisp.js";
import { newlispSourcesOf } from "../../project/extraction/project.js";
import { readOptionalText } from "../../project/reading.js";
import { Watcher } from "../../project/watching/watcher.js";
import { causeOf } from "../../project/wording.js";

type Flags = Pick<Options, "load">;

/** Above the sandbox's own limit. A thread that passes it ends alone, and is replaced. */
const MAX_WORKER_MEGABYTES = 1536;

export function surroundingsOf(flags: Flags): Surroundings {
  return {
    follow: (folder, follower, signal) => follow(folder, flags, follower, signal),
    looseProject: (folder) => projectOf({ ...flags, cwd: folder, inputs: [] }),
    readText(path) {
      const text = readOptionalText(path);
      return text === undefined || looksBinary(text) ? undefined : text;
    },
    startWorker: () =>
      new Worker(join(import.meta.dirname, "lsp-worker.js"), {
        execArgv: [],
        resourceLimits: { maxOldGenerationSizeMb: MAX_WORKER_MEGABYTES },
      }),
  };
}

async function follow(folder: string, flags: Flags, follower: Follower, signal: AbortSignal): Promise<void> {
  // A lasting fault would otherwise be told at every save.
  const said = new Set<string>();
  const say = (message: string): void => {
    if (!said.has(message)) follower.complain(message);
    said.add(message);
  };
  const watcher = new Watcher((_, error) => say(`changes in ${folder} may go unnoticed: ${causeOf(error)}`));
  signal.addEventListener("abort", () => watcher.close());
  const find = async (): Promise<void> => {
    const searched = new Set([folder]);
    const project = await findProject(folder, flags, searched, say);
    if (signal.aborted) return;
    for (const place of searched) watcher.watch(place);
    await follower.found(project);
  };
  const keepUp = async (): Promise<void> => {
    while (!signal.aborted) {
      const changes = await watcher.changes();
      follower.changed([...changes.keys()]);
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
  say: Follower["complain"],
): Promise<Project> {
  try {
    const settings = settingsOf(flags, folder);
    await markupNamed(settings.markup);
    return projectOf(settings, await findSources(settings, searched, { say }));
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
    markup: settings.markup,
    select: (diagnostics) => wantedDiagnostics(diagnostics, settings),
  };
}
