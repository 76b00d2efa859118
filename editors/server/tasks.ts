// The work that is done off the main thread.
import { scanReferences } from "../../extractor/newlisp/references/scanner.js";
import { parseFile } from "../../extractor/newlisp/static.js";
import { installedHelp } from "../../help/installed.js";
import type { SourceFile } from "../../model/documentation.js";
import { markupNamed } from "../../project/extraction/markup.js";
import { buildProject } from "./building/worker.js";
import { readStatically, type FileReading } from "./reading.js";
import { mentionsInSource } from "./references/mentions.js";
import { occurrencesOf } from "./references/occurrences.js";

export const TASKS = { readFile, buildProject, cacheInstalledHelp };

async function readFile({ markup: name, ...source }: SourceFile & { markup?: string }): Promise<FileReading> {
  const markup = await markupNamed(name);
  const parsed = parseFile(source, {});
  const { page, ...reading } = readStatically(parsed, markup?.markup);
  reading.diagnostics.push(...(markup?.finish(source.file) ?? []));
  const references = scanReferences(parsed);
  const occurrences = occurrencesOf(references, mentionsInSource(parsed, references, page));
  return { ...reading, page: page && { ...page, source: undefined }, occurrences };
}

/** This takes seconds, and evaluates the standard modules. */
function cacheInstalledHelp(_: null): void {
  for (const topics of Object.values(installedHelp())) topics.listings();
}
