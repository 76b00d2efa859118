// The projects of the workspace, found as a build finds them, and watched.
import { basename, dirname, relative, resolve } from "node:path";
import type { KnownFinding } from "../../checks/baseline.js";
import { isBuiltInMarkup, loadMarkup } from "../../extractor/markup/index.js";
import type { Markup } from "../../extractor/markup/markup.js";
import { withoutGuideExtension } from "../../extractor/guides/formats.js";
import { pageFile } from "../../model/urls.js";
import { findSources } from "../../help/shell/project-topics.js";
import { knownFindings } from "../../project/baseline.js";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../../project/options/settings.js";
import type { OptionValues } from "../../project/options/table.js";
import type { InputFile, Inputs } from "../../project/finding/inputs.js";
import { markupNamed } from "../../project/extraction/markup.js";
import { newlispSourcesOf } from "../../project/extraction/languages.js";
import { realPath } from "../../project/paths.js";
import { Watcher } from "../../project/watching/watcher.js";
import { causeOf } from "../../project/wording.js";

export type Flags = Pick<OptionValues, "load" | "cache">;

export interface OpenProject {
  /** Of the sources, only those in newLISP. */
  inputs: Inputs;
  settings: Settings;
  /** The root by way of the workspace's folder, which may be a link. An editor would open a file twice otherwise. */
  rootAsNamed: string;
  /** By their paths, with links followed. */
  sources: ReadonlyMap<string, InputFile>;
  /** The site's files that no source makes, which links may lead to. */
  otherPages: readonly string[];
  /** The markup for the main thread, which must not wait for pandoc. */
  quickMarkup?: Markup;
  baseline?: readonly KnownFinding[];
}

export interface ProjectListener {
  /** Told at the start, and whenever files may have come or gone. */
  found(project: OpenProject): void;
  changed(paths: string[]): void;
  complain(message: string): void;
}

/** Every document counts as newLISP, and its author wants help on all names, also on those that the site leaves out. */
const FOR_EDITING: Partial<Settings> = {
  dialect: "newlisp",
  includeContext: undefined,
  excludeContext: undefined,
  externalOnly: undefined,
  manual: undefined,
};

/** The project of a file that is in none. */
export function looseProject(folder: string, flags: Flags): OpenProject {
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
  let baseline: string | undefined;
  const find = async (): Promise<void> => {
    const searched = new Set([folder]);
    const project = await findProject(folder, flags, searched, say);
    if (signal.aborted) return;
    baseline = project.settings.baseline;
    if (baseline !== undefined) searched.add(dirname(baseline));
    for (const place of searched) watcher.watch(place);
    listener.found(project);
  };
  const keepUp = async (): Promise<void> => {
    while (!signal.aborted) {
      const changes = await watcher.changes();
      listener.changed([...changes.keys()]);
      if ([...changes].some(([path, cameOrWent]) => path === baseline || changesProject(basename(path), cameOrWent)))
        await find();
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
): Promise<OpenProject> {
  try {
    const settings = settingsOf(flags, folder);
    const { markup } = settings;
    await markupNamed(markup);
    const quick = markup === undefined ? undefined : await loadMarkup(isBuiltInMarkup(markup) ? markup : "plain");
    const project = projectOf(settings, await findSources(settings, searched, say));
    return { ...project, quickMarkup: quick?.markup, baseline: baselineOf(project, say) };
  } catch (error) {
    say(causeOf(error));
    // A configuration that cannot be read may have meant to turn loading off.
    return projectOf({ ...flags, load: false, cwd: folder, inputs: [] });
  }
}

/** A project whose baseline is broken can still be edited. */
function baselineOf({ inputs, settings }: OpenProject, say: ProjectListener["complain"]): KnownFinding[] {
  try {
    return knownFindings(inputs.root, settings);
  } catch (error) {
    say(causeOf(error));
    return [];
  }
}

function projectOf(settings: Settings, found?: Inputs): OpenProject {
  const { cwd } = settings;
  const inputs = found ?? { root: realPath(cwd), folders: [], sources: [], guides: [], diagnostics: [] };
  const { root, guides } = inputs;
  const sources = newlispSourcesOf(inputs, settings);
  const asNamed = resolve(cwd, relative(realPath(cwd), root));
  return {
    inputs: { ...inputs, sources },
    settings: { ...settings, ...FOR_EDITING },
    rootAsNamed: realPath(asNamed) === root ? asNamed : root,
    sources: new Map(sources.map((source) => [realPath(resolve(root, source.file)), source])),
    otherPages: guides.map((file) => pageFile({ path: withoutGuideExtension(file) })),
  };
}
