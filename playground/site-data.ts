// The files that a build writes for the playground, and what they hold.
import type { Example } from "../checks/examples/example.js";

export { RUNNER_FILE } from "../themes/script/runner.js";
export const INDEX_FILE = "playground/index.js";

export function pageDataFile(pagePath: string): string {
  return `playground/pages/${pagePath}.js`;
}

/** What the whole site has to offer. It is loaded at the first run. */
export interface SiteIndex {
  isOneFile: boolean;
  /** The modules, and the manual. */
  pages: IndexedPage[];
  /** The files that are loaded before any other. The site need not show them. */
  preload: string[];
  env: Record<string, string>;
  /** Where the build was given budgets of its own. */
  steps?: { perForm?: number; perFile?: number };
}

export interface IndexedPage {
  path: string;
  /** What it documents, besides what its module provides. */
  names: string[];
  /** Absent unless the site shows its source. */
  module?: {
    file: string;
    role?: "test" | "script";
    /** The files that are loaded before it. */
    needs: string[];
    /** The files that its functions use when they are called. */
    calls: string[];
    /** The names for which code on other pages needs it. */
    provides: string[];
  };
}

export interface PageData {
  /** The input file. */
  file: string;
  /** Of a module, where the site shows it anyway. */
  source?: string;
  /** The examples that share a set-up. A block's index counts through all groups. */
  groups: Omit<Example, "modules" | "loads">[][];
}

export function namesOf({ names, module }: IndexedPage): string[] {
  return [...(module?.provides ?? []), ...names];
}
