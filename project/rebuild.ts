// A build whose caller needs no model, and which therefore does only what has changed since the last one.
import { randomUUID } from "node:crypto";
import { dirname, isAbsolute } from "node:path";
import type { Stages } from "./build.js";
import { type BuildRecord, plannedFilesOf, recording } from "./cache/build-record.js";
import { type CacheSlot, type ExtractionCache, LostResultError } from "./cache/extraction-cache.js";
import { FolderState } from "./cache/folder-state.js";
import { openCache } from "./cache/opening.js";
import { PageCache } from "./cache/page-cache.js";
import type { AbridgedProject, ExtractedProject } from "./extraction/project.js";
import { findInputs, type Inputs } from "./finding/inputs.js";
import { repositoryNameOf, sourceRootOf } from "./forge.js";
import type { Settings } from "./options/settings.js";
import { type Destination, destinationOf } from "./output/destination.js";
import type { Formatter } from "./output/emitting.js";
import { type PlannedFile, plannedFiles } from "./output/planned-file.js";
import { type BuildResult, wantedDiagnostics, writeFiles } from "./output/publishing.js";
import { isInside, realPath } from "./paths.js";
import { contentsOf } from "./summary.js";

export interface BuildSummary extends Pick<BuildResult, "root" | "diagnostics" | "destination" | "written"> {
  /** What the model holds, in words. */
  contents: string;
}

export interface RebuildStages extends Omit<Stages, "transform" | "emitter" | "render" | "cache" | "state"> {
  /** Runs when it is clear that there is work to do. */
  beforeWork?(): void;
}

export async function rebuild(settings: Settings, stages: RebuildStages): Promise<BuildSummary> {
  const destination = destinationOf(settings);
  const inputs = await (stages.find ?? findInputs)(settings);
  const earlier = new EarlierBuild(inputs, settings, destination, stages);
  // Tags are no files whose content could be compared. What is extracted and rendered of them is still cached.
  const repeated = settings.versions === undefined && earlier.repeat();
  if (repeated) return repeated;
  // Other output, and the comparison of versions, needs every page in full.
  const isSite = (settings.format ?? "html") === "html" && destination.kind === "folder" && !settings.versions;
  try {
    earlier.cache.defersTails = isSite;
    return await buildAnew(inputs, settings, stages, earlier, isSite);
  } catch (error) {
    if (!(error instanceof LostResultError)) throw error;
    return buildAnew(inputs, settings, stages, new EarlierBuild(inputs, settings, destination, stages), isSite);
  }
}

async function buildAnew(
  inputs: Inputs,
  settings: Settings,
  stages: RebuildStages,
  earlier: EarlierBuild,
  abridges: boolean,
): Promise<BuildSummary> {
  // A build that has nothing to do need not load these.
  const { build } = await import("./build.js");
  const { extractAbridged, extractInputs } = await import("./extraction/project.js");
  stages.beforeWork?.();
  const { cache, state } = earlier;
  const { extract = abridges ? extractAbridged : extractInputs } = stages;
  const render: Stages["render"] = (project, formatter) => earlier.render(project, formatter);
  const result = await build(settings, { ...stages, cache, state, extract, render, find: async () => inputs });
  state?.save(earlier.id);
  return { ...result, contents: contentsOf(result.documentation) };
}

/** What the cache knows of this build and of its output folder. */
class EarlierBuild {
  readonly cache: ExtractionCache;
  readonly state?: FolderState;
  /** Of the record that this build makes. */
  readonly id = randomUUID();
  private readonly optionsKey: string;
  private readonly record: CacheSlot<BuildRecord>;

  constructor(
    { root, sources, ...inputs }: Inputs,
    private readonly settings: Settings,
    private readonly destination: Destination,
    private readonly stages: RebuildStages,
  ) {
    this.cache = openCache(root, settings);
    if (destination.kind === "folder") this.state = new FolderState(realPath(destination.path), this.cache.store);
    const portable = (key: unknown): string => JSON.stringify(key).replaceAll(JSON.stringify(root).slice(1, -1), "\0");
    const { cwd: _cwd, cache: _cache, output, ...options } = settings;
    // Where the output goes matters to a docset's name, and to a style sheet or script that lies there.
    const place = (settings.format === "docset" || (settings.css ?? settings.js)) && output;
    this.optionsKey = portable([options, destination.kind, place, stages.owner]);
    const names = sources.map(({ bytes: _, ...source }) => source);
    const key = [this.optionsKey, portable([inputs, names]), sourceRootOf(root, settings), repositoryNameOf(root)];
    const fetched = sources.flatMap(({ bytes }) => bytes ?? []);
    this.record = this.cache.slot("build", key, fetched);
  }

  /** Writes the same output again, if no input has changed and each file is at hand. */
  repeat(): BuildSummary | undefined {
    const { cache, state, settings, destination } = this;
    const known = this.record.get();
    if (!known) return undefined;
    const { root } = cache;
    const { id, contents } = known;
    if (state?.wasLastWrittenBy(id) && known.files.every(({ path, digest }) => state.holds(path, digest))) {
      const diagnostics = wantedDiagnostics(known.diagnostics, settings);
      return { root, destination, contents, diagnostics, written: known.files.length };
    }
    const files = plannedFilesOf(known, cache.store);
    const isAtHand = ({ path, digest, content }: PlannedFile): boolean =>
      content !== undefined || state?.holds(path, digest) === true;
    if (!files.every(isAtHand)) return undefined;
    const origin = { ...known, root, files: known.inputs.map((path) => cache.fingerprints.absolute(path)) };
    const written = writeFiles(files, settings.format ?? "html", origin, destination, {
      ...settings,
      ...this.stages,
      state,
    });
    state?.save(id);
    return { root, destination, contents, ...written };
  }

  /** Renders what differs from the earlier build, and records this one. */
  *render(project: ExtractedProject & Partial<AbridgedProject>, formatter: Formatter): Generator<PlannedFile> {
    const { cache, state, destination } = this;
    const { store, fingerprints } = cache;
    const assets = assetsOf(formatter, this.settings);
    const key = JSON.stringify(["pages", destination.path, this.optionsKey, fingerprints.dependenciesOn(assets)]);
    const pages = store && state && formatter.format === "html" ? new PageCache(store, state, key) : undefined;
    const record: BuildRecord = {
      id: this.id,
      contents: contentsOf(project.documentation),
      inputs: [...project.files, ...formatter.files].map((path) => fingerprints.relative(path)),
      diagnostics: project.diagnostics.map((found) => ({ ...found, file: fingerprints.relative(found.file) })),
      files: [],
    };
    const rendered = formatter.render(project, { cache: pages, lazyPages: project.lazyPages });
    yield* recording(pages ? pages.files(rendered) : plannedFiles(rendered), record, store);
    this.record.set(record, [...cache.files(), ...assets]);
  }
}

/** The files that options name, and the folders in which a new template or picture would count too. */
function assetsOf({ files }: Formatter, { theme = "", templates = "" }: Settings): string[] {
  const tops = [theme, templates].filter((folder) => isAbsolute(folder));
  return [...files, ...tops, ...files.filter((file) => tops.some((top) => isInside(top, file))).map(dirname)];
}
