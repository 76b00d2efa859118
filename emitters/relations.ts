// What every format shows of the relations between entries.
import type { Block, CallSite, Entry } from "../model/documentation.js";

export interface Relation {
  label: string;
  /** Each with the file that defines it, where that is known. */
  names: { name: string; file?: string }[];
  /** How many names are left out. */
  more: number;
  /** Whether the names are those of other entries, and so can be linked. */
  isLinked: boolean;
}

/** So that an entry does not grow with the whole project. */
const MOST_NAMES = 12;
const MOST_CALLS = 5;

export const USED_BY = "Used by";

const listOf = (name: string | undefined): string[] | undefined => (name === undefined ? undefined : [name]);

const RELATIONS: { label: string; namesOf(entry: Entry): string[] | undefined; isLinked: boolean }[] = [
  { label: "Also named", namesOf: (entry) => entry.aliases, isLinked: false },
  { label: "Parent", namesOf: (entry) => listOf(entry.parent), isLinked: true },
  { label: "Subclasses", namesOf: (entry) => entry.subclasses, isLinked: true },
  { label: "Inherited from", namesOf: (entry) => listOf(entry.inheritedFrom), isLinked: true },
  { label: "Overrides", namesOf: (entry) => listOf(entry.overrides), isLinked: true },
  { label: USED_BY, namesOf: (entry) => entry.usedBy, isLinked: true },
];

/** Of entries that share their documentation. */
export function relationsOf(entries: readonly Entry[]): Relation[] {
  const relations: Relation[] = [];
  for (const { label, namesOf, isLinked } of RELATIONS) {
    if (!entries.some(namesOf)) continue;
    const all = new Set<string>();
    for (const entry of entries) namesOf(entry)?.forEach((name) => all.add(name));
    const names = [...all].slice(0, MOST_NAMES).map((name) => ({ name, file: fileOfCaller(name, entries) }));
    if (names.length > 0) relations.push({ label, names, more: all.size - names.length, isLinked });
  }
  return relations;
}

function fileOfCaller(name: string, entries: readonly Entry[]): string | undefined {
  for (const { calls } of entries) {
    const call = calls?.find(({ caller }) => caller === name);
    if (call) return call.source.file;
  }
  return undefined;
}

export function callsOf(entries: readonly Entry[]): CallSite[] {
  if (entries.length === 1) return entries[0]!.calls?.slice(0, MOST_CALLS) ?? [];
  return entries.flatMap(({ calls = [] }) => calls).slice(0, MOST_CALLS);
}

export function callsTitle({ length }: readonly CallSite[]): string {
  return length === 1 ? "A call in the project" : `${length} calls in the project`;
}

/** "Added in v1.2", unless the author's own `@since` is shown as a fact. */
export function addedIn({ since, facts }: Entry): string[] {
  return since && !facts.some(({ label }) => /^since$/i.test(label)) ? [`Added in ${since}`] : [];
}

/** The methods that one class inherits from another. */
export interface InheritedBlock {
  type: "inherited";
  heir: string;
  ancestor: string;
  entries: Entry[];
}

/** Takes inherited methods out of their blocks, and lists them after the last documented member of their class. */
export function withInheritedApart(body: Block[]): (Block | InheritedBlock)[] {
  const heirs = new Map<string, { at: number; lists: Map<string, InheritedBlock> }>();
  const own = body.map((block, at): Block | undefined => {
    if (!("entries" in block) || !block.entries.some(isInherited)) return block;
    for (const entry of block.entries.filter(isInherited)) {
      const [heir, ancestor] = [classOf(entry.name), classOf(entry.inheritedFrom!)];
      if (!heirs.has(heir)) heirs.set(heir, { at, lists: new Map() });
      const { lists } = heirs.get(heir)!;
      if (!lists.has(ancestor)) lists.set(ancestor, { type: "inherited", heir, ancestor, entries: [] });
      lists.get(ancestor)!.entries.push(entry);
    }
    const entries = block.entries.filter((entry) => !isInherited(entry));
    return entries.length > 0 ? { ...block, entries } : undefined;
  });
  if (heirs.size === 0) return body;
  own.forEach((block, at) => {
    const heir = block?.type === "entries" && block.entries[0] && heirs.get(classOf(block.entries[0].name));
    if (heir) heir.at = at;
  });
  const placed = own.map((block): (Block | InheritedBlock)[] => (block ? [block] : []));
  for (const { at, lists } of heirs.values()) placed[at]!.push(...lists.values());
  return placed.flat();
}

/** In a list of inherited methods, that flag goes without saying. */
export function inheritedFlags({ flags }: Entry): string[] {
  return flags.filter((flag) => flag !== "inherited");
}

function isInherited({ inheritedFrom }: Entry): boolean {
  return inheritedFrom !== undefined;
}

/** `Shape` for `Shape:area`, and for `Shape` itself. */
function classOf(name: string): string {
  return name.replace(/:.*/s, "");
}
