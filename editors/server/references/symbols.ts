// Tells which occurrences of a term are one symbol, and which are its namesakes.
import { contextOf, termOf } from "../../../extractor/newlisp/code/forms.js";
import { isBuiltin } from "../../../extractor/newlisp/references/builtin-names.js";
import { Definitions, type DefinedIn } from "../../../extractor/newlisp/references/definitions.js";
import { isMethod } from "../../../extractor/newlisp/references/reference.js";
import type { Entry } from "../../../model/documentation.js";
import { createEntry } from "../../../model/entries.js";
import { remembered } from "../../../model/remembered.js";
import type { Document } from "../document.js";
import type { Occurrences } from "./occurrences.js";

/** `unclear` is a method's call that may as well mean an unrelated class's. */
export type SymbolMatch = "same" | "other" | "unclear";

export interface FoundSymbol {
  /** All that must keep one name: redefinitions, methods that override each other, or a context and its functor. */
  members: ReadonlySet<DefinedIn>;
  match(occurrences: Occurrences, path: string): SymbolMatch;
}

/** The definitions of one term in a workspace. Their files are the documents' paths. */
export class Namesakes {
  private readonly definitions: Definitions;

  constructor(
    private readonly term: string,
    documents: readonly Document[],
  ) {
    const loads = new Map(
      documents.map(({ path, loadedPaths, neededPaths }) => [path, [...loadedPaths.flat(), ...neededPaths]]),
    );
    const entries = new Map<string, Entry[]>();
    const shared = new Set<string>();
    const add = (path: string, entry: Entry): void => {
      // A context is one, however many files add to it.
      if (shared.has(entry.name)) return;
      if (entry.kind === "context" || contextOf(entry.name) !== undefined) shared.add(entry.name);
      remembered(entries, path, () => []).push(entry);
    };
    const ending = `:${term}`;
    for (const { path, entries: own } of documents) {
      for (const [name, entry] of own) if (name === term || name.endsWith(ending)) add(path, entry);
    }
    for (const { path, contexts } of documents) if (contexts.has(term)) add(path, unlisted(term, "context"));

    // Variables that only functions set, and the like, have no entries.
    const listed = new Definitions(entries, loads);
    for (const { path, occurrences } of documents) {
      for (const { term: spelt, name, role, inDocs } of occurrences) {
        if (spelt !== term || inDocs || (role !== "assignment" && role !== "definition") || isBuiltin(name)) continue;
        const isKnown = listed.resolve({ name, role, file: path, isScratch: name === term }).length > 0;
        if (!isKnown) add(path, unlisted(name, role === "assignment" ? "variable" : "function"));
      }
    }
    this.definitions = new Definitions(entries, loads, new Set(documents.flatMap(({ classes }) => [...classes])));
  }

  /** What `occurrences` mean in the file at `path`. */
  resolve(occurrences: Omit<Occurrences, "starts">, path: string): DefinedIn[] {
    const { name, role, receiver, inDocs, isPrefixed } = occurrences;
    let found = this.definitions.resolve({ name, role, receiver, file: path });
    if (!inDocs || isPrefixed || isMethod(name)) return found;
    // Documentation spells the names of MAIN as MAIN does. Another file's variable is more likely a mere namesake.
    if (found.length === 0) found = this.definitions.resolve({ name: this.term, role, file: path });
    return found.filter(({ entry, file }) => entry.kind !== "variable" || entry.documented || file === path);
  }

  symbolOf(origin: Occurrences, path: string): FoundSymbol {
    const resolved = this.resolve(origin, path);
    const members = this.familyOf(
      resolved.length > 0 ? resolved : this.definitions.methodsNamed({ name: origin.name, file: path }),
    );
    const others = new Set(this.definitions.all().flatMap((each) => (members.has(each) ? [] : each.entry.name)));
    const match = (occurrences: Occurrences, from: string): SymbolMatch => {
      const found = this.resolve(occurrences, from);
      if (found.length > 0) return found.some((each) => members.has(each)) ? "same" : "other";
      const { name, inDocs } = occurrences;
      // What the workspace does not define, such as a built-in, goes by its name.
      if (members.size === 0) return name === origin.name ? "same" : "other";
      if (this.definitions.methodsNamed({ name, file: from }).some((each) => members.has(each)))
        return inDocs ? "other" : "unclear";
      // It is not clear which of several definitions it means, but they are all the same symbol.
      return !inDocs && !others.has(name) && [...members].some(({ entry }) => entry.name === name) ? "same" : "other";
    };
    return { members, match };
  }

  private familyOf(start: readonly DefinedIn[]): Set<DefinedIn> {
    const { definitions, term } = this;
    const isContext = ({ entry }: DefinedIn): boolean =>
      entry.name === `${term}:${term}` || (entry.kind === "context" && termOf(entry.name) === term);
    if (start.some(isContext)) return new Set(definitions.all().filter(isContext));
    const roots = new Set(start.map((each) => definitions.rootOf(each)));
    const family = new Set(definitions.all().filter((each) => roots.has(definitions.rootOf(each))));
    // Files that run together share the names of MAIN.
    const files = new Set(start.flatMap(({ entry, file }) => (entry.name === term ? file : [])));
    const inMain = definitions.all().filter(({ entry }) => entry.name === term);
    for (let before = 0; before < files.size;) {
      before = files.size;
      for (const each of inMain) {
        if (family.has(each) || !definitions.relatedTo(each.file).some((file) => files.has(file))) continue;
        family.add(each);
        files.add(each.file);
      }
    }
    return family;
  }
}

function unlisted(name: string, kind: string): Entry {
  return createEntry({ name, kind, anchors: [name], source: { file: "", line: 1 } });
}
