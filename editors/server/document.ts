// One state of one file, and what is known about it so far. An edit makes a new one.
import { dirname, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Extraction, Markup } from "../../extractor/newlisp/index.js";
import { parseFile, type ParsedFile } from "../../extractor/newlisp/static.js";
import type { Stamps } from "../../help/cache/stamps.js";
import { overviewsOf } from "../../help/topics.js";
import type { Entry, Page } from "../../model/documentation.js";
import { entriesOfModule } from "../../model/entries.js";
import { readStatically, type FileJob, type Reading } from "./jobs.js";
import type { Project } from "./projects.js";

export interface OpenProject extends Project {
  /** The markup for the main thread, which must not wait for pandoc. */
  quickMarkup?: Markup;
}

export class Document {
  /** An editor has its own spelling for that of an open file. */
  uri: string;
  /** Absent for an editor's text. */
  stamps: Stamps | undefined;
  reading: Reading | undefined;
  /** What loading made of it, which holds all that reading did. */
  loaded: Extraction | undefined;
  private parsedFile: ParsedFile | undefined;
  private splitText: string[] | undefined;
  private usedContexts: Set<string> | undefined;
  private named: Map<string, Entry> | undefined;
  /** What only loading tells. It outlasts edits, since text that is being typed seldom loads. */
  private generated: Entry[];

  constructor(
    readonly path: string,
    /** With `\n` line ends. */
    readonly text: string,
    readonly project: OpenProject,
    earlier?: Document,
  ) {
    this.uri = pathToFileURL(path).href;
    this.generated = earlier?.generated ?? [];
  }

  get job(): FileJob {
    const { root, settings } = this.project;
    return { file: relative(root, this.path).replaceAll(sep, "/"), text: this.text, markup: settings.markup };
  }

  get parsed(): ParsedFile {
    return (this.parsedFile ??= parseFile(this.job, {}));
  }

  get lines(): readonly string[] {
    return (this.splitText ??= this.text.split("\n"));
  }

  get extraction(): Extraction | undefined {
    return this.loaded ?? this.reading;
  }

  get page(): Page | undefined {
    return this.extraction?.page;
  }

  /** By name, with an overview for each context. Empty until the file has been read. */
  get entries(): ReadonlyMap<string, Entry> {
    if (this.named) return this.named;
    const contexts = this.overviews().filter(({ kind }) => kind === "context");
    const all = [...contexts, ...this.generated, ...entriesIn(this.page)];
    return (this.named = new Map(all.map((entry) => [entry.name, entry])));
  }

  /** Those that its entries are in. */
  get contexts(): ReadonlySet<string> {
    return (this.usedContexts ??= new Set(entriesIn(this.page).flatMap(({ context }) => context ?? [])));
  }

  overviews(): Entry[] {
    const { page } = this;
    return page?.modules.flatMap((module) => overviewsOf(module, entriesOfModule(module), page)) ?? [];
  }

  /** Reads it on this thread, unless that has been done. */
  readNow(): Reading {
    if (!this.reading) this.takeReading(readStatically(this.parsed, this.project.quickMarkup));
    return this.reading!;
  }

  takeReading(reading: Reading): void {
    this.reading = this.placed(reading);
    this.named = this.usedContexts = undefined;
  }

  takeLoaded(loaded: Extraction): void {
    const read = new Set(entriesIn(this.reading?.page).map(({ name }) => name));
    this.generated = entriesIn(loaded.page).filter(({ name }) => !read.has(name));
    this.loaded = this.placed(loaded);
    this.named = this.usedContexts = undefined;
  }

  /** Where a path that it loads may lead: as in the sandbox, from its own folder and then from the root. */
  placesOf(written: string): string[] {
    return [dirname(this.path), this.project.root].map((folder) => resolve(folder, written));
  }

  private placed<Result extends Extraction>(result: Result): Result {
    const { page } = result;
    return {
      ...result,
      page: page && { ...page, source: this.text, path: this.project.sources.get(this.path) ?? page.path },
    };
  }
}

function entriesIn(page: Page | undefined): Entry[] {
  return page?.modules.flatMap(entriesOfModule) ?? [];
}
