// Reads a project's files. One that cannot be read costs a warning, and the others are still documented.
import { resolve } from "node:path";
import { filterPage, type Filters } from "../../extractor/filters.js";
import { readableText } from "../../model/decoding.js";
import { type Report, warning } from "../../model/diagnostics.js";
import type { Page, SourceFile } from "../../model/documentation.js";
import type { OptionValues } from "../options/table.js";
import { readBytes, TooLargeError } from "../reading.js";
import { causeOf } from "../wording.js";
import type { InputFile } from "../finding/inputs.js";

export function readProjectFile(root: string, file: string, report: Report): Uint8Array | undefined {
  try {
    return readBytes(resolve(root, file));
  } catch (error) {
    const code = error instanceof TooLargeError ? "file-too-large" : "unreadable-file";
    report(warning(code, `this file is left out: ${causeOf(error)}`, { file }));
    return undefined;
  }
}

export function readSource(root: string, { file, bytes: given }: InputFile, report: Report): SourceFile | undefined {
  const bytes = given ?? readProjectFile(root, file, report);
  if (!bytes) return undefined;
  const text = readableText(bytes, file, report);
  if (text !== undefined) return { file, text };
  report(warning("binary-file", "this file is left out: it is binary, not source code", { file }));
  return undefined;
}

export function filtersOf({ includeContext, excludeContext, externalOnly }: OptionValues): Filters {
  return { includeContexts: includeContext, excludeContexts: excludeContext, externalOnly };
}

/** Gives a page its name in the output, and applies the filters. */
export function placePage(page: Page, { path, download }: InputFile, filters: Filters): Page {
  return filterPage({ ...page, path, download }, filters);
}
