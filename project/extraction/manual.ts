// newLISP's manual, or a document like it, as a part of a project.
import { basename } from "node:path";
import { type Diagnostic, UsageError } from "../../model/diagnostics.js";
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import { shownPath } from "../paths.js";
import { readNamedFile } from "../reading.js";

export interface ExtractedManual {
  page: Page;
  diagnostics: Diagnostic[];
}

export async function extractManual(path: string, cache: ExtractionCache): Promise<ExtractedManual> {
  const { page, diagnostics } = await cache.through("manual", basename(path), [path], async () => {
    const { readManual } = await import("../../manual/index.js");
    const { document: _, ...manual } = readManual(readNamedFile(path), basename(path));
    return manual;
  });
  return { page, diagnostics: diagnostics.map((found) => ({ ...found, file: path })) };
}

export function requireEntries(page: Page, path: string): void {
  if (entriesOfPage(page).length > 0) return;
  throw new UsageError(`${shownPath(path)} has no function entries to list. Is it a newLISP manual?`);
}
