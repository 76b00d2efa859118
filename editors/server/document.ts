// One state of one file, and what is known about it so far. An edit makes a new one.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Range } from "vscode-languageserver";
import { classesShownBy } from "../../extractor/newlisp/references/classes.js";
import type { Reference } from "../../extractor/newlisp/references/reference.js";
import { scanReferences } from "../../extractor/newlisp/references/scanner.js";
import { parseFile, type ParsedFile } from "../../extractor/newlisp/static.js";
import type { Stamps } from "../../help/cache/stamps.js";
import { overviewsOf } from "../../help/topics.js";
import { LineMap, type Span } from "../../interpreter/reader/syntax-tree.js";
import type { Entry, Page } from "../../model/documentation.js";
import { entriesOfModule } from "../../model/entries.js";
import { portablePath } from "../../project/paths.js";
import type { SavedFinding } from "./building/saved.js";
import type { BuiltFile } from "./building/worker.js";
import type { OpenProject } from "./projects.js";
import { readStatically, type FileModel, type FileReading } from "./reading.js";
import { mentionsInSource } from "./references/mentions.js";
import { occurrencesOf, type Occurrences } from "./references/occurrences.js";

/** What only a build tells. It outlasts edits, since text that is being typed seldom loads. */
interface EarlierBuild {
  page: Page | undefined;
  /** The names that reading found then. The page's other entries came of loading or inheriting. */
  read: ReadonlySet<string>;
}

/** The values of the getters that have been asked so far. */
type Computed<Name extends keyof Document> = { -readonly [Key in Name]?: Document[Key] };

export class Document {
  /** From the project's root. */
  readonly file: string;
  /** An editor has its own spelling for that of an open file. */
  uri: string;
  /** Absent for an editor's text. */
  stamps: Stamps | undefined;
  reading: FileReading | undefined;
  /** What the project's build made of this very text. */
  built: BuiltFile | undefined;
  /** The findings of the last save, with that text's lines. All states of an open file share this. */
  readonly saved: { findings: SavedFinding[]; lines: readonly string[] };
  private readonly earlier: EarlierBuild | undefined;
  private readonly earlierText: string | undefined;
  private readonly ofText: Computed<"parsed" | "lines" | "references" | "mentions" | "occurrences"> = {};
  private ofModel: Computed<"entries" | "contexts" | "classes" | "deprecated" | "loadedPaths"> = {};
  private lineMap: LineMap | undefined;

  constructor(
    /** With its links followed. */
    readonly path: string,
    /** With `\n` line ends. */
    readonly text: string,
    readonly project: OpenProject,
    earlier?: Document,
  ) {
    const { root } = project.inputs;
    this.file = project.sources.get(path)?.file ?? portablePath(root, path);
    this.uri = pathToFileURL(resolve(project.rootAsNamed, this.file)).href;
    this.earlier = earlier?.built ? earlier.asEarlierBuild() : earlier?.earlier;
    this.earlierText = earlier?.reading ? earlier.textToLoad : earlier?.earlierText;
    this.saved = earlier && !earlier.stamps ? earlier.saved : { findings: [], lines: [] };
  }

  get parsed(): ParsedFile {
    return (this.ofText.parsed ??= parseFile({ file: this.file, text: this.text }, {}));
  }

  get lines(): readonly string[] {
    return (this.ofText.lines ??= this.text.split("\n"));
  }

  /** The symbols in its code. */
  get references(): readonly Reference[] {
    return (this.ofText.references ??= scanReferences(this.parsed));
  }

  /** The names in its comments and docstrings. */
  get mentions(): readonly Reference[] {
    return (this.ofText.mentions ??= mentionsInSource(this.parsed, this.references, this.readNow().page));
  }

  get occurrences(): readonly Occurrences[] {
    return (this.ofText.occurrences ??= this.readNow().occurrences ?? occurrencesOf(this.references, this.mentions));
  }

  /** The last of an editor's texts that parsed. Undefined where a build is to read the file itself. */
  get textToLoad(): string | undefined {
    if (this.stamps) return undefined;
    return this.readNow().parses ? this.text : this.earlierText;
  }

  get model(): FileModel | undefined {
    return this.built ?? this.reading;
  }

  get page(): Page | undefined {
    return this.model?.page;
  }

