// What names mean in one file: its own first, then those of what it loads, the built-ins, the rest of the workspace,
// and the standard modules.
import type { Topic } from "../../help/topic.js";
import { spellingsOf } from "../../model/names.js";
import type { Candidate } from "./installed.js";
import type { Document } from "./document.js";
import type { Workspace } from "./workspace.js";

export interface Meaning extends Pick<Topic, "entry" | "path" | "isStandard"> {
  /** Absent for what comes from the installed help. */
  source?: Document;
}

export class Scope {
  private reached: Document[] | undefined;

  constructor(
    readonly source: Document,
    private readonly workspace: Workspace,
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
  loadedFile(written: string, from: Document = this.source): Document | undefined {
    for (const path of from.placesOf(written)) {
      const found = this.workspace.sourceAt(path);
      if (found) return found;
    }
    return undefined;
  }

  /** Visits all names, the nearest first. Some come more than once. */
  forEachName(visit: (candidate: Candidate) => void): void {
    const { workspace } = this;
    const inSource = ({ entries }: Document): void => entries.forEach((entry, name) => visit({ name, entry }));
    this.near().forEach(inSource);
    workspace.installed.builtinNames().forEach(visit);
    for (const source of workspace.sources()) inSource(source);
    workspace.installed.standardNames().forEach(visit);
  }

  private named(name: string): Meaning[] {
    const { workspace } = this;
    const inSources = (sources: Iterable<Document>): Meaning[] =>
      [...sources]
        .filter(({ entries }) => entries.has(name))
        .map((source) => ({ entry: source.entries.get(name)!, path: source.path, source }));
    const places = [
      () => inSources(this.near()),
      () => workspace.installed.builtin(name),
      () => inSources(workspace.sources()).sort((a, b) => Number(b.entry.documented) - Number(a.entry.documented)),
      () => workspace.installed.standard(name),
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
    this.forEachName(({ name }) => name.endsWith(ending) && names.add(name));
    return [...names].flatMap((name) => this.named(name));
  }

  /** The file, and all that it loads at first or second hand. */
  private near(): Document[] {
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
