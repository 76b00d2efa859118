// Relates classes, which are contexts that `new` copies: parents and subclasses, inherited and overridden methods.
import type { Entry } from "../../../model/documentation.js";
import { createEntry } from "../../../model/entries.js";
import { groupBy } from "../../collections.js";
import { anchorOf } from "../../tags/call-patterns.js";
import { contextOf, termOf } from "../code/forms.js";
import type { Subclass } from "../code/outline.js";
import { nearest } from "../program/load-graph.js";
import type { Draft } from "./drafts.js";
import { inheritedText } from "./inherited-text.js";

/** A search for a method ends at this ancestor, so that a long line of classes costs no more for each than a short one. */
const MAX_ANCESTORS = 50;

interface Found {
  draft: Draft;
  name: string;
}

export class Classes {
  /** The pages that have each name, and those that have members of each context. */
  private readonly byName = new Map<string, Set<Draft>>();
  private readonly byContext = new Map<string, Set<Draft>>();
  private readonly parents = new Map<string, Map<Draft, string[]>>();
  private readonly related = new Map<Draft, Set<string>>();

  constructor(
    private readonly drafts: ReadonlyMap<string, Draft>,
    /** The files that each loads or needs at first hand. */
    private readonly sources: ReadonlyMap<string, readonly string[]>,
  ) {
    for (const draft of drafts.values()) {
      for (const { name } of draft.all()) {
        addTo(this.byName, name, draft);
        if (contextOf(name) !== undefined) addTo(this.byContext, contextOf(name)!, draft);
      }
    }
  }

  relate(subclasses: ReadonlyMap<Draft, readonly Subclass[]>): void {
    const children = new Map<Draft, Map<string, Set<string>>>();
    for (const [draft, stated] of subclasses) {
      for (const [name, copies] of groupBy(stated, (subclass) => subclass.name)) {
        const parents = [...new Set(copies.map(({ parent }) => parent))].filter((parent) => parent !== name);
        const own = parents.length > 0 && this.classIn(draft, name);
        if (!own) continue;
        if (!this.parents.has(name)) this.parents.set(name, new Map());
        this.parents.get(name)!.set(draft, parents);
        draft.change(own, { parent: parents[0] });
        // The library's pages do not tell of what its tests and scripts make of it.
        for (const found of parents.flatMap((parent) => this.findClass(parent, draft) ?? [])) {
          if (draft.role !== undefined && found.draft.role === undefined) continue;
          if (!children.has(found.draft)) children.set(found.draft, new Map());
          addTo(children.get(found.draft)!, found.name, name);
        }
      }
    }
    for (const [draft, classes] of children)
      for (const [name, names] of classes) draft.change(name, { subclasses: [...names].sort() });
    for (const draft of this.drafts.values()) {
      for (const { name, inheritedFrom } of draft.all()) {
        if (inheritedFrom !== undefined || this.parents.has(contextOf(name) ?? "")) this.relateMember({ draft, name });
      }
    }
  }

  /** Its ancestors come first, so that a text is handed down through several generations. */
  private relateMember(member: Found): void {
    const line: [heir: Found, origin: Found][] = [];
    for (let heir: Found | undefined = member; heir && addTo(this.related, heir.draft, heir.name);) {
      const origin = this.originOf(heir);
      if (origin) line.push([heir, origin]);
      heir = origin;
    }
    for (const [{ draft, name }, origin] of line.reverse()) {
      const [entry, theirs] = [draft.get(name)!, origin.draft.get(origin.name)!];
      const isInherited = entry.inheritedFrom !== undefined;
      draft.change(name, { [isInherited ? "inheritedFrom" : "overrides"]: theirs.inheritedFrom ?? theirs.name });
      if (theirs.documented && (isInherited || !entry.documented)) {
        draft.change(name, inheritedText(entry, draft.page, theirs, origin.draft.page));
      }
    }
  }

