// What names mean in one file: its own first, then those of what it loads, the built-ins, the rest of the workspace,
// and the standard modules.
import { contextOf, termOf } from "../../extractor/newlisp/code/forms.js";
import { classShownBy } from "../../extractor/newlisp/references/classes.js";
import { isMethod } from "../../extractor/newlisp/references/reference.js";
import type { Topic } from "../../help/topic.js";
import type { Entry } from "../../model/documentation.js";
import { spellingsOf } from "../../model/names.js";
import type { Document } from "./document.js";
import type { Candidate } from "./installed.js";
import type { Workspace } from "./workspace.js";

export interface ResolvedName extends Pick<Topic, "entry" | "path" | "isStandard"> {
  /** Absent for what comes from the installed help. */
  source?: Document;
}

export class VisibleNames {
  private readonly reached: { loaded?: Document[]; near?: Document[] } = {};

  constructor(
    readonly source: Document,
    private readonly workspace: Workspace,
  ) {}

  /** What `written` may mean in `context`, the most likely first. `receiver` is the class of a method's object. */
  meanings(written: string, context: string | undefined, receiver?: string): ResolvedName[] {
    if (written === "") return [];
    if (isMethod(written)) return this.methods(written, receiver ?? context, receiver !== undefined);
    for (const name of spellingsOf(written, "newlisp", context)) {
      const found = this.named(name);
      if (found.length > 0) return name === `${written}:${written}` ? this.withClass(written, found) : found;
    }
    return [];
  }

  /** What a class inherits is defined by an ancestor. */
  originOf(meaning: ResolvedName): ResolvedName {
    const { inheritedFrom } = meaning.entry;
    const from =
      meaning.source && meaning.source !== this.source ? new VisibleNames(meaning.source, this.workspace) : this;
    return (inheritedFrom ? from.named(inheritedFrom)[0] : undefined) ?? meaning;
  }

  /** The file that this one gets when it loads `written`. */
  loadedFile(written: string): Document | undefined {
    return this.firstAt(this.source.placesOf(written));
  }

  /** Those of the workspace, with what this file loads from outside it. */
  documents(): Document[] {
    // This may read a file again, and so comes first.
    const near = this.near();
    const members = [...this.workspace.sources()];
    const paths = new Set(members.map(({ path }) => path));
    return [...members, ...near.filter(({ path }) => !paths.has(path))];
  }

  isInWorkspace(document: Document): boolean {
    return this.workspace.isCurrent(document);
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

  /** The methods of the classes that the file defines or loads, and of those whose names it uses. */
  methodsInSight(): ResolvedName[] {
    const near = new Set(this.near());
    const named = new Set(this.source.references.map(({ written }) => contextOf(written) ?? written));
    const isNamed = ({ contexts }: Document): boolean => [...contexts].some((context) => named.has(context));
    const documents = [...near, ...[...this.workspace.sources()].filter((each) => !near.has(each) && isNamed(each))];
    const all = documents.flatMap((source) =>
      [...new Set(source.entries.values())].map((entry) => ({ entry, path: source.path, source })),
    );
    const classes = new Set(documents.flatMap((source) => [...source.classes]));
    return all.filter(({ entry, source }) => {
      const context = contextOf(entry.name) ?? "";
      return classes.has(context) && (near.has(source) || named.has(context)) && mayBeMethod(entry);
    });
  }

  private named(name: string): ResolvedName[] {
    const { workspace } = this;
    const inSources = (sources: Iterable<Document>): ResolvedName[] =>
      [...sources]
        .filter(({ entries }) => entries.has(name))
        .map((source) => ({ entry: source.entries.get(name)!, path: source.path, source }));
    const places = [
      () => inSources(this.loaded()),
      () => workspace.installed.builtin(name),
      () => inSources(this.near()),
      () => inSources(workspace.sources()).sort((a, b) => Number(b.entry.documented) - Number(a.entry.documented)),
      () => workspace.installed.standard(name),
    ];
    for (const look of places) {
      const found = look();
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The name of a class means the class first, and then its constructor, if it has one of its own. */
  private withClass(name: string, functors: ResolvedName[]): ResolvedName[] {
    const classes = this.named(name).filter(({ entry }) => classShownBy(entry) === name);
    return classes.length > 0 ? [...classes, ...functors.filter(({ entry }) => !entry.inheritedFrom)] : functors;
  }

  /** The class of an object is often known only when the program runs. Then `:area` may be that of any. */
  private methods(name: string, likelyClass: string | undefined, isSure: boolean): ResolvedName[] {
    const likely = likelyClass === undefined ? [] : this.named(likelyClass + name);
    if (isSure && likely.length > 0) return likely;
    const isWanted = ({ entry }: ResolvedName): boolean => entry.name.endsWith(name) && !entry.inheritedFrom;
    const found = [...likely, ...this.methodsInSight().filter(isWanted)];
    if (found.length > 0) return found.filter(({ entry }, at) => at === 0 || entry !== found[0]!.entry);
    const names = new Set<string>();
    this.forEachName((candidate) => candidate.name.endsWith(name) && names.add(candidate.name));
    return [...names].flatMap((each) => this.named(each)).filter(isWanted);
  }

  /** The file, and all that it loads at first or second hand. */
  private loaded(): Document[] {
    return (this.reached.loaded ??= this.reach([this.source], ({ loadedPaths }) => loadedPaths));
  }

  /** With what a build loads before those, which is only a guess. */
  private near(): Document[] {
    return (this.reached.near ??= this.reach(this.loaded(), ({ loadedPaths, neededPaths }) => [
      ...loadedPaths,
      ...neededPaths.map((path) => [path]),
    ]));
  }

  private reach(start: Document[], placesOf: (source: Document) => readonly string[][]): Document[] {
    const reached = new Map(start.map((source) => [source.path, source]));
    for (const source of reached.values()) {
      for (const places of placesOf(source)) {
        const found = reached.has(places[0]!) ? undefined : this.firstAt(places);
        if (found && !reached.has(found.path)) reached.set(found.path, found);
      }
    }
    return [...reached.values()];
  }

  private firstAt(places: readonly string[]): Document | undefined {
    for (const path of places) {
      const found = this.workspace.sourceAt(path);
      if (found) return found;
    }
    return undefined;
  }
}

function mayBeMethod({ name, kind }: Entry): boolean {
  return (kind === "function" || kind === "macro") && termOf(name) !== contextOf(name);
}
