// The work that is done off the main thread.
import { parentPort } from "node:worker_threads";
import { extractFile, type Extraction, type LoadOptions, type Markup } from "../../extractor/newlisp/index.js";
import { loadMarkup } from "../../extractor/markup/index.js";
import { documentFile, parseFile, type ParsedFile } from "../../extractor/newlisp/static.js";
import { installedHelp } from "../../help/installed.js";
import type { SourceFile } from "../../model/documentation.js";
import { loadsIn } from "./loads.js";

export interface FileJob extends SourceFile {
  markup?: string;
  /** Without this, the file is only read. */
  load?: LoadOptions;
}

/** Filling the cache of help takes seconds, and evaluates the standard modules. */
export type Job = FileJob | "installed help";

export interface Reading extends Extraction {
  /** The files that it names in `load` and `module`. */
  loads: string[];
  /** Only text that parses can be loaded. */
  parses: boolean;
}

export function readStatically(parsed: ParsedFile, markup?: Markup): Reading {
  const { forms, faults } = parsed.tree;
  return { ...documentFile(parsed, { markup }), loads: loadsIn(forms), parses: faults.length === 0 };
}

/** Answers each job with JSON, which passes between threads faster than a tree of objects. */
export function answerJobs(): void {
  parentPort!.on("message", async (job: Job) => {
    if (typeof job === "string") for (const topics of Object.values(installedHelp())) topics.listings();
    parentPort!.postMessage(JSON.stringify(typeof job === "string" ? null : await extract(job)));
  });
}

async function extract({ markup: name = "", load, ...source }: FileJob): Promise<Extraction> {
  const loaded = name === "" ? undefined : await loadMarkup(name);
  const markup = loaded?.markup;
  const result = load ? extractFile(source, { load, markup }) : readStatically(parseFile(source, {}), markup);
  result.diagnostics.push(...(loaded?.finish(source.file) ?? []));
  return result;
}
