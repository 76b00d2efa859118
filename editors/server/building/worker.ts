// Extracts a whole project as a build does, with the editor's texts in the place of their files. It runs on a worker,
// which keeps the cache, and so extracts only what has changed.
import { hash } from "node:crypto";
import type { Diagnostic } from "../../../model/diagnostics.js";
import type { Page } from "../../../model/documentation.js";
import { remembered } from "../../../model/remembered.js";
import type { ExtractionCache } from "../../../project/cache/extraction-cache.js";
import { openCache } from "../../../project/cache/opening.js";
import { extractInputs, type ExtractedProject } from "../../../project/extraction/project.js";
import type { Inputs } from "../../../project/finding/inputs.js";
import type { Settings } from "../../../project/options/settings.js";
import type { FileModel } from "../reading.js";
import { savedFindings, type SavedFinding } from "./saved.js";

export interface BuildJob {
  inputs: Inputs;
  settings: Settings;
  /** The paths that have changed on disk since the last job. */
  changed: string[];
  /** By file, the digests of what the main thread has, which is then not sent again. */
  known: Record<string, string | undefined>;
  /** A file that has been saved, and so gets the slower checks. */
  saved?: string;
}

export interface BuiltFile extends FileModel {
  digest: string;
}

export interface WorkspaceBuild {
  files: [file: string, BuiltFile][];
  /** Of the saved file. */
  findings: SavedFinding[];
}

interface State {
  cache: ExtractionCache;
  last?: { key: string; project: ExtractedProject; files: [string, BuiltFile][] };
}

/** By the project's folder. */
const states = new Map<string, State>();

export async function buildProject({ inputs, settings, changed, known, saved }: BuildJob): Promise<WorkspaceBuild> {
  const state = remembered(states, `${settings.cwd}\n${inputs.root}`, () => ({
    cache: openCache(inputs.root, settings),
  }));
  const isStale = changed.filter((path) => state.cache.forget(path)).length > 0;
  const sources = inputs.sources.map(({ bytes, ...names }) => [names, bytes && hash("sha1", bytes)]);
  const key = JSON.stringify([sources, inputs.folders, settings]);
  if (isStale || state.last?.key !== key) {
    const project = await extractInputs(inputs, settings, { cache: state.cache });
    state.last = { key, project, files: filesOf(project, inputs) };
  }
  const { project, files } = state.last;
  return {
    files: files.filter(([file, { digest }]) => known[file] !== digest),
    findings: saved === undefined ? [] : savedFindings(saved, project.documentation, inputs, settings),
  };
}

function filesOf({ documentation, diagnostics }: ExtractedProject, { sources }: Inputs): [string, BuiltFile][] {
  const pages = new Map(documentation.pages.map((page) => [page.file, page]));
  const byFile = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) remembered(byFile, diagnostic.file, () => []).push(diagnostic);
  return sources.map(({ file }) => {
    const page = pages.get(file);
    const model = { page: page && forEditor(page), diagnostics: byFile.get(file) ?? [] };
    return [file, { ...model, digest: hash("sha1", JSON.stringify(model)) }];
  });
}

/** The main thread has the text. It finds calls itself, and an edit that moves one should not renew other pages. */
function forEditor(page: Page): Page {
  const modules = page.modules.map((module) => ({
    ...module,
    body: module.body.map((block) =>
      "entries" in block ? { ...block, entries: block.entries.map(({ calls, ...entry }) => entry) } : block,
    ),
  }));
  return { ...page, source: undefined, modules };
}
