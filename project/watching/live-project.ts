// A project that is kept up to date: after a change, only the files that it touches are extracted again.
import { basename, dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { CONFIGURATION_FILE, type Settings, settingsOf } from "../options/settings.js";
import type { OptionValues } from "../options/table.js";
import { type Formatter, formatterFor } from "../output/emitting.js";
import { isInside, statusOf } from "../paths.js";
import { findInputs, type Inputs } from "../finding/inputs.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import { openCache } from "../cache/opening.js";
import { extractInputs } from "../extraction/project.js";
import type { Progress } from "../progress.js";
import { LastGoodPages, type Shown } from "./last-good-pages.js";
import type { Changes } from "./watcher.js";

export interface Build extends Shown {
  settings: Settings;
  formatter: Formatter;
  inputs: Inputs;
  cache: ExtractionCache;
}

export class LiveProject {
  // A change drops what it makes stale, and `build` makes what is missing. So a failed build can be tried again.
  private settings?: Settings;
  private formatter?: Formatter;
  private inputs?: Inputs;
  private cache?: ExtractionCache;
  private readonly lastGood = new LastGoodPages();
  /** Asked once, since the folder may be deleted. */
  private readonly cwd = process.cwd();

  /** `watch` is told of each folder that matters, as soon as that is known. */
  constructor(
    private readonly options: OptionValues,
    private readonly watch: (folder: string) => void,
  ) {}

  async build(progress?: Progress): Promise<Build> {
    const settings = (this.settings ??= settingsOf({ ...this.options, format: "html" }, this.cwd));
    const formatter = (this.formatter ??= await formatterFor(settings, { kind: "folder" }));
    const inputs = (this.inputs ??= await findInputs(settings, this.watch));
    if (this.cache?.root !== inputs.root) this.cache = openCache(inputs.root, settings);
    const project = await extractInputs(inputs, settings, { cache: this.cache, progress });
    for (const file of [this.cache.files(), formatter.files, settings.config ?? []].flat()) this.watch(dirname(file));
    return { settings, formatter, inputs, cache: this.cache, ...this.lastGood.shownFor(project) };
  }

  /** Takes note of `changes`. Returns whether they call for a new build. */
  async absorb(changes: Changes): Promise<boolean> {
    const { settings } = this;
    if (!settings || [...changes.keys()].some((path) => mayChange(settings, path))) {
      this.settings = this.formatter = this.inputs = this.cache = undefined;
      return true;
    }
    let isStale = false;
    let mayHaveOtherFiles = false;
    for (const [path, cameOrWent] of changes) {
      const wasRead = this.cache?.forget(path, cameOrWent) ?? false;
      const wasSaved =
        this.inputs?.sources.some(({ file }) => resolve(this.inputs!.root, file) === path) && statusOf(path)?.isFile();
      isStale ||= wasRead;
      mayHaveOtherFiles ||= (cameOrWent && !wasSaved) || basename(path) === ".gitignore";
      if (this.affectsLook(path, settings)) this.formatter = undefined;
    }
    if (mayHaveOtherFiles && (await this.findAgain(settings))) return true;
    return isStale || !this.formatter || !this.inputs;
  }

  private affectsLook(path: string, { theme, templates }: Settings): boolean {
    const isInFolder = [theme, templates].some((folder) => folder !== undefined && isInside(folder, path));
    return isInFolder || (this.formatter?.files.includes(path) ?? false);
  }

  /** Returns whether the project has other files than before. */
  private async findAgain(settings: Settings): Promise<boolean> {
    const before = this.inputs;
    this.inputs = undefined;
    this.inputs = await findInputs(settings, this.watch);
    return !isDeepStrictEqual(before, this.inputs);
  }
}

/** An input folder that is made again may bring another configuration. */
function mayChange({ config, inputs }: Settings, path: string): boolean {
  if (path === config || basename(path) === CONFIGURATION_FILE) return true;
  return inputs.some((input) => isInside(path, input)) && statusOf(path)?.isDirectory() === true;
}
