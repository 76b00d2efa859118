// From a project's files to its pages.
import type { SourceFile } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { languageOf, type LispOptions, type Lisps } from "./index.js";

export function readProject(files: SourceFile[], { dialect }: LispOptions): Lisps {
  const pages = files.map(({ file, text }) => ({
    kind: "module" as const,
    path: file,
    file,
    language: languageOf(file, dialect),
    modules: [createModule({ name: file })],
    source: text,
  }));
  return { pages, project: { facts: [] }, diagnostics: [] };
}
