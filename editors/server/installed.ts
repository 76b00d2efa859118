// The built-ins and the standard modules, as the server asks for them.
import { installedHelp } from "../../help/installed.js";
import type { Listing, Topic } from "../../help/topic.js";
import type { Entry } from "../../model/documentation.js";
import { remembered } from "../../model/remembered.js";

/** A name to complete. The installed help lists only a summary. */
export interface Candidate {
  name: string;
  entry?: Entry;
  summary?: string;
  isGlobal?: boolean;
}

export class Installed {
  /** Whether another thread has filled the cache. Until then, asking for a standard module would evaluate them all. */
  isCached = false;
  private readonly help = installedHelp();
  /** The lists hold all the text, and so take too long to read for every keystroke. */
  private readonly listed: { builtins?: (Candidate & Listing)[]; standard?: (Candidate & Listing)[] } = {};
  private readonly deprecated = new Map<string, boolean>();

  builtin(name: string): Topic[] {
    return this.help.builtins.named(name);
  }

  /** A module's own name is no symbol, and is left out. */
  standard(name: string): Topic[] {
    return this.isCached ? this.help.standard.named(name).filter(({ entry }) => entry.kind !== "module") : [];
  }

  /** False until the cache is filled, as diagnostics must not wait for the manual. */
  isDeprecated(builtin: string): boolean {
    if (!this.isCached) return false;
    return remembered(this.deprecated, builtin, () =>
      this.builtin(builtin).some(({ entry }) => entry.flags.includes("deprecated")),
    );
  }

  listings(): Listing[] {
    return [...this.builtinNames(), ...this.standardNames()];
  }

  builtinNames(): (Candidate & Listing)[] {
    return (this.listed.builtins ??= this.help.builtins.listings().map(candidateOf));
  }

  standardNames(): (Candidate & Listing)[] {
    if (!this.isCached) return [];
    return (this.listed.standard ??= this.help.standard
      .listings()
      .filter(({ name }) => name.includes(":") || this.standard(name).length > 0)
      .map(candidateOf));
  }
}

function candidateOf(listing: Listing): Candidate & Listing {
  return { ...listing, isGlobal: true };
}
