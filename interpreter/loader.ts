// Loads a project's files for their documentation: one top-level form at a time, within a budget, recording what the
// text of each defines. A form that fails ends only itself, in the files that it loads too.
import { Budget, DEFAULT_LIMITS, type Gauges, type Limits } from "./budget.js";
import { decodeUtf8, encodeUtf8, toByteArray } from "./bytes.js";
import { BudgetExceeded, Exit, LispError } from "./errors.js";
import type { FileReader } from "./hosts/files.js";
import type { Host } from "./hosts/host.js";
import { ProjectFiles, type ReadListener } from "./hosts/project-files.js";
import type { CapturingTerminal } from "./hosts/sandbox-system.js";
import { Interpreter, type Observer } from "./interpreter.js";
import { OpenFile, type Incident, type LoadedFile, type Outcome } from "./loaded-file.js";
import { recover } from "./recovery.js";
import { baseName, foldersAbove, isAbsolutePath, tailsOf } from "./search-path.js";
import type { List } from "./sequences.js";
import { takeSnapshot, type Restore } from "./snapshot.js";
import type { Context, Sym } from "./symbols.js";
import { UndoableMap } from "./undoable-map.js";
import type { Value } from "./values.js";

export type { Outcome };

/** A host that keeps what is printed. A sandbox also tells what it did not do. */
interface LoadingHost extends Host {
  readonly terminal: CapturingTerminal;
  takeRefusals?(): string[];
}

export interface LoaderOptions {
  host: LoadingHost;
  /** Where the project lies, unless the host's relative paths count from there. */
  root?: string;
  gauges?: Gauges;
  /** Runs `body`, and stops it with BudgetExceeded when the time is up. A browser has no such means. */
  withDeadline?: <Result>(milliseconds: number, body: () => Result) => Result;
  limits?: Partial<Limits>;
  /** Decodes the files that the library loads. Without it they are taken as they are. */
  decode?: (bytes: Uint8Array) => string;
  /** Sees how each top-level form of each file ended. */
  afterForm?: (open: OpenFile, outcome: Outcome) => void;
}

export class Loader implements Observer {
  readonly lisp: Interpreter;
  readonly terminal: CapturingTerminal;
  readonly budget: Budget;
  /** Of all files, in order. */
  readonly incidents: Incident[] = [];

  private readonly limits: Limits;
  private readonly files: ProjectFiles;
  /** Each file as it was first loaded. */
  private readonly loaded = new UndoableMap<string, LoadedFile>();
  /** Those that `loadFile` was asked for, which `load` does not load again; and their names by base name. */
  private readonly requested = new UndoableMap<string, LoadedFile>();
  private readonly requestedByName = new UndoableMap<string, string>();
  /** The files that are being loaded, the innermost last. */
  private readonly open: OpenFile[] = [];
  private lastRead: { file: string; bytes: string } | undefined = undefined;

  constructor(private readonly options: LoaderOptions) {
    const { host, root } = options;
    const listener: ReadListener = {
      read: (file, bytes) => {
        this.lastRead = { file: decodeUtf8(file), bytes };
        this.open.at(-1)?.noteText(bytes);
      },
      missed: (path) => this.open.at(-1)?.noteMiss(decodeUtf8(path)),
    };
    this.terminal = host.terminal;
    this.files = new ProjectFiles(host.files, listener, root && encodeUtf8(root));
    this.lisp = new Interpreter({ host: withFiles(host, this.files), metered: true, observer: this });
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.budget = new Budget(this.lisp, this.limits, options.gauges);
  }

  /**
   * Loads the decoded text of a project's file, unless an earlier file has loaded it already.
   * The interpreter ends up in MAIN, and works beside that file.
   */
  loadFile(file: string, text: string): LoadedFile {
    const source = encodeUtf8(text);
    this.workBeside(file);
    this.lastRead = undefined;
    let loaded = this.loaded.get(file);
    if (loaded?.source !== source) {
      const open = new OpenFile(this.lisp, file, source);
      this.budget.startFile();
      const outcome = this.run(() => this.loadForms(open, this.lisp.main));
      if (outcome.kind !== "value") this.record(open, outcome);
      this.open.length = 0;
      loaded = open.loaded;
    }
    this.requested.set(file, loaded);
    this.requestedByName.set(baseName(file), file);
    this.loaded.set(file, loaded);
    return loaded;
  }

  /** Makes relative paths count from the folder of a project's file, or from one above. */
  workBeside(file: string): void {
    this.files.folders = foldersAbove(encodeUtf8(file));
  }

  /** Loads a text that is no file of a project. */
  loadText(text: string): LoadedFile {
    return this.loadFile("", text);
  }

  /** Runs more code in the same workspace, such as an example, with the budget of one form. */
  run(body: () => Value): Outcome {
    const { withDeadline } = this.options;
    try {
      return withDeadline ? withDeadline(this.limits.seconds * 1000, () => this.attempt(body)) : this.attempt(body);
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      [this.lisp.context, this.lisp.depth] = [this.lisp.main, 0];
      return { kind: "budget", resource: error.resource, refusals: [] };
    }
  }

