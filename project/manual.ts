// Converts newLISP's manual, or a document like it: a build whose one input is that document.
import { basename, dirname } from "node:path";
import { type Documentation, MODEL_FORMAT } from "../model/documentation.js";
import { extractManual, requireEntries } from "./extraction/manual.js";
import type { Settings } from "./options/settings.js";
import { readNamedFile } from "./reading.js";
import { type BuildSummary, rebuild, type RebuildStages } from "./rebuild.js";

/** These hold nothing but entries. */
const INDEX_FORMATS: readonly string[] = ["index", "sexp", "quickref"];

export async function convertManual(path: string, given: Settings, stages: RebuildStages): Promise<BuildSummary> {
  const settings = { ...given, inputs: [], manual: path };
  const [root, name] = [dirname(path), basename(path)];
  return rebuild(settings, {
    ...stages,
    owner: name,
    find: async () => ({ root, folders: [], sources: [], guides: [], diagnostics: [] }),
    sourceDocument: async () => (await import("../manual/index.js")).readManual(readNamedFile(path), name).document,
    extract: async (_inputs, _settings, { cache }) => {
      const { page, diagnostics } = await extractManual(path, cache!);
      if (INDEX_FORMATS.includes(settings.format ?? "")) requireEntries(page, path);
      const project = { title: settings.title ?? page.modules[0]!.name, facts: [] };
      const documentation: Documentation = { format: MODEL_FORMAT, project, pages: [page], collections: [] };
      return { root, documentation, images: [], diagnostics, files: [path] };
    },
  });
}