  private originOf({ draft, name }: Found): Found | undefined {
    const entry = draft.get(name)!;
    if (entry.inheritedFrom === undefined) return this.overridden(entry, draft);
    // It may have the parent's docstring. If its author has said more than that, it is shown in full.
    if (!entry.documented || entry.commentLine === entry.source.line)
      return this.findMember(entry.inheritedFrom, draft);
    draft.change(name, { inheritedFrom: undefined });
    return undefined;
  }

  private overridden({ name, kind }: Entry, draft: Draft): Found | undefined {
    const context = contextOf(name);
    if (context === undefined || !this.parents.has(context) || (kind !== "function" && kind !== "macro"))
      return undefined;
    const ancestors = new Set(this.parentsOf(context, draft));
    for (const ancestor of ancestors) {
      const found = this.findMember(`${ancestor}:${termOf(name) === context ? ancestor : termOf(name)}`, draft);
      if (found || ancestors.size > MAX_ANCESTORS) return found;
      for (const parent of this.parentsOf(ancestor, draft)) if (parent !== context) ancestors.add(parent);
    }
    return undefined;
  }

  private parentsOf(name: string, from: Draft): string[] {
    const stated = this.parents.get(name);
    return (stated && stated.get(this.choose(stated, from)!)) ?? [];
  }

  /** A constructor that is documented as `(Box …)` has the name of its class. */
  private findMember(name: string, from: Draft): Found | undefined {
    const term = termOf(name);
    const draft = this.choose(this.byName.get(name), from);
    if (draft || name !== `${term}:${term}`) return draft && { draft, name };
    const ofClass = this.choose(this.byName.get(term), from);
    return ofClass && ofClass.get(term)!.kind !== "context" ? { draft: ofClass, name: term } : undefined;
  }

  private findClass(context: string, from: Draft): Found | undefined {
    const draft = this.choose(this.byName.get(context), from) ?? this.choose(this.byContext.get(context), from);
    const name = draft && this.classIn(draft, context);
    return name ? { draft, name } : undefined;
  }

  /** The entry that stands for a class. A context that is only opened has none so far, and gets one. */
  private classIn(draft: Draft, context: string): string | undefined {
    if (draft.get(context)) return context;
    const member = [...draft.all()].find(({ name }) => contextOf(name) === context);
    if (!member || !draft.claim(anchorOf(context))) return undefined;
    const opening = draft.page.source
      ?.split("\n", member.source.line)
      .findLastIndex((line) => /^\s*\(context\s/.test(line) && line.includes(context));
    const source = { file: draft.file, line: opening === undefined || opening < 0 ? member.source.line : opening + 1 };
    draft.add(
      createEntry({
        name: context,
        kind: "context",
        anchors: [anchorOf(context)],
        source,
        definition: { endLine: source.line },
      }),
      member,
    );
    addTo(this.byName, context, draft);
    return context;
  }

  /** The page's own, else one that it builds on, else the nearest of the library. */
  private choose(
    candidates: ReadonlySet<Draft> | ReadonlyMap<Draft, unknown> | undefined,
    from: Draft,
  ): Draft | undefined {
    if (!candidates) return undefined;
    if (candidates.has(from)) return from;
    if (candidates.size === 1) return candidates.keys().next().value;
    const source = this.sources
      .get(from.file)
      ?.map((file) => this.drafts.get(file)!)
      .find((draft) => candidates.has(draft));
    const all = [...candidates.keys()];
    return (
      source ??
      nearest(
        all.filter(({ role }) => role === undefined),
        from.file,
      ) ??
      nearest(all, from.file)
    );
  }
}

/** Says whether the item is new. */
function addTo<Key, Item>(sets: Map<Key, Set<Item>>, key: Key, item: Item): boolean {
  if (!sets.has(key)) sets.set(key, new Set());
  const set = sets.get(key)!;
  return set.size < set.add(item).size;
}
