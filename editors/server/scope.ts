// What names mean in one file: its own first, then those of what it loads, the built-ins, the rest of the workspace,
// and the standard modules.
import type { InstalledHelp } from "../../help/installed.js";
import type { Listing, Topic } from "../../help/topic.js";
import type { Entry } from "../../model/documentation.js";
import { spellingsOf } from "../../model/names.js";
import type { Source } from "./source.js";
import type { Workspace } from "./workspace.js";

export interface Meaning extends Pick<Topic, "entry" | "path" | "isStandard"> {
  /** Absent for what comes from the installed help. */
  source?: Source;
}

/** A name to complete. The installed help lists only a summary. */
export type Candidate = Pick<Listing, "name"> & { entry?: Entry; summary?: string; isGlobal?: boolean };

export class Scope {
  private reached: Source[] | undefined;

  constructor(
    readonly source: Source,
    private readonly workspace: Workspace,
    private readonly installed: InstalledHelp,
  ) {}

  /** What `written` may mean in `context`, the most likely first. */
  meanings(written: string, context: string | undefined): Meaning[] {
    if (written === "") return [];
    // Calling a context calls its default functor.
    const functor = written.includes(":") ? [] : [`${written}:${written}`];
    const spellings = spellingsOf(written, "newlisp", context);
    for (const name of [...spellings.slice(0, -1), ...functor, spellings.at(-1)!]) {
      const found = this.named(name);
      if (found.length > 0) return found;
    }
    return /^:./.test(written) ? this.methods(written) : [];
  }

  /** The file that `from` gets when it loads `written`. */
  loadedFile(written: string, from: Source = this.source): Source | undefined {
    for (const path of from.placesOf(written)) {
      const found = this.workspace.sourceAt(path);
      if (found) return found;
    }
    return undefined;
  }

  /** All names, the nearest first. Some come more than once. */
  *candidates(): Generator<Candidate> {
    const entriesOf = function* (sources: Iterable<Source>): Generator<Candidate> {
      for (const source of sources) for (const [name, entry] of source.entries) yield { name, entry };
    };
    yield* entriesOf(this.near());
    for (const listing of this.installed.builtins.listings()) yield { ...listing, isGlobal: true };
    yield* entriesOf(this.workspace.sources());
    if (!this.workspace.hasStandardModules) return;
    const { standard } = this.installed;
    for (const listing of standard.listings()) {
      if (listing.name.includes(":")) yield listing;
      else if (standard.named(listing.name).some(isSymbol)) yield { ...listing, isGlobal: true };
    }
  }

  private named(name: string): Meaning[] {
    const { workspace, installed } = this;
    const inSources = (sources: Iterable<Source>): Meaning[] =>
      [...sources]
        .filter(({ entries }) => entries.has(name))
        .map((source) => ({ entry: source.entries.get(name)!, path: source.path, source }));
    const places = [
      () => inSources(this.near()),
      () => installed.builtins.named(name),
      () => inSources(workspace.sources()).sort((a, b) => Number(b.entry.documented) - Number(a.entry.documented)),
      // A module's name is no symbol.
      () => (workspace.hasStandardModules ? installed.standard.named(name) : []).filter(isSymbol),
    ];
    for (const look of places) {
      const found = look();
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The class of an object is known only when the program runs, so `:area` may be that of any. */
  private methods(ending: string): Meaning[] {
    const names = new Set<string>();
    for (const { name } of this.candidates()) if (name.endsWith(ending)) names.add(name);
    return [...names].flatMap((name) => this.named(name));
  }

  /** The file, and all that it loads at first or second hand. */
  private near(): Source[] {
    if (this.reached) return this.reached;
    const reached = new Map([[this.source.path, this.source]]);
    for (const source of reached.values()) {
      // Loading also tells of the files whose names are computed.
      const computed = source.loaded?.filesRead.filter((path) => /\.lsp$/i.test(path)) ?? [];
      for (const written of [...source.readNow().loads, ...computed]) {
        const found = this.loadedFile(written, source);
        if (found && !reached.has(found.path)) reached.set(found.path, found);
      }
    }
    return (this.reached = [...reached.values()]);
  }
}

function isSymbol({ entry }: Topic): boolean {
  return entry.kind !== "module";
}
