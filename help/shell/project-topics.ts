// Reads a project for look-ups, as a build would.
import { join } from "node:path";
import { topicsOfProject } from "../topics.js";
import type { HelpData } from "../cache/help-cache.js";
import { UsageError } from "../../model/diagnostics.js";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../../project/options/settings.js";
import { ancestorsOf, statusOf } from "../../project/paths.js";
import { openCache } from "../../project/cache/opening.js";
import { findInputs, type Inputs } from "../../project/finding/inputs.js";
import { extractInputs } from "../../project/extraction/project.js";
import type { Progress } from "../../project/progress.js";
import { isCatchAll } from "./project-folders.js";

/** Without a configuration, a folder that holds more than this is not taken for one project. */
const MAX_FOLDERS = 2000;
const MAX_SOURCES = 3000;

/** Where the user hears of a long read. */
export interface StatusDisplay {
  progress: Progress;
  say(line: string): void;
  clear(): void;
}

class TooWideError extends Error {}

export async function readProject(folder: string, display: StatusDisplay): Promise<HelpData> {
  const since = Date.now();
  const settings: Settings = { ...settingsOf({}, folder), manual: undefined, staticFile: undefined };
  const searched = new Set([folder]);
  const inputs = await findSources(settings, searched, (line) => display.say(line));
  const rules = [
    ...[...ancestorsOf(folder), ...searched].map((place) => join(place, ".gitignore")),
    ...ancestorsOf(folder).map((place) => join(place, ".git/info/exclude")),
  ];
  // A file of rules that appears in a searched folder changes that folder's stamp.
  const paths = [...searched, join(folder, CONFIGURATION_FILE), ...rules.filter((path) => statusOf(path))];
  if (!inputs) return { topics: [], paths, since };
  const { root, documentation, files } = await extractInputs({ ...inputs, guides: [] }, settings, {
    progress: display.progress,
    cache: openCache(inputs.root, settings),
  }).finally(() => display.clear());
  const topics = topicsOfProject(documentation.pages, root);
  return { topics, paths: [...paths, ...files], since };
}

/** Adds to `searched` the folders on whose contents the result depends. */
export async function findSources(
  settings: Settings,
  searched: Set<string>,
  say: (line: string) => void,
): Promise<Inputs | undefined> {
  const { cwd, config } = settings;
  if (config !== undefined) return findInputs(settings, (folder) => searched.add(folder));
  try {
    return await orNoInputs(isCatchAll(cwd) ? findAtTop(settings) : findWithinLimits(settings, searched));
  } catch (error) {
    if (!(error instanceof TooWideError)) throw error;
    say(
      `nldoc: ${cwd} holds too much for one project, so its subfolders are not searched. ` +
        `To search them, put an ${CONFIGURATION_FILE} there.`,
    );
    searched.clear();
    searched.add(cwd);
    return orNoInputs(findAtTop(settings));
  }
}

async function findWithinLimits(settings: Settings, searched: Set<string>): Promise<Inputs> {
  const inputs = await findInputs(settings, (folder) => {
    if (searched.add(folder).size > MAX_FOLDERS) throw new TooWideError();
  });
  if (inputs.sources.length > MAX_SOURCES) throw new TooWideError();
  return inputs;
}

/** Only the files that stand in the folder itself. */
async function findAtTop(settings: Settings): Promise<Inputs> {
  const inputs = await findInputs({ ...settings, exclude: ["*/"] });
  return { ...inputs, sources: inputs.sources.slice(0, MAX_SOURCES) };
}

/** A folder without sources is no error here. */
function orNoInputs(search: Promise<Inputs>): Promise<Inputs | undefined> {
  return search.catch((error: unknown) => {
    if (error instanceof UsageError) return undefined;
    throw error;
  });
}
