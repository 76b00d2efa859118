// The share of functions and macros that are documented.
import type { Documentation, Entry } from "../model/documentation.js";
import { entriesOfModule } from "../model/entries.js";

export interface Share {
  documented: number;
  total: number;
  /** Rounded down to one decimal, so that 100 means all. Where there is nothing to document it is 100. */
  percent: number;
}

export interface ModuleCoverage extends Share {
  module: string;
  file: string;
  undocumented: { name: string; line: number }[];
}

export interface Coverage extends Share {
  modules: ModuleCoverage[];
}

export function coverageOf({ pages }: Pick<Documentation, "pages">): Coverage {
  const modules = pages
    .filter(({ kind }) => kind === "module")
    .flatMap(({ file, modules }) =>
      modules.map((module) => {
        const counted = entriesOfModule(module).filter(counts);
        const undocumented = counted
          .filter(({ documented }) => !documented)
          .map(({ name, source }) => ({ name, line: source.line }));
        return {
          module: module.name,
          file,
          ...share(counted.length - undocumented.length, counted.length),
          undocumented,
        };
      }),
    );
  const sum = (field: "documented" | "total"): number => modules.reduce((total, module) => total + module[field], 0);
  return { ...share(sum("documented"), sum("total")), modules };
}

function counts({ kind, definition, flags }: Entry): boolean {
  if (!definition || flags.includes("internal") || flags.includes("inherited")) return false;
  return kind === "function" || kind === "macro" || definition.parameters !== undefined;
}

function share(documented: number, total: number): Share {
  return { documented, total, percent: total === 0 ? 100 : Math.floor((1000 * documented) / total) / 10 };
}
