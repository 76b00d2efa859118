// The share of functions and macros that are documented.
import type { Documentation, Entry } from "../model/documentation.js";
import { entriesOfModule } from "../model/entries.js";

export interface Share {
  documented: number;
  total: number;
  /** Rounded down to one decimal, so that 100 means all. Null where there is nothing to document. */
  percent: number | null;
}

export interface ModuleCoverage extends Share {
  module: string;
  file: string;
  undocumented: { name: string; line: number }[];
}

export interface Coverage extends Share {
  modules: ModuleCoverage[];
}

const UNCOUNTED = new Set(["internal", "inherited", "test"]);

export function coverageOf({ pages }: Pick<Documentation, "pages">): Coverage {
  const modules = pages
    .filter(({ kind, role }) => kind === "module" && role === undefined)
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

function counts({ kind, definition, flags, inheritedFrom }: Entry): boolean {
  if (!definition || inheritedFrom || flags.some((flag) => UNCOUNTED.has(flag))) return false;
  return kind === "function" || kind === "macro" || definition.parameters !== undefined;
}

function share(documented: number, total: number): Share {
  return { documented, total, percent: total === 0 ? null : Math.floor((1000 * documented) / total) / 10 };
}
