// Turns a newLISP file into a page of the doc model.
import type { SourceFile } from "../model/documentation.js";
import type { Extraction, ExtractOptions } from "./options.js";
import { extractStatic } from "./static.js";

export { filterPage, type Filters } from "./filters.js";
export type { Markup } from "./markup.js";
export type { Extraction, ExtractOptions, LoadOptions } from "./options.js";

export function extractFile(source: SourceFile, options: ExtractOptions = {}): Extraction {
  return extractStatic(source, options);
}
