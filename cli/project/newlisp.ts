// The newLISP part of a project.
import { resolve } from "node:path";
import type { Extraction } from "../../extractor/index.js";
import type { Settings } from "../options/settings.js";
import type { Progress } from "../terminal.js";
import type { Source } from "./finding.js";
import type { Memory } from "./memory.js";
import { claims, extractModule, markupNamed, type ModuleJob } from "./modules.js";

/** A thread must start and warm up, which pays only for about this many files. */
const FILES_PER_THREAD = 100;
const MARKUPS_WITHOUT_PANDOC = [undefined, "newlispdoc", "plain", "markdown"];

/** One extraction a source, in their order. Only those that `memory` lacks are made anew. */
export async function extractNewlisp(
  root: string,
  sources: Source[],
  settings: Settings,
  memory: Memory,
  progress: Progress,
): Promise<Extraction[]> {
  const keyOf = ({ file }: Source): string => `module ${file}`;
  const { stepsPerForm, stepsPerFile, trust, markup } = settings;
  const load = settings.load === false ? undefined : { root, stepsPerForm, stepsPerFile, trust };
  const job = { root, sources: sources.filter((source) => !memory.recall(keyOf(source))), options: { load }, markup };
  (await runJob(job, progress)).forEach((extraction, index) => {
    const source = job.sources[index]!;
    memory.keep(keyOf(source), extraction, [resolve(root, source.file), ...extraction.filesRead]);
  });
  return sources.map((source) => memory.recall<Extraction>(keyOf(source))!);
}

async function runJob(job: ModuleJob, progress: Progress): Promise<Extraction[]> {
  const total = job.sources.length;
  const markup = await markupNamed(job.markup);
  const counter = new Int32Array(new SharedArrayBuffer(4));
  const results = new Array<Extraction | undefined>(total).fill(undefined);
  // Trusted code has effects, whose order matters; and pandoc takes all passages in one batch.
  const isShareable = !job.options.load?.trust && MARKUPS_WITHOUT_PANDOC.includes(job.markup);
  const threads = isShareable ? Math.floor(total / FILES_PER_THREAD) : 1;
  const others = threads > 1 && (await import("./threads.js")).extractInThreads(job, counter, threads, results);
  for (const index of claims(counter, total)) {
    progress("Reading file", index + 1, total);
    results[index] = extractModule(job, index, markup);
  }
  await others;
  const extractions = results.map((extraction, index) => extraction ?? extractModule(job, index, markup));
  extractions[0]?.diagnostics.push(...(markup?.finish(job.sources[0]!.file) ?? []));
  return extractions;
}
