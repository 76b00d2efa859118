// Help for the installed newLISP, for a process that has the parsers loaded anyway.
import { findInstallation, installedCaches, type Installation } from "./installation.js";
import { readBuiltins, readStandardModules } from "./installed-topics.js";
import type { HelpCache, HelpData } from "./cache/help-cache.js";
import type { Topics } from "./topic.js";

export interface InstalledHelp {
  builtins: Topics;
  /** The standard modules: their entries, and an overview under each module's name and context. */
  standard: Topics;
}

/** Reads nothing until it is asked, and then from the cache if it can. Every answer is up to date. */
export function installedHelp(installation: Installation = findInstallation(), cache?: string): InstalledHelp {
  const { builtins, standard } = installedCaches(installation, cache);
  return {
    builtins: readThrough(builtins, () => readBuiltins(installation)),
    standard: readThrough(standard, () => readStandardModules(installation)),
  };
}

function readThrough(cache: HelpCache, read: () => HelpData): Topics {
  const ask = <Answer>(question: (topics: Topics) => Answer): Answer =>
    cache.get(question) ?? question(cache.put(read()));
  return { named: (name) => ask((topics) => topics.named(name)), listings: () => ask((topics) => topics.listings()) };
}
