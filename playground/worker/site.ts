// The site's files, as far as the page has handed them over.
import { loadOrder } from "../../interpreter/load-order.js";
import { spellingsOf } from "../../model/names.js";
import { INDEX_FILE, type IndexedPage, namesOf, type PageData, pageDataFile, type SiteIndex } from "../site-data.js";

/** A program that reads one file of a folder often reads them all, and each miss starts it anew. */
const MOST_NEIGHBOURS = 50;
/** Keeps the work for one run apart from the size of the project. */
const MOST_CALLED = 50;

/** Ends a job, which is tried again with these files. It is no Error, so that no `catch` of newLISP's stops it. */
export class Missing {
  constructor(readonly paths: string[]) {}
}

type Module = IndexedPage & Required<Pick<IndexedPage, "module">>;

export class SiteFiles {
  private readonly values = new Map<string, unknown>();
  private byName: Map<string, Module> | undefined;
  private byFile: Map<string, Module> | undefined;

  add(files: Record<string, unknown>): void {
    for (const [path, value] of Object.entries(files)) this.values.set(path, value);
  }

  require(paths: string[]): void {
    const missing = paths.filter((path) => !this.values.has(path));
    if (missing.length > 0) throw new Missing(missing);
  }

  get<Value>(path: string): Value {
    this.require([path]);
    return this.values.get(path) as Value;
  }

  get index(): SiteIndex {
    return this.get(INDEX_FILE);
  }

  /** Those whose source the site shows, by file. */
  get modules(): ReadonlyMap<string, Module> {
    const isModule = (page: IndexedPage): page is Module => page.module !== undefined;
    return (this.byFile ??= new Map(this.index.pages.filter(isModule).map((page) => [page.module.file, page])));
  }

  /** The modules that an example in `file` names, and then its own. This is the rule of checks/examples/needs.ts. */
  modulesFor(symbols: string[], file: string, context: string | undefined): string[] {
    const own = this.modules.get(file);
    const ownNames = new Set(own && namesOf(own));
    const files = symbols.flatMap((symbol) => {
      const name = spellingsOf(symbol, "newlisp", context).find(
        (each) => ownNames.has(each) || this.providers.has(each),
      );
      return name === undefined || ownNames.has(name) ? [] : [this.providers.get(name)!.module.file];
    });
    return [...new Set(files), ...(own ? [file] : [])];
  }

  /** The library's module that defines a name, or else the first that adds to its context. */
  providerOf(symbol: string): string | undefined {
    const prefix = `${symbol.split(":")[0]}:`;
    const found =
      this.providers.get(symbol) ??
      this.providers.get(`${symbol}:${symbol}`) ??
      [...this.modules.values()].find(({ module }) => module.provides.some((name) => name.startsWith(prefix)));
    return found?.module.role ? undefined : found?.module.file;
  }

  private get providers(): ReadonlyMap<string, Module> {
    const pairsOf = (page: Module): [string, Module][] => page.module.provides.map((name) => [name, page]);
    return (this.byName ??= new Map([...this.modules.values()].flatMap(pairsOf)));
  }

  /** Files after those that their functions lead to, the furthest first, and each after what a build loads before it. */
  withNeeds(files: string[]): string[] {
    const reached = new Set(files);
    for (const file of reached) {
      for (const called of this.modules.get(file)?.module.calls ?? []) {
        if (reached.size < files.length + MOST_CALLED) reached.add(called);
      }
    }
    const called = [...reached].filter((file) => !files.includes(file)).reverse();
    return loadOrder([...called, ...files], (file) => this.modules.get(file)?.module.needs);
  }

  /** Asks for all at once. */
  requireSources(files: readonly string[]): void {
    this.require(files.flatMap((file) => this.modules.get(file) ?? []).map(({ path }) => pageDataFile(path)));
  }

  sourceOf(file: string): string {
    const dataFile = pageDataFile(this.modules.get(file)!.path);
    if (!this.values.has(dataFile)) {
      const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);
      const neighbours = [...this.modules.keys()].filter((other) => folderOf(other) === folderOf(file));
      const at = neighbours.indexOf(file);
      this.requireSources(neighbours.slice(at, at + MOST_NEIGHBOURS));
    }
    return this.get<PageData>(dataFile).source!;
  }
}
