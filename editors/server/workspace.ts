// The files that the server knows: those of its projects, those that are open, and those that these load.
//
// An open file, and what it loads, is read on the main thread when a request needs it. One thread reads the other
// files, and a second builds the project, so that a library that loops delays neither an answer nor the reading.
import { dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { stampsOf, stillHold } from "../../help/cache/stamps.js";
import { looksBinary } from "../../model/decoding.js";
import { isInside, realPath } from "../../project/paths.js";
import { readOptionalText } from "../../project/reading.js";
import { causeOf } from "../../project/wording.js";
import { Builder } from "./building/builder.js";
import { Document } from "./document.js";
import { Installed } from "./installed.js";
import { createPool } from "./pools.js";
import { looseProject, watchProject, type Flags, type OpenProject } from "./projects.js";
import type { FileReading } from "./reading.js";
import { isCopy, pathOf } from "./uris.js";

export interface Listener {
  /** Something is known that may change the diagnostics. */
  learned(): void;
  complain(message: string): void;
}

interface Folder {
  stop: AbortController;
  found: Promise<void>;
  project?: OpenProject;
  /** The end of the first build, or of the wait for it. */
  built?: Promise<void>;
}

/** A library may loop for as long as its budget allows. */
const BUILD_WAIT_MS = 5000;
const REBUILD_WAIT_MS = 60_000;

export class Workspace {
  readonly installed = new Installed();
  private readonly projects = new Map<string, Folder>();
  /** For the files that are in no project, by their folder. */
  private readonly looseProjects = new Map<string, OpenProject>();
  /** The projects' files and the open ones. */
  private readonly members = new Map<string, Document>();
  /** Files that only another loads, and open copies of files. They are read, but define nothing for the rest. */
  private readonly outsiders = new Map<string, Document>();
  private readonly open = new Set<string>();
  private readonly reader = createPool();
  private readonly loader = createPool();
  private readonly readings = new Set<Promise<void>>();
  private readonly builder: Builder;

  constructor(
    private readonly flags: Flags,
    private readonly listener: Listener,
  ) {
    const documentsOf = (wanted: OpenProject): Document[] =>
      [...this.sources()].filter(({ project }) => project === wanted);
    this.builder = new Builder(this.loader, documentsOf, listener.complain);
  }

  get isReading(): boolean {
    return this.readings.size > 0 || [...this.projects.values()].some(({ project }) => !project);
  }

  /** Waits until every file has been read, though perhaps not loaded. */
  async allRead(): Promise<void> {
    await this.allFound();
    await Promise.all(this.readings);
    for (const source of this.openSources()) source.readNow();
  }

  /** Waits until every file has been read and each project built once, or the latter has taken too long. */
  async allBuilt(): Promise<void> {
    await this.allRead();
    await Promise.all([...this.projects.values()].map(({ built }) => built));
    await this.allRead();
  }

  /** Waits for a build of each project as it is now. Gives false if that takes too long. */
  async allRebuilt(): Promise<boolean> {
    await this.allRead();
    const projects = new Set([...this.sources()].map(({ project }) => project));
    const builds = Promise.all([...projects].map((project) => this.rebuild(project))).then(() => true);
    const isDone = await Promise.race([builds, delay(REBUILD_WAIT_MS, false, { ref: false })]);
    await this.allRead();
    return isDone;
  }

  /** Waits until the project of `source` has been built as it is now. */
  async build(source: Document, { isSaved = false } = {}): Promise<void> {
    // Until then, it is not known whether the configuration allows loading.
    await this.allFound();
    const current = this.members.get(source.path);
    if (!current || (!isSaved && current !== source)) return;
    if (isSaved && !current.readNow().parses) current.takeSavedFindings([]);
    else await (isSaved ? this.builder.buildSaved(current) : this.builder.build(current.project));
    this.listener.learned();
  }

  sources(): Iterable<Document> {
    return this.members.values();
  }

  openSources(): Document[] {
    return [...this.open].map((path) => this.members.get(path)!);
  }

  isCurrent(source: Document): boolean {
    return this.members.get(source.path) === source;
  }

  /** It has a thread of its own for the while, so that it holds up neither reading nor building. */
  async cacheInstalledHelp(): Promise<void> {
    const pool = createPool();
    try {
      await pool.run("cacheInstalledHelp", () => null);
      this.installed.isCached = true;
      this.listener.learned();
    } catch (error) {
      this.listener.complain(`nldoc failed on the installed help: ${causeOf(error)}`);
    }
    pool.terminate();
  }

  addFolder(folder: string): void {
    if (this.projects.has(folder)) return;
    const stop = new AbortController();
    const listener = {
      found: (project: OpenProject) => this.takeProject(folder, project),
      changed: (paths: string[]) => this.refresh(folder, paths),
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
  edit(uri: string, text: string): void {
    const path = pathOf(uri);
    const source = Object.assign(new Document(path, text, this.projectOf(path), this.members.get(path)), { uri });
    if (isCopy(uri)) return void this.outsiders.set(path, source);
    this.open.add(path);
    this.members.set(path, source);
  }

  close(uri: string): void {
    const path = pathOf(uri);
    if (isCopy(uri)) return void this.outsiders.delete(path);
    this.open.delete(path);
    this.readFromDisk(path);
    if (this.members.has(path)) void this.rebuild(this.projectOf(path), [path]);
  }

  /** The file at `place`, read and up to date. */
  sourceAt(place: string): Document | undefined {
    const path = this.members.has(place) ? place : realPath(place);
    let source = this.members.get(path) ?? this.outsiders.get(path);
    if (!source || (source.stamps && !stillHold(source.stamps))) {
      if (this.members.has(path)) source = this.reread(path);
      else if ((source = this.sourceOnDisk(path))) this.outsiders.set(path, source);
      else this.outsiders.delete(path);
    }
    source?.readNow();
    return source;
  }

  private async allFound(): Promise<void> {
    await Promise.all([...this.projects.values()].map(({ found }) => found));
  }

  private takeProject(folder: string, found: OpenProject): void {
    const place = this.projects.get(folder);
    if (!place) return;
    const keyOf = ({ inputs, settings }: OpenProject): string => JSON.stringify([inputs.root, settings]);
    // Sources keep their project, and so what is known of them, while its settings stay the same.
    const isSame = place.project && keyOf(place.project) === keyOf(found);
    place.project = isSame ? Object.assign(place.project!, found) : found;
    this.regroup();
    const built = this.buildWhenRead(place.project);
    place.built ??= built;
  }

  /** Names come of reading, which a build would slow down. */
  private async buildWhenRead(project: OpenProject): Promise<void> {
    await Promise.all(this.readings);
    await Promise.race([this.rebuild(project), delay(BUILD_WAIT_MS, undefined, { ref: false })]);
  }

  /** Makes the members those that the projects have now. */
  private regroup(): void {
    const listed = new Set([...this.projects.values()].flatMap(({ project }) => [...(project?.sources.keys() ?? [])]));
    for (const path of new Set([...listed, ...this.members.keys()])) {
      const source = this.members.get(path);
      const hasSameProject = source?.project === this.projectOf(path);
      if (!this.open.has(path)) {
        if (!hasSameProject || !listed.has(path) || !stillHold(source.stamps!)) this.readFromDisk(path);
      } else if (!hasSameProject) this.edit(source!.uri, source!.text);
    }
    this.listener.learned();
  }

  private refresh(folder: string, changed: string[]): void {
    const paths = changed.map((path) => realPath(path));
    for (const path of paths) if (this.members.has(path) && !this.open.has(path)) this.readFromDisk(path);
    const project = this.projects.get(folder)?.project;
    if (project) void this.rebuild(project, [...changed, ...paths]);
  }

  /** A file whose times have changed, but not its text, keeps what is known of it. */
  private reread(path: string): Document | undefined {
    const [known, now] = [this.members.get(path)!, this.sourceOnDisk(path)];
    if (now?.text === known.text) return Object.assign(known, { stamps: now.stamps });
    void this.rebuild(this.projectOf(path), [path]);
    return this.readFromDisk(path);
  }

  private rebuild(project: OpenProject, changed?: string[]): Promise<void> {
    return this.builder.build(project, changed).then(this.listener.learned);
  }

  private readFromDisk(path: string): Document | undefined {
    const source = this.projectOf(path).sources.has(path) ? this.sourceOnDisk(path) : undefined;
    if (!source) return void this.members.delete(path);
    this.members.set(path, source);
    const { file, text, project } = source;
    const reading: Promise<void> = this.reader
      .run("readFile", () => (this.isCurrent(source) ? { file, text, markup: project.settings.markup } : undefined))
      .then((json) => (json === undefined ? undefined : source.takeReading(JSON.parse(json) as FileReading)))
      .catch((error: unknown) => this.listener.complain(`${path}: nldoc failed on this: ${causeOf(error)}`))
      .finally(() => this.readings.delete(reading) && this.readings.size === 0 && this.listener.learned());
    this.readings.add(reading);
    return source;
  }

  private sourceOnDisk(path: string): Document | undefined {
    const stamps = stampsOf([path], Date.now());
    const text = readOptionalText(path);
    if (text === undefined || looksBinary(text)) return undefined;
    return Object.assign(new Document(path, text, this.projectOf(path), this.members.get(path)), { stamps });
  }

  /** The innermost project that lists the file, else the innermost around it. */
  private projectOf(path: string): OpenProject {
    const all = [...this.projects.values()].flatMap(({ project }) => project ?? []);
    all.sort((a, b) => b.inputs.root.length - a.inputs.root.length);
    const found = all.find(({ sources }) => sources.has(path)) ?? all.find(({ inputs }) => isInside(inputs.root, path));
    const folder = dirname(path);
    if (!found && !this.looseProjects.has(folder)) this.looseProjects.set(folder, looseProject(folder, this.flags));
    return found ?? this.looseProjects.get(folder)!;
  }
}
