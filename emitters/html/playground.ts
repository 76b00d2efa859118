// The playground's part of a site: the marks on runnable blocks, its page, and the files that are loaded for a run.
import type { Element } from "hast";
import type { Documentation, Page } from "../../model/documentation.js";
import { mayHaveExamples, PlaygroundPlan, type SitePages } from "../../playground/build/plan.js";
import type { IsModuleName } from "../../playground/build/runnable.js";
import { RUNNER_SCRIPT } from "../../playground/build/runner.js";
import { INDEX_FILE, pageDataFile, RUNNER_FILE } from "../../playground/site-data.js";
import { UniqueNames } from "./anchors.js";
import { escapeHtml } from "./escape.js";
import { type LazyFile, lazyFile } from "./lazy-files.js";
import type { Lookups } from "./lookups.js";
import { remembered } from "../../model/remembered.js";
import type { SiteFile } from "./render-cache.js";

export class Playground {
  /** The page with the prompt. It makes way for a guide of the same name. */
  readonly part: { file: string; template: "playground"; view(): object };
  private readonly blocks = new WeakMap<Lookups, Map<Element, number>>();

  /** Undefined where it is turned off, or the site has no newLISP. */
  static of(
    documentation: Documentation,
    options: { playground?: boolean; singleFile?: boolean },
    site: SitePages,
  ): Playground | undefined {
    const plan = options.playground === false ? undefined : new PlaygroundPlan(documentation, site);
    return plan?.isWanted ? new Playground(documentation, plan, options.singleFile === true) : undefined;
  }

  private constructor(
    documentation: Documentation,
    private readonly plan: PlaygroundPlan,
    private readonly isOneFile: boolean,
  ) {
    // Some file systems ignore case.
    const taken = new UniqueNames(documentation.pages.map(({ path }) => path.toLowerCase()));
    const view = (): object => ({ project: documentation.project.title, hasModules: plan.showsModules });
    this.part = { file: `${taken.claim("playground")}.html`, template: "playground", view };
  }

  /** For the element around a block of code. themes/script/run-buttons.ts looks for it. */
  attributeOf(pre: Element, lookups: Lookups): string {
    const { page } = lookups;
    const isModuleName: IsModuleName = (name, context) => lookups.linkName(name, { context })?.builtin === false;
    const index = remembered(this.blocks, lookups, () => this.plan.runnableBlocks(page, isModuleName)).get(pre);
    return index === undefined ? "" : ` data-example="${escapeHtml(page.path)}#${index}"`;
  }

  /** What a site in a folder has for one page. */
  filesOf(page: Page): SiteFile[] {
    const render = (): string => this.dataFile(page).content;
    return mayHaveExamples(page) ? [{ path: pageDataFile(page.path), pages: [page], basis: {}, render }] : [];
  }

  /** What it has for all. */
  sharedFiles(): SiteFile[] {
    let index: string | undefined;
    const render = (): string => (index ??= this.index().content);
    return [
      { path: INDEX_FILE, pages: [], shows: render, render },
      { path: RUNNER_FILE, pages: [], render: () => RUNNER_SCRIPT },
    ];
  }

  /** The same files, for a site in one. */
  lazyFiles(): LazyFile[] {
    const data = this.plan.pages.map((page) => this.dataFile(page));
    return [...data, this.index(), { path: RUNNER_FILE, content: RUNNER_SCRIPT }];
  }

  private dataFile(page: Page): LazyFile {
    return lazyFile(pageDataFile(page.path), this.plan.dataOf(page));
  }

  private index(): LazyFile {
    return lazyFile(INDEX_FILE, { isOneFile: this.isOneFile, ...this.plan.index() });
  }
}
