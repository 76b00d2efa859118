// Which definition a name in code means. Files that have nothing to do with each other may define the same name.
import type { Entry } from "../../../model/documentation.js";
import { remembered } from "../../../model/remembered.js";
import { contextOf, termOf } from "../code/forms.js";
import { classesShownBy } from "./classes.js";
import { isMethod, type Role } from "./reference.js";

export interface DefinedIn {
  entry: Entry;
  file: string;
}

/** For each file, the files that it loads or needs at first hand. */
export type LoadsByFile = ReadonlyMap<string, readonly string[]>;

export interface NameInCode {
  /** As the scanner gives it. */
  name: string;
  file: string;
  role: Role;
  receiver?: string;
  /** Whether the file sets the name itself. */
  isScratch?: boolean;
}

/** A search along loads ends here, so that a long chain of files costs no more for each of them than a short one. */
const MAX_RELATED_FILES = 200;

export class Definitions {
  private readonly found: DefinedIn[] = [];
  /** Most names have one definition. Those of the others go by file. */
  private readonly byName = new Map<string, DefinedIn | Map<string, DefinedIn>>();
  private methods: Map<string, string[]> | undefined;
  private readonly loaders = new Map<string, string[]>();
  private related: { file: string; files: string[] } | undefined;

  constructor(
    files: Iterable<[file: string, entries: Iterable<Entry>]>,
    private readonly loads: LoadsByFile,
    /** Where only some entries are given, the rest may show which contexts are classes. */
    private readonly classes: ReadonlySet<string> = new Set(),
  ) {
    for (const [file, entries] of files) for (const entry of entries) this.found.push({ entry, file });
    for (const found of this.found) {
      this.add(found.entry.name, found);
      found.entry.aliases?.forEach((alias) => this.add(alias, found));
    }
    for (const [file, loaded] of loads) for (const each of loaded) remembered(this.loaders, each, () => []).push(file);
  }

  /** One definition, or none if it is unknown or unclear. A method may have several, if its classes are related. */
  resolve(use: NameInCode): DefinedIn[] {
    if (isMethod(use.name)) return this.methodsFor(use);
    const { name, role } = use;
    const term = termOf(name);
    const own = term === name ? undefined : this.nearest(name, use);
    // A context that is called or passed stands for its default functor.
    const isApplied = role === "call" || role === "value" || role === "quoted";
    const functor = own || !isApplied ? undefined : this.nearest(`${term}:${term}`, use);
    const found = own ?? (functor?.entry.inheritedFrom ? undefined : functor) ?? this.inMain(term, use) ?? functor;
    return found ? [found] : [];
  }

  /** Whether `file` has an entry of this name. */
  has(name: string, file: string): boolean {
    const known = this.byName.get(name);
    return known instanceof Map ? known.has(file) : known?.file === file;
  }

  all(): DefinedIn[] {
    return this.found;
  }

  /** What a class inherits is defined by an ancestor. */
  originOf(found: DefinedIn): DefinedIn {
    const { entry, file } = found;
    return (entry.inheritedFrom && this.nearest(entry.inheritedFrom, { file })) || found;
  }

  /** The first method of those that override each other. */
  rootOf(method: DefinedIn): DefinedIn {
    const passed = new Set<DefinedIn>();
    let root = method;
    while (!passed.has(root)) {
      passed.add(root);
      const { inheritedFrom, overrides = inheritedFrom } = root.entry;
      root = (overrides && this.nearest(overrides, root)) || root;
    }
    return root;
  }

  /** All that a method's call may mean, whatever its object. Where a class has the method, modules do not count. */
  methodsNamed(use: Pick<NameInCode, "name" | "file">): DefinedIn[] {
    const names = (this.methods ??= this.methodsByTerm()).get(use.name) ?? [];
    return names.flatMap((name) => this.nearest(name, use) ?? []);
  }

  private add(name: string, found: DefinedIn): void {
    const known = this.byName.get(name);
    if (known instanceof Map) known.set(found.file, found);
    else if (!known || known.file === found.file) this.byName.set(name, found);
    else this.byName.set(name, new Map([known, found].map((each) => [each.file, each])));
  }

  /** The names of the functions that contexts define themselves, by `:term`. */
  private methodsByTerm(): Map<string, string[]> {
    const entries = this.found.map(({ entry }) => entry);
    const classes = new Set([...this.classes, ...classesShownBy(entries)]);
    const byTerm = new Map<string, Set<string>>();
    for (const { name, kind, inheritedFrom } of entries) {
      if (contextOf(name) === undefined || (kind !== "function" && kind !== "macro") || inheritedFrom) continue;
      remembered(byTerm, `:${termOf(name)}`, () => new Set()).add(name);
    }
    return new Map(
      [...byTerm].map(([term, names]) => {
        const ofClasses = [...names].filter((name) => classes.has(contextOf(name)!));
        return [term, (ofClasses.length > 0 ? ofClasses : [...names]).slice(0, MAX_RELATED_FILES)];
      }),
    );
  }

  /** Another context sees only the global names of MAIN, and the names of contexts. */
  private inMain(term: string, use: NameInCode): DefinedIn | undefined {
    const found = this.nearest(term, use);
    return use.name === term || found?.entry.kind === "context" || found?.entry.flags.includes("global")
      ? found
      : undefined;
  }

  private methodsFor(use: NameInCode): DefinedIn[] {
    const exact = use.receiver === undefined ? undefined : this.nearest(use.receiver + use.name, use);
    if (exact) return [exact];
    const all = this.methodsNamed(use);
    const related = new Set(all.length > 1 ? this.relatedTo(use.file) : []);
    const inSight = all.filter(({ file }) => related.has(file));
    const roots = new Set((inSight.length > 0 ? inSight : all).map((method) => this.rootOf(method)));
    return roots.size === 1 ? all.filter((method) => roots.has(this.rootOf(method))) : [];
  }

  private nearest(name: string, { file, isScratch }: Pick<NameInCode, "file" | "isScratch">): DefinedIn | undefined {
    const candidates = this.byName.get(name);
    if (!candidates) return undefined;
    if (!(candidates instanceof Map)) {
      const isMeant = !isScratch || candidates.file === file || this.relatedTo(file).includes(candidates.file);
      return isMeant ? candidates : undefined;
    }
    if (candidates.has(file)) return candidates.get(file);
    for (const each of this.relatedTo(file)) if (candidates.has(each)) return candidates.get(each);
    return undefined;
  }

  /** The file and what it loads, then the files that load it and what those load. The nearest come first. */
  relatedTo(file: string): string[] {
    if (this.related?.file !== file) {
      const loaders = reach([file], this.loaders);
      this.related = { file, files: [...new Set([...reach([file], this.loads), ...reach(loaders, this.loads)])] };
    }
    return this.related.files;
  }
}

function reach(start: Iterable<string>, edges: LoadsByFile): Set<string> {
  const reached = new Set(start);
  for (const file of reached) {
    for (const next of edges.get(file) ?? []) {
      if (reached.size >= MAX_RELATED_FILES) return reached;
      reached.add(next);
    }
  }
  return reached;
}
