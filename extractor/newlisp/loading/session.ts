// Loads files one after another, each in the state that its needs leave.
//
// A file's state is that of the first of its needs, with the others and itself loaded on top. These states form a tree,
// and a snapshot is kept of each on the way down, so a base or a chain that many files share is loaded once.
import { DEFAULT_LIMITS } from "../../../interpreter/budget.js";
import { LiveDocumentation } from "../../../interpreter/builtins/core/documenting.js";
import { loadingOnDisk } from "../../../interpreter/hosts/node/loading.js";
import { loadOrder } from "../../../interpreter/load-order.js";
import type { LoadedFile } from "../../../interpreter/loaded-file.js";
import { Loader, type LoaderOptions } from "../../../interpreter/loader.js";
import type { Restore } from "../../../interpreter/snapshot.js";
import { UndoableMap } from "../../../interpreter/undoable-map.js";
import { decodeText } from "../../../model/decoding.js";
import type { SourceFile } from "../../../model/documentation.js";
import type { LoadOptions } from "../options.js";
import { Causes } from "./causes.js";

/** The files that others need. */
export interface Prerequisites {
  needsOf(file: string): readonly string[] | undefined;
  textOf(file: string): string;
  /** Whether it is the first of some file's needs, so that its state is worth keeping. "" is the state before any. */
  isBase(file: string): boolean;
}

export interface Loading {
  loaded: LoadedFile;
  /** As it is after the file has been loaded. It changes with the next. */
  loader: Loader;
  causes: Causes;
  filesRead: string[];
}

const NONE: Prerequisites = { needsOf: () => undefined, textOf: () => "", isBase: () => false };

interface Hooks extends Pick<LoaderOptions, "afterForm"> {
  onConsult?: (path: string) => void;
  /** Runs before anything is loaded. */
  prepare?: (loader: Loader) => void;
}

/** A fresh interpreter for the code of a project's files, with what `--preload` names loaded. */
export function createLoader(options: LoadOptions, { afterForm, onConsult, prepare }: Hooks = {}): Loader {
  const { root, readable = [], trust, setup, stepsPerForm = DEFAULT_LIMITS.formSteps } = options;
  const fileSteps = options.stepsPerFile ?? Math.max(DEFAULT_LIMITS.fileSteps, stepsPerForm);
  const seconds = Math.ceil(DEFAULT_LIMITS.seconds * Math.max(1, fileSteps / DEFAULT_LIMITS.fileSteps));
  const loader = new Loader({
    ...loadingOnDisk({ folder: root, readable: [root, ...readable], env: setup?.env, onConsult, trust }),
    limits: { formSteps: stepsPerForm, fileSteps, seconds },
    decode: decodeText,
    afterForm,
  });
  prepare?.(loader);
  for (const { file, text } of setup?.preload ?? []) loader.loadFile(file, text);
  return loader;
}

interface SessionState {
  loader: Loader;
  causes: Causes;
  /** The files that have had their turn. */
  done: UndoableMap<string, true>;
  /** The states that are kept, from the top of the tree down. That of "" has only the preloaded files. */
  kept: Map<string, Restore>;
  keptInOrder: string[];
  preloadReads: string[];
  /** An evaluation was stopped in mid-air, which no snapshot undoes. */
  isDamaged: boolean;
}

export class LoadSession {
  private state: SessionState | undefined;
  private consulted = new Set<string>();

  constructor(
    private readonly options: LoadOptions,
    private readonly prerequisites: Prerequisites = NONE,
  ) {}

  load({ file, text }: SourceFile): Loading {
    const { needsOf, textOf, isBase } = this.prerequisites;
    if (this.state?.isDamaged) this.reset();
    const bases: string[] = [];
    let base = needsOf(file)?.[0];
    for (; base !== undefined && !this.state?.kept.has(base); base = needsOf(base)?.[0]) bases.push(base);
    const state = this.returnTo(base ?? "");
    for (const each of bases.reverse()) {
      this.step(state, each, textOf(each));
      this.keep(state, each);
    }
    const isPreloaded = this.options.setup?.preload.some((each) => each.file === file);
    this.consulted = new Set(isPreloaded ? state.preloadReads : []);
    const loaded = this.step(state, file, text);
    if (isBase(file)) this.keep(state, file);
    return { loaded, loader: state.loader, causes: state.causes, filesRead: [...this.consulted] };
  }

  /** Forgets the states that are kept. Call it when loading has thrown. */
  reset(): void {
    this.state = undefined;
  }

  /** Loads a file, after those of its needs that have not been loaded yet. */
  private step(state: SessionState, file: string, text: string): LoadedFile {
    const { loader, done } = state;
    const { needsOf, textOf } = this.prerequisites;
    const known = loader.incidents.length;
    for (const each of loadOrder(needsOf(file) ?? [], needsOf, (need) => done.get(need) ?? false)) {
      loader.loadFile(each, textOf(each));
      done.set(each, true);
    }
    const loaded = loader.loadFile(file, text);
    done.set(file, true);
    loader.terminal.take();
    state.isDamaged ||= isDamaged(loader, known);
    return loaded;
  }

  private returnTo(base: string): SessionState {
    const { state } = this;
    const restore = state?.kept.get(base);
    if (!state || !restore) return (this.state = this.start());
    const { kept, keptInOrder } = state;
    while (keptInOrder.at(-1) !== base) kept.delete(keptInOrder.pop()!);
    restore();
    return state;
  }

  private start(): SessionState {
    const causes = new Causes();
    this.consulted = new Set();
    const loader = createLoader(this.options, {
      afterForm: (open, outcome) => causes.afterForm(open, outcome),
      onConsult: (path) => this.consulted.add(path),
    });
    const state: SessionState = {
      loader,
      causes,
      done: new UndoableMap(),
      kept: new Map(),
      keptInOrder: [],
      preloadReads: [...this.consulted],
      isDamaged: isDamaged(loader, 0),
    };
    if (this.prerequisites.isBase("")) this.keep(state, "");
    return state;
  }

  /** What trusted code does to the world cannot be undone either. */
  private keep({ loader, causes, done, kept, keptInOrder, isDamaged }: SessionState, file: string): void {
    if (isDamaged || this.options.trust) return;
    // Only a prompt's help looks at these, and each snapshot would copy the whole list.
    loader.lisp.extension(LiveDocumentation).files.clear();
    const restorers = [loader.save(), causes.save(), done.save()];
    kept.set(file, () => restorers.forEach((restore) => restore()));
    keptInOrder.push(file);
  }
}

function isDamaged({ incidents }: Loader, from: number): boolean {
  return incidents.slice(from).some(({ outcome }) => outcome.kind === "budget" && outcome.resource === "time");
}
