// Extraction that evaluates nothing, and so imports no interpreter.
import type { SourceFile } from "../model/documentation.js";
import { createModule } from "../model/entries.js";
import type { Extraction, StaticOptions } from "./options.js";

export function extractStatic({ file, text }: SourceFile, { language = "newlisp" }: StaticOptions = {}): Extraction {
  const modules = [createModule({ name: file })];
  const page = { kind: "module" as const, path: file, file, language, modules, source: text };
  return { page, collections: [], diagnostics: [], filesRead: [] };
}
