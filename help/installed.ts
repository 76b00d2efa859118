// Help for the installed newLISP, for a process that has the parsers loaded anyway.
import { findInstallation, installedShelves, type Installation } from "./installed-shelves.js";
import { readBuiltins, readStandardModules } from "./installed-stock.js";
import type { Shelf, Stock } from "./shelf.js";
import type { Topics } from "./topic.js";

export interface InstalledHelp {
  builtins: Topics;
  /** The standard modules: their entries, and an overview under each module's name and context. */
  standard: Topics;
}

/** Reads nothing until it is asked, and then from the cache if it can. Every answer is up to date. */
export function installedHelp(installation: Installation = findInstallation(), cache?: string): InstalledHelp {
  const { builtins, standard } = installedShelves(installation, cache);
  return {
    builtins: restocking(builtins, () => readBuiltins(installation)),
    standard: restocking(standard, () => readStandardModules(installation)),
  };
}

function restocking(shelf: Shelf, read: () => Stock): Topics {
  const ask = <Answer>(question: (topics: Topics) => Answer): Answer =>
    shelf.consult(question) ?? question(shelf.restock(read()));
  return { named: (name) => ask((topics) => topics.named(name)), listings: () => ask((topics) => topics.listings()) };
}