  /** By name and by alias, with an overview for each context. Empty until the file has been read. */
  get entries(): ReadonlyMap<string, Entry> {
    if (this.ofModel.entries) return this.ofModel.entries;
    const own = this.built || !this.earlier ? entriesIn(this.page) : withEarlier(entriesIn(this.page), this.earlier);
    const all = [...this.overviews().filter(({ kind }) => kind === "context"), ...own];
    const aliases = all.flatMap((entry) => (entry.aliases ?? []).map((alias) => [alias, entry] as const));
    return (this.ofModel.entries = new Map([...aliases, ...all.map((entry) => [entry.name, entry] as const)]));
  }

  /** Those that its entries are in. */
  get contexts(): ReadonlySet<string> {
    return (this.ofModel.contexts ??= new Set(entriesIn(this.page).flatMap(({ context }) => context ?? [])));
  }

  get classes(): ReadonlySet<string> {
    return (this.ofModel.classes ??= classesShownBy(this.entries.values()));
  }

  /** The names of its deprecated entries. */
  get deprecated(): readonly string[] {
    return (this.ofModel.deprecated ??= [...this.entries].flatMap(([name, { flags }]) =>
      flags.includes("deprecated") ? name : [],
    ));
  }

  /** For each file that it loads, where that may be. A build also tells of those whose names are computed. */
  get loadedPaths(): readonly string[][] {
    return (this.ofModel.loadedPaths ??= [
      ...(this.reading?.loads ?? []).map((written) => this.placesOf(written)),
      ...this.pathsOf("loads").map((path) => [path]),
    ]);
  }

  /** The files that a build loads before it. */
  get neededPaths(): string[] {
    return this.pathsOf("needs");
  }

  overviews(): Entry[] {
    const { page } = this;
    return page?.modules.flatMap((module) => overviewsOf(module, entriesOfModule(module), page)) ?? [];
  }

  rangeOf({ start, end }: Span): Range {
    return rangeIn((this.lineMap ??= this.ofText.parsed?.lines ?? new LineMap(this.text)), { start, end });
  }

  /** Reads it on this thread, unless that has been done. */
  readNow(): FileReading {
    if (!this.reading) this.takeReading(readStatically(this.parsed, this.project.quickMarkup));
    return this.reading!;
  }

  takeReading(reading: FileReading): void {
    this.reading = this.placed(reading);
    this.ofModel = {};
  }

  takeBuilt(built: BuiltFile): void {
    if (!this.stamps && this.textToLoad !== this.text) return;
    this.built = this.placed(built);
    this.ofModel = {};
  }

  takeSavedFindings(findings: SavedFinding[]): void {
    Object.assign(this.saved, { findings, lines: this.lines });
  }

  /** Where a path that it loads may lead: as in the sandbox, from its own folder and then from each up to the root. */
  placesOf(written: string): string[] {
    const { root } = this.project.inputs;
    const folders = [dirname(this.path)];
    while (folders.at(-1)!.startsWith(root) && folders.at(-1) !== root) folders.push(dirname(folders.at(-1)!));
    return [...new Set([...folders, root].map((folder) => resolve(folder, written)))];
  }

  private pathsOf(field: "loads" | "needs"): string[] {
    return (this.built ?? this.earlier)?.page?.[field]?.map((file) => resolve(this.project.inputs.root, file)) ?? [];
  }

  private asEarlierBuild(): EarlierBuild {
    return { page: this.page, read: new Set(entriesIn(this.readNow().page).map(({ name }) => name)) };
  }

  private placed<Model extends FileModel>(model: Model): Model {
    const { page } = model;
    const path = this.project.sources.get(this.path)?.path;
    return { ...model, page: page && { ...page, source: this.text, path: path ?? page.path } };
  }
}

export function rangeIn(lines: LineMap, { start, end }: Span): Range {
  const [from, to] = [start, end].map((offset) => {
    const { line, column } = lines.positionAt(offset);
    return { line: line - 1, character: column - 1 };
  });
  return { start: from!, end: to! };
}

function entriesIn(page: Page | undefined): Entry[] {
  return page?.modules.flatMap(entriesOfModule) ?? [];
}

function withEarlier(entries: Entry[], { page, read }: EarlierBuild): Entry[] {
  const before = new Map(entriesIn(page).map((entry) => [entry.name, entry]));
  const related = entries.map((entry) => {
    const old = before.get(entry.name);
    if (!old) return entry;
    const { aliases, parent, subclasses, overrides, usedBy } = old;
    // An override without text has its parent's.
    const described = overrides && !entry.documented ? { ...old, source: entry.source } : entry;
    return { ...described, aliases, parent, subclasses, overrides, usedBy };
  });
  return [...[...before.values()].filter(({ name }) => !read.has(name)), ...related];
}
