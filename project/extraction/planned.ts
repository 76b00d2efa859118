// Extracts newLISP files by their plan. They share the states of one interpreter, so this is done on one thread.
import { hash } from "node:crypto";
import { resolve } from "node:path";
import type { LoadOptions } from "../../extractor/newlisp/index.js";
import type { Plan } from "../../extractor/newlisp/program/plan.js";
import { loadOrder } from "../../interpreter/load-order.js";
import type { ExtractionCache, CacheSlot } from "../cache/extraction-cache.js";
import { StoredPage } from "../cache/stored-page.js";
import type { InputFile } from "../finding/inputs.js";
import type { Progress } from "../progress.js";
import { markupNamed } from "./markup.js";
import type { ExtractedModule, Surveyed } from "./modules.js";
import type { PlannedExtractor } from "./planned-extractor.js";

export interface PlannedWork {
  root: string;
  plan: Plan;
  files: ReadonlyMap<string, Surveyed & { source: InputFile }>;
  load?: LoadOptions;
  markup?: string;
}

/** By file. Only a file that has changed is extracted anew, with those that need it or have read it. */
export async function extractByPlan(
  work: PlannedWork,
  cache: ExtractionCache,
  progress: Progress,
): Promise<Map<string, ExtractedModule>> {
  const { plan, files, load } = work;
  const keys = new Keys(work, cache);
  const extractions = new Map<string, ExtractedModule>();
  const made: [CacheSlot<ExtractedModule>, ExtractedModule][] = [];
  let extractor: PlannedExtractor | undefined;
  const preload = load?.setup?.preload.map(({ file }) => file) ?? [];
  for (const file of new Set([...preload.filter((each) => files.has(each)), ...plan.files.keys()])) {
    const { source, extraction: early, page, outerUses, filesRead = [] } = files.get(file)!;
    const { needs, ...rest } = plan.files.get(file)!;
    if (early && !(load && needs) && Object.keys(rest).length === 0) {
      extractions.set(file, { extraction: early, page, outerUses });
      keys.noteReads(file, filesRead);
      continue;
    }
    const slot = cache.slot(`extractModule ${file}`, keys.of(file), [], StoredPage.codec<ExtractedModule>());
    let module = slot.get();
    if (!module) {
      progress("Loading file", extractions.size + 1, plan.files.size);
      // A build from the cache needs no interpreter.
      extractor ??= new (await import("./planned-extractor.js")).PlannedExtractor(work, await markupNamed(work.markup));
      made.push([slot, (module = extractor.extract(source))]);
    }
    extractions.set(file, module);
    keys.noteReads(file, module.extraction.filesRead);
  }
  // A markup may fill its prose in only now.
  const [, first] = made[0] ?? [];
  first?.extraction.diagnostics.push(...(extractor!.markup?.finish(first.page?.whole().file ?? ".") ?? []));
  for (const [slot, module] of made) slot.set(module, module.extraction.filesRead);
  return extractions;
}

/** A file's key holds those of its needs in short, so that it does not grow with the chain behind it. */
class Keys {
  /** Of each file's text and those of all that it needs. */
  private readonly texts = new Map<string, string>();
  /** Of all else that was read up to the end of each file. */
  private readonly reads = new Map<string, string>();
  private readonly preload: string[];
  private readonly options: string;

  constructor(
    private readonly work: PlannedWork,
    private readonly cache: ExtractionCache,
  ) {
    const { load, markup } = work;
    this.preload = load?.setup?.preload.map(({ file }) => file) ?? [];
    this.options = digest([load && { ...load, root: undefined }, markup]);
  }

  of(file: string): unknown {
    const { bytes: _, ...names } = this.work.files.get(file)!.source;
    return [names, this.work.plan.files.get(file), this.options, this.textsOf(file), this.readsBefore(file)];
  }

  noteReads(file: string, paths: readonly string[]): void {
    if (this.work.plan.bases.has(file) || this.preload.includes(file))
      this.reads.set(file, digest([this.readsBefore(file), this.cache.fingerprints.dependenciesOn(paths)]));
  }

  private needsOf(file: string): readonly string[] {
    return (this.work.load && this.work.plan.files.get(file)!.needs) ?? [];
  }

  private readsBefore(file: string): string | undefined {
    const base = this.needsOf(file)[0] ?? (this.preload.includes(file) ? undefined : this.preload[0]);
    return base && this.reads.get(base);
  }

  private textsOf(file: string): string {
    const { root, files } = this.work;
    for (const each of loadOrder(
      [file],
      (need) => this.needsOf(need),
      (need) => this.texts.has(need),
    )) {
      const { bytes } = files.get(each)!.source;
      const own = bytes ? hash("sha1", bytes) : this.cache.fingerprints.of(resolve(root, each));
      this.texts.set(each, digest([each, own, this.needsOf(each).map((need) => this.texts.get(need))]));
    }
    return this.texts.get(file)!;
  }
}

function digest(value: unknown): string {
  return hash("sha1", JSON.stringify(value), "base64");
}
