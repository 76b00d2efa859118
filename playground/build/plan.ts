// What a site offers to run. Nothing here evaluates, and nothing is published that the site does not show.
import type { Element } from "hast";
import { ExampleFinder, type ExampleBlock } from "../../checks/examples/finding.js";
import type { Documentation, Entry, Page } from "../../model/documentation.js";
import { entriesOfModule } from "../../model/entries.js";
import type { Names, Scope } from "../../model/names.js";
import type { IndexedPage, PageData, SiteIndex } from "../site-data.js";
import { type IsModuleName, namesThatCallC, Runnability } from "./runnable.js";

/** A variable with such a name stays out of the site, whoever reads it. */
const SECRET = /secret|token|passw|pwd$|credential|key|auth/i;

export interface SitePages {
  names: Names;
  /** The pages whose source the site shows, by file. */
  sourcePages: ReadonlyMap<string, Page>;
  /** For a page of the documentation, which may be abridged. */
  whole(page: Page): Page;
}

export class PlaygroundPlan {
  private readonly finder: ExampleFinder;
  private readonly hidesModules: boolean;
  private readonly groups = new WeakMap<Page, ExampleBlock[][]>();

  constructor(
    private readonly documentation: Documentation,
    private readonly site: SitePages,
  ) {
    this.finder = new ExampleFinder(documentation, site.names);
    this.hidesModules = site.sourcePages.size === 0 && documentation.pages.some(({ kind }) => kind === "module");
  }

  /** Whether the site is about newLISP at all. */
  get isWanted(): boolean {
    const { pages } = this.documentation;
    return pages.some(hasNewlisp) || pages.some((page) => page.kind === "guide" && this.runnableBlocks(page).size > 0);
  }

  /** Those that may have something to run. */
  get pages(): Page[] {
    return this.documentation.pages.filter(mayHaveExamples);
  }

  get showsModules(): boolean {
    return this.documentation.pages.some((page) => this.showsSourceOf(page));
  }

  /** The `pre` elements that get a Run button, each with its place among the page's examples. */
  runnableBlocks(page: Page, isModuleName?: IsModuleName): Map<Element, number> {
    const blocks = new Map<Element, number>();
    const groups = this.groupsOf(page);
    const callsC = groups.length > 0 ? namesThatCallC(page) : new Set<string>();
    let index = 0;
    for (const group of groups) {
      const runnability = new Runnability(callsC, this.hidesModules ? isModuleName : undefined);
      for (const { example, element } of group) {
        if (runnability.isRunnable(example)) blocks.set(element, index);
        index++;
      }
    }
    return blocks;
  }

  dataOf(page: Page): PageData {
    const whole = this.site.whole(page);
    const groups = this.groupsOf(whole).map((group) => group.map(({ example }) => example));
    return { file: page.file, source: this.showsSourceOf(page) ? whole.source : undefined, groups };
  }

  index(): Omit<SiteIndex, "isOneFile"> {
    const { pages, setup } = this.documentation;
    const calls = this.callsBetweenModules();
    const isRead = (name: string): boolean =>
      pages.some((page) => this.showsSourceOf(page) && this.site.whole(page).source!.includes(name));
    return {
      pages: pages.filter(hasNewlisp).map((page) => this.indexed(page, calls.get(page))),
      preload: setup?.preload.map(({ file }) => file) ?? [],
      env: Object.fromEntries(Object.entries(setup?.env ?? {}).filter(([name]) => !SECRET.test(name) && isRead(name))),
      steps: setup?.steps,
    };
  }

  /** The files whose names each module's definitions use. A library does not rely on its tests or scripts. */
  private callsBetweenModules(): Map<Page, Set<string>> {
    const calls = new Map<Page, Set<string>>();
    for (const page of this.documentation.pages.filter((each) => this.showsSourceOf(each) && !each.role)) {
      const used = page.modules.flatMap(entriesOfModule).filter((entry) => entry.usedBy && isShared(entry));
      for (const name of new Set(used.flatMap(({ usedBy }) => usedBy!))) {
        const caller = this.site.names.entry(name, { page })?.page;
        if (caller && caller !== page) calls.set(caller, (calls.get(caller) ?? new Set<string>()).add(page.file));
      }
    }
    return calls;
  }

  private indexed(page: Page, calls: Iterable<string> = []): IndexedPage {
    const { path, file, needs = [], role } = page;
    const entries = page.modules.flatMap(entriesOfModule);
    if (!this.showsSourceOf(page)) return { path, names: entries.map(({ name }) => name) };
    const elsewhere = { page: { ...page, path: "" } };
    const [names, provides]: [string[], string[]] = [[], []];
    for (const entry of entries) {
      const list = isShared(entry) && this.isMeant(entry, elsewhere) ? provides : names;
      list.push(entry.name);
      if (entry.aliases) list.push(...entry.aliases);
    }
    return { path, names, module: { file, role, needs, calls: [...calls], provides } };
  }

  /** Whether its name means this entry on another page. A name with a context has no other reading. */
  private isMeant(entry: Entry, elsewhere: Scope): boolean {
    const { names } = this.site;
    return entry.context === undefined ? names.entry(entry.name, elsewhere)?.entry === entry : names.isForemost(entry);
  }

  private showsSourceOf(page: Page): boolean {
    return page.language === "newlisp" && this.site.sourcePages.get(page.file) === page;
  }

  private groupsOf(page: Page): ExampleBlock[][] {
    if (!this.groups.has(page)) this.groups.set(page, this.finder.blocksOf(page));
    return this.groups.get(page)!;
  }
}

/** A variable of MAIN is more likely the own of whichever code names it. */
function isShared({ kind, context }: Entry): boolean {
  return kind !== "variable" || context !== undefined;
}

export function mayHaveExamples(page: Page): boolean {
  return page.kind === "guide" || hasNewlisp(page);
}

function hasNewlisp({ kind, language }: Page): boolean {
  return kind !== "guide" && language === "newlisp";
}
