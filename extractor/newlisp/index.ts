// Turns a newLISP file into a page of the doc model. static.ts does the same without the interpreter.
import type { SourceFile } from "../../model/documentation.js";
import { loadFile } from "./loading/load-file.js";
import type { Extraction, ExtractOptions } from "./options.js";
import { documentFile, parseFile } from "./static.js";

export { filterPage, type Filters } from "../filters.js";
export { entryOfSymbol } from "./loading/live.js";
export { createLoader } from "./loading/load-file.js";
export type { Markup } from "../markup/markup.js";
export type { Extraction, ExtractOptions, LoadOptions } from "./options.js";

export function extractFile(source: SourceFile, options: ExtractOptions = {}): Extraction {
  const parsed = parseFile(source, options);
  const { forms, faults } = parsed.tree;
  if (!options.load || options.language === "autolisp" || faults.length > 0 || forms.length === 0) {
    return documentFile(parsed, options);
  }
  const loaded = loadFile(parsed, options.load);
  return { ...documentFile(loaded.parsed, options, loaded.diagnostics), filesRead: loaded.filesRead };
}
