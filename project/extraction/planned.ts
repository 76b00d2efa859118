// Extracts newLISP files by their plan. They share the states of one interpreter, so this is done on one thread.
import { hash } from "node:crypto";
import { resolve } from "node:path";
import type { LoadedMarkup } from "../../extractor/markup/index.js";
import type { Extraction, LoadOptions, LoadSession } from "../../extractor/newlisp/index.js";
import type { Plan } from "../../extractor/newlisp/program/plan.js";
import { loadOrder } from "../../interpreter/load-order.js";
import type { ExtractionCache, Slot } from "../cache/extraction-cache.js";
import type { InputFile } from "../finding/inputs.js";
import type { Progress } from "../progress.js";
import { markupNamed } from "./markup.js";
import type { Surveyed } from "./modules.js";
import { readSource } from "./sources.js";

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
): Promise<Map<string, Extraction>> {
  const { plan, files, load } = work;
  const keys = new Keys(work, cache);
  const extractions = new Map<string, Extraction>();
  const made: [Slot<Extraction>, Extraction][] = [];
  let extractor: Extractor | undefined;
  const preload = load?.setup?.preload.map(({ file }) => file) ?? [];
  for (const file of new Set([...preload, ...plan.files.keys()])) {
    const { source, extraction: early, filesRead = [] } = files.get(file)!;
    const { needs, ...rest } = plan.files.get(file)!;
    if (early && !(load && needs) && Object.keys(rest).length === 0) {
      extractions.set(file, early);
      keys.noteReads(file, filesRead);
      continue;
    }
    const slot = cache.slot<Extraction>(`extractModule ${file}`, keys.of(file), []);
    let extraction = slot.get();
    if (!extraction) {
      progress("Loading file", extractions.size + 1, plan.files.size);
      extractor ??= await Extractor.create(work);
      made.push([slot, (extraction = extractor.extract(source))]);
    }
    extractions.set(file, extraction);
    keys.noteReads(file, extraction.filesRead);
  }
  // A markup may fill its prose in only now.
  const [, first] = made[0] ?? [];
  first?.diagnostics.push(...(extractor!.markup?.finish(first.page?.file ?? ".") ?? []));
  for (const [slot, extraction] of made) slot.set(extraction, extraction.filesRead);
  return extractions;
}

/** A file's key holds those of its needs in short, so that it does not grow with the chain behind it. */
class Keys {
  /** Of each file's text and those of all that it needs. */
  private readonly texts = new Map<string, string>();
  /** Of all else that was read up to the end of each file. */
  private readonly reads = new Map<string, string>();
  private readonly bases: Set<string | undefined>;
  private readonly preload: string[];
  private readonly options: string;

  constructor(
    private readonly work: PlannedWork,
    private readonly cache: ExtractionCache,
  ) {
    const { load, markup, plan } = work;
    this.preload = load?.setup?.preload.map(({ file }) => file) ?? [];
    this.options = digest([load && { ...load, root: undefined }, markup]);
    this.bases = new Set([...this.preload, ...[...plan.files.values()].map(({ needs }) => needs?.[0])]);
  }

  of(file: string): unknown {
    const { bytes: _, ...names } = this.work.files.get(file)!.source;
    return [names, this.work.plan.files.get(file), this.options, this.textsOf(file), this.readsBefore(file)];
  }

  noteReads(file: string, paths: readonly string[]): void {
    if (this.bases.has(file))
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

/** Imported on first use, as a build from the cache needs no interpreter. */
class Extractor {
  private readonly texts = new Map<string, string>();
  private readonly session: LoadSession | undefined;

  static async create(work: PlannedWork): Promise<Extractor> {
    const [modules, { LoadSession: Session }, markup] = await Promise.all([
      import("./modules.js"),
      import("../../extractor/newlisp/index.js"),
      markupNamed(work.markup),
    ]);
    return new Extractor(work, modules.extractModule, Session, markup);
  }

  private constructor(
    private readonly work: PlannedWork,
    private readonly extractModule: typeof import("./modules.js").extractModule,
    Session: typeof LoadSession,
    readonly markup: LoadedMarkup | undefined,
  ) {
    const { load, plan } = work;
    const bases = new Set([...plan.files.values()].map(({ needs }) => needs?.[0]));
    this.session =
      load &&
      new Session(load, {
        needsOf: (file) => plan.files.get(file)?.needs,
        textOf: (file) => this.textOf(file),
        isBase: (file) => bases.has(file),
      });
  }

  extract(source: InputFile): Extraction {
    const { file } = source;
    const { load, plan } = this.work;
    const options = { load, plan: plan.files.get(file), markup: this.markup?.markup };
    return this.extractModule(source, { file, text: this.textOf(file) }, options, this.session);
  }

  /** The survey has reported what there is to say about reading it. */
  private textOf(file: string): string {
    const { root, files } = this.work;
    if (!this.texts.has(file)) this.texts.set(file, readSource(root, files.get(file)!.source, () => {})?.text ?? "");
    return this.texts.get(file)!;
  }
}