  /** Like `takeSnapshot`, and it forgets the files that are loaded later too. */
  save(): Restore {
    const { length } = this.incidents;
    const restorers = [takeSnapshot(this.lisp), this.loaded.save(), this.requested.save(), this.requestedByName.save()];
    return () => {
      for (const restore of restorers) restore();
      this.incidents.length = length;
    };
  }

  defined(symbol: Sym, form: List, copied?: Sym): void {
    this.open.at(-1)?.define(symbol, form, copied);
  }

  /** Code names a file by where it is installed, or lies on its author's machine. The project's own then serves. */
  pathToLoad(path: string): string {
    this.lastRead = undefined;
    if (/^https?:\/\//.test(path) || this.files.exists(path.replace(/^file:\/\//, ""))) return path;
    const requested = this.requestedByName.get(baseName(decodeUtf8(path)));
    if (requested !== undefined) return this.files.pathTo(encodeUtf8(requested));
    // A file that has the name of a module does not mean itself.
    if (baseName(decodeUtf8(path)) === baseName(this.open.at(-1)?.loaded.file ?? "")) return path;
    return tailsOf(path).find((tail) => this.files.exists(tail)) ?? path;
  }

  load(path: string, bytes: string, context: Context): Value {
    const file = this.lastRead?.file ?? decodeUtf8(path);
    const outer = this.open.at(-1);
    outer?.loaded.loads.add(file);
    outer?.forgetText(bytes);
    const source = this.options.decode ? encodeUtf8(this.options.decode(toByteArray(bytes))) : bytes;
    const known = context.isMain ? this.requestedAs(file, source) : undefined;
    if (known) return known.value;
    // Files that load each other would never end.
    if (this.open.some(({ loaded }) => loaded.source === source)) return null;

    for (const refusal of this.takeRefusals()) outer?.refusals.add(refusal);
    const { folders } = this.files;
    const depth = this.open.length;
    const open = new OpenFile(this.lisp, file, source);
    this.files.folders = [...new Set([folders[0]!, ...foldersAbove(encodeUtf8(file)), ...folders])];
    try {
      return this.budget.loading(source, () => this.loadForms(open, context));
    } finally {
      this.open.length = depth;
      this.files.folders = folders;
      if (open.loaded.isComplete && !this.loaded.get(file)) this.loaded.set(file, open.loaded);
    }
  }

  /** `(eval-string (read-file …))` loads a file too. An example that does so gets what newLISP gives. */
  include(source: string, context: Context): Value | undefined {
    const isFile = this.open.length > 0 && source === this.lastRead?.bytes;
    return isFile ? this.load("", source, context) : undefined;
  }

  /** An absolute path may lead to one of the project's files, or to an installed copy. */
  private requestedAs(file: string, source: string): LoadedFile | undefined {
    if (!isAbsolutePath(file)) return this.requested.get(file);
    const namesake = this.requested.get(this.requestedByName.get(baseName(file)) ?? file);
    return namesake?.source === source ? namesake : undefined;
  }

  private loadForms(open: OpenFile, context: Context): Value {
    const { lisp } = this;
    const { loaded } = open;
    this.open.push(open);
    return lisp.inContext(context, () => {
      while (!loaded.isComplete && !this.budget.exhausted) {
        const outcome = this.attempt(() => {
          const form = open.next();
          loaded.isComplete = form === undefined;
          return form === undefined ? loaded.value : lisp.evaluate(lisp.afterRead(form));
        });
        if (open.refusals.size > 0) outcome.refusals = [...new Set([...open.refusals, ...outcome.refusals])];
        if (outcome.kind === "value") loaded.value = outcome.value;
        if (outcome.kind !== "value" || outcome.refusals.length > 0) this.record(open, outcome);
        if (!loaded.isComplete) this.options.afterForm?.(open, outcome);
        if (outcome.kind === "error") this.attempt(() => recover(lisp, open, outcome.error));
      }
      return loaded.value;
    });
  }

  private attempt(body: () => Value): Outcome {
    this.budget.startForm();
    try {
      return { kind: "value", value: body(), refusals: this.takeRefusals() };
    } catch (thrown) {
      const error = this.lisp.explain(thrown);
      const refusals = this.takeRefusals();
      this.lisp.running = undefined;
      if (error instanceof Exit) return { kind: "exit", status: error.status, refusals };
      if (error instanceof BudgetExceeded) return { kind: "budget", resource: error.resource, refusals };
      if (error instanceof LispError) return { kind: "error", error, message: decodeUtf8(error.message), refusals };
      throw error;
    }
  }

  private takeRefusals(): string[] {
    return this.options.host.takeRefusals?.() ?? [];
  }

  /** The file that loads `open` at first hand learns of it too. */
  private record(open: OpenFile, outcome: Outcome): void {
    const incident = { outcome, ...open.linesOf() };
    this.incidents.push(incident);
    open.loaded.incidents.push(incident);
    const outer = this.open[this.open.lastIndexOf(open) - 1];
    outer?.loaded.incidents.push({
      outcome,
      ...outer.linesOf(),
      within: { file: open.loaded.file, line: incident.line },
    });
  }
}

function withFiles(host: Host, files: FileReader): Host {
  return {
    files,
    terminal: host.terminal,
    system: host.system,
    fileWriter: () => host.fileWriter(),
    processes: () => host.processes(),
    network: () => host.network(),
    foreign: () => host.foreign(),
  };
}
