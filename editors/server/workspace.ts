// The files that the server knows: those of its projects, those that are open, and those that these load.
//
// An open file, and what it loads, is read on the main thread when a request needs it. One thread reads the other
// files, and a second evaluates, so that a library that loops delays neither an answer nor the reading.
import { dirname, join, sep } from "node:path";
import { Worker } from "node:worker_threads";
import type { Extraction } from "../../extractor/newlisp/index.js";
import { isBuiltInMarkup, loadMarkup } from "../../extractor/markup/index.js";
import { stampsOf, stillHold } from "../../help/cache/stamps.js";
import { looksBinary } from "../../model/decoding.js";
import { readOptionalText } from "../../project/reading.js";
import { Installed } from "./installed.js";
import type { Job, Reading } from "./jobs.js";
import { Lane } from "./lane.js";
import { looseProject, watchProject, type Flags, type Project } from "./projects.js";
import { Document, type OpenProject } from "./document.js";

export interface Listener {
  /** Something is known that may change the diagnostics. */
  learned(): void;
  complain(message: string): void;
}

/** Above the sandbox's own limit. A thread that passes it ends alone, and is replaced. */
const MAX_WORKER_MEGABYTES = 1536;

function startWorker(): Worker {
  return new Worker(join(import.meta.dirname, "lsp-worker.js"), {
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_WORKER_MEGABYTES },
  });
}

export class Workspace {
  readonly installed = new Installed();
  private readonly projects = new Map<string, { stop: AbortController; found: Promise<void>; project?: OpenProject }>();
  /** The projects' files and the open ones. */
  private readonly members = new Map<string, Document>();
  /** Files that are known only because another loads them. They are read, but never evaluated by themselves. */
  private readonly outsiders = new Map<string, Document>();
  private readonly open = new Set<string>();
  private readonly reader: Lane<Reading>;
  private readonly loader: Lane<Extraction>;

  constructor(
    private readonly flags: Flags,
    private readonly listener: Listener,
  ) {
    this.reader = new Lane(startWorker, listener.learned, listener.complain);
    this.loader = new Lane(startWorker, listener.learned, listener.complain);
  }

  get isReading(): boolean {
    return this.reader.isBusy || [...this.projects.values()].some(({ project }) => !project);
  }

  /** Waits until every file has been read, though perhaps not loaded. */
  async allRead(): Promise<void> {
    await Promise.all([...this.projects.values()].map(({ found }) => found));
    await this.reader.idle();
    for (const source of this.openSources()) source.readNow();
  }

  sources(): Iterable<Document> {
    return this.members.values();
  }

  openSources(): Document[] {
    return [...this.open].map((path) => this.members.get(path)!);
  }

  cacheInstalledHelp(): void {
    this.loader.add({
      job: () => "installed help",
      done: (result) => (this.installed.isCached = result !== undefined),
    });
  }

  addFolder(folder: string): void {
    if (this.projects.has(folder)) return;
    const stop = new AbortController();
    const listener = {
      found: (project: Project) => this.takeProject(folder, project),
      changed: (paths: string[]) => this.refresh(paths),
      complain: this.listener.complain,
    };
    this.projects.set(folder, { stop, found: watchProject(folder, this.flags, listener, stop.signal) });
  }

  removeFolder(folder: string): void {
    this.projects.get(folder)?.stop.abort();
    this.projects.delete(folder);
    this.regroup();
  }

  /** An editor's text stands for the file until it is closed. */
  edit(path: string, text: string, uri: string): void {
    this.open.add(path);
    this.members.set(
      path,
      Object.assign(new Document(path, text, this.projectOf(path), this.members.get(path)), { uri }),
    );
  }

  close(path: string): void {
    this.open.delete(path);
    this.readFromDisk(path);
    this.listener.learned();
  }

  /** The file at `path`, read and up to date. */
  sourceAt(path: string): Document | undefined {
    let source = this.members.get(path) ?? this.outsiders.get(path);
    if (!source || (source.stamps && !stillHold(source.stamps))) {
      if (this.members.has(path)) source = this.readFromDisk(path);
      else if ((source = this.sourceOnDisk(path))) this.outsiders.set(path, source);
      else this.outsiders.delete(path);
    }
    source?.readNow();
    return source;
  }

  /** Evaluates `source` in the sandbox, and tells when that is over or will not be. */
  load(source: Document, over: () => void = () => {}): void {
    const { load } = source.project;
    if (!load || !source.reading?.parses) return over();
    const done = (loaded?: Extraction): void => {
      if (loaded) source.takeLoaded(loaded);
      over();
    };
    const job = (): Job | undefined => (this.isCurrent(source) ? { ...source.job, load } : void over());
    this.loader.add({ job, done }, { isUrgent: this.open.has(source.path) });
  }

  private async takeProject(folder: string, found: Project): Promise<void> {
    const { markup } = found.settings;
    const quick = markup === undefined ? undefined : await loadMarkup(isBuiltInMarkup(markup) ? markup : "plain");
    const place = this.projects.get(folder);
    if (!place) return;
    const project = { ...found, quickMarkup: quick?.markup };
    const settingsOf = (each: Project): string => JSON.stringify([each.root, each.load, each.settings.markup]);
    // Sources keep their project, and so what is known of them, while its settings stay the same.
    const isSame = place.project && settingsOf(place.project) === settingsOf(project);
    place.project = isSame ? Object.assign(place.project!, project) : project;
    this.regroup();
  }

  /** Makes the members those that the projects have now. */
  private regroup(): void {
    const listed = new Set([...this.projects.values()].flatMap(({ project }) => [...(project?.sources.keys() ?? [])]));
    for (const path of new Set([...listed, ...this.members.keys()])) {
      const source = this.members.get(path);
      const isSettled = source?.project === this.projectOf(path);
      if (!this.open.has(path)) {
        if (!isSettled || !listed.has(path) || !stillHold(source.stamps!)) this.readFromDisk(path);
      } else if (!isSettled) this.edit(path, source!.text, source!.uri);
    }
    this.listener.learned();
  }

  private refresh(paths: string[]): void {
    for (const path of paths) if (this.members.has(path) && !this.open.has(path)) this.readFromDisk(path);
    const changed = new Set(paths);
    for (const source of this.members.values()) {
      if (source.loaded?.filesRead.some((path) => changed.has(path))) this.load(source);
    }
  }

  private readFromDisk(path: string): Document | undefined {
    const source = this.projectOf(path).sources.has(path) ? this.sourceOnDisk(path) : undefined;
    if (!source) return void this.members.delete(path);
    this.members.set(path, source);
    const done = (reading?: Reading): void => {
      if (reading) source.takeReading(reading);
      this.load(source);
    };
    this.reader.add({ job: () => (this.isCurrent(source) ? source.job : undefined), done });
    return source;
  }

  private sourceOnDisk(path: string): Document | undefined {
    const stamps = stampsOf([path], Date.now());
    const text = readOptionalText(path);
    if (text === undefined || looksBinary(text)) return undefined;
    return Object.assign(new Document(path, text, this.projectOf(path), this.members.get(path)), { stamps });
  }

  isCurrent(source: Document): boolean {
    return this.members.get(source.path) === source;
  }

  /** The innermost project that lists the file, else the innermost around it. */
  private projectOf(path: string): OpenProject {
    const all = [...this.projects.values()].flatMap(({ project }) => project ?? []);
    all.sort((a, b) => b.root.length - a.root.length);
    return (
      all.find(({ sources }) => sources.has(path)) ??
      all.find(({ root }) => path.startsWith(join(root, sep))) ??
      looseProject(dirname(path), this.flags)
    );
  }
}
