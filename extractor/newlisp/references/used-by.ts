// Finds who uses each entry, and picks a few real calls to show.
import type { CallSite, Entry, Page } from "../../../model/documentation.js";
import { entriesOfModule } from "../../../model/entries.js";
import type { LazyPage } from "../../../model/lazy-pages.js";
import { remembered } from "../../../model/remembered.js";
import { addTo, groupBy } from "../../collections.js";
import { dedent } from "../../markup/lines.js";
import { contextOf } from "../code/forms.js";
import { type DefinedIn, Definitions, type LoadsByFile } from "./definitions.js";
import type { CallerUses, FileUses } from "./uses.js";

const MAX_CALLS = 5;
const MAX_LINES = 5;
const MAX_COLUMNS = 160;

/** That `caller`, or else the top level of `page`, uses `entry`. */
export interface Usage {
  entry: Entry;
  page: LazyPage;
  caller: string | undefined;
  /** Of a call that is worth showing. */
  place: CallerUses["calls"][0] | undefined;
}

export interface UsingPage {
  page: LazyPage;
  /** What `outerUsesOf` gives. */
  outerUses: FileUses;
  allUses(): FileUses;
}

/** Without the names that mean an entry of `page` itself, whatever other files define. Those are most. */
export function outerUsesOf({ callers, scratch }: FileUses, page: Page): FileUses {
  const own = new Set<string>();
  for (const { name, inheritedFrom } of page.modules.flatMap(entriesOfModule)) {
    if (inheritedFrom === undefined && contextOf(name) !== undefined && !name.endsWith(":")) own.add(name);
  }
  const outer = callers.map(({ caller, values, calls }) => ({
    caller,
    values: values.filter((name) => !own.has(name)),
    calls: calls.filter((call) => !own.has(call[0])),
  }));
  return { callers: outer.filter(({ values, calls }) => values.length + calls.length > 0), scratch };
}

/** Aliases and inheritance must have been filled in. */
export class Usages {
  private readonly definitions: Definitions;
  private readonly pages = new Map<LazyPage, { position: number; allUses(): FileUses }>();
  /** By the file that has the entry. */
  private readonly depending = new Map<string, Usage[]>();

  constructor(pages: readonly UsingPage[], loads: LoadsByFile) {
    const entries = pages.map(({ page }): [string, Entry[]] => {
      const { file, modules } = page.abridged();
      return [file, modules.flatMap(entriesOfModule)];
    });
    this.definitions = new Definitions(entries, loads);
    for (const { page, outerUses, allUses } of pages) {
      this.pages.set(page, { position: this.pages.size, allUses });
      this.visit(page, outerUses, (home, usage) => addTo(this.depending, home, usage));
    }
  }

  /** Those of a page's entries that depend on other files. The rest follow from the page alone. */
  dependingOnOthers(page: LazyPage): readonly Usage[] {
    return this.depending.get(page.abridged().file) ?? [];
  }

  /** All of a page's entries, in the order of the pages. */
  of(page: LazyPage): Usage[] {
    const { file } = page.abridged();
    const own: Usage[] = [];
    const { position, allUses } = this.pages.get(page)!;
    this.visit(page, allUses(), (home, usage) => home === file && own.push(usage));
    const others = this.dependingOnOthers(page).filter((usage) => usage.page !== page);
    const later = others.findIndex((usage) => this.pages.get(usage.page)!.position > position);
    return later < 0 ? others.concat(own) : others.slice(0, later).concat(own, others.slice(later));
  }

  /** Tells `take` of each use in a page's code, with the file of its entry. */
  private visit(page: LazyPage, { callers, scratch }: FileUses, take: (home: string, usage: Usage) => void): void {
    const { definitions } = this;
    const { file } = page.abridged();
    const own = new Set(scratch);
    // A name means the same throughout a file, whether it is called or passed.
    const meanings = new Map<string, DefinedIn[]>();
    const resolve = (name: string, receiver: string | undefined): DefinedIn[] =>
      remembered(meanings, receiver === undefined ? name : `${receiver} ${name}`, () =>
        definitions
          .resolve({ name, role: "call", receiver, file, isScratch: own.has(name) })
          .map((found) => definitions.originOf(found)),
      );
    const record = (name: string, caller: string | undefined, place?: Usage["place"]): void => {
      for (const { entry, file: home } of resolve(name, place?.[4])) {
        // With `(items 0)`, a variable only looks called.
        const isData = entry.kind === "variable" || entry.kind === "constant";
        if (entry.name !== caller) take(home, { entry, page, caller, place: isData ? undefined : place });
      }
    };
    for (const { caller, values, calls } of callers) {
      // A filter may have left the caller out, and then its code is not shown either.
      if (caller !== undefined && !definitions.has(caller, file)) continue;
      for (const place of calls) record(place[0], caller, place);
      for (const name of values) record(name, caller);
    }
  }
}

/** The page with `usedBy` in its entries, and with `calls` if `showsCalls`. The given page stays as it is. */
export function withUsages(page: Page, usages: readonly Usage[], showsCalls: boolean): Page {
  if (usages.length === 0) return page;
  const byName = groupBy(usages, ({ entry }) => entry.name);
  const filled = (entry: Entry): Entry => {
    const own = byName.get(entry.name);
    if (!own) return entry;
    const copy = { ...entry };
    const callers = new Set<string>();
    for (const { caller } of own) if (caller !== undefined) callers.add(caller);
    if (callers.size > 0) copy.usedBy = [...callers].sort();
    const calls = showsCalls ? own.filter(({ place }) => place) : [];
    if (calls.length > 0) copy.calls = chosen(calls).map(callSiteOf);
    return copy;
  };
  const modules = page.modules.map((module) => ({
    ...module,
    body: module.body.map((block) => ("entries" in block ? { ...block, entries: block.entries.map(filled) } : block)),
  }));
  return { ...page, modules };
}

/** One from each file, and then a second from each, so that they show different uses. */
function chosen(calls: readonly Usage[]): readonly Usage[] {
  if (calls.length <= MAX_CALLS) return calls;
  const counts = new Map<LazyPage, number>();
  const ranked = calls.map((call) => {
    const rank = counts.get(call.page) ?? 0;
    counts.set(call.page, rank + 1);
    return { call, rank };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_CALLS)
    .map(({ call }) => call);
}

function callSiteOf({ page, caller, place }: Usage): CallSite {
  const { file } = page.abridged();
  const line = place![1];
  const code = linesAround(page.source()!, place![2], place![3]);
  return caller === undefined ? { source: { file, line }, code } : { caller, source: { file, line }, code };
}

function linesAround(source: string, start: number, end: number): string {
  // In a very long line, the code begins with the call.
  const before = source.slice(Math.max(start - MAX_COLUMNS / 2, 0), start);
  const from =
    before.includes("\n") || before.length === start ? start - before.length + before.lastIndexOf("\n") + 1 : start;
  const formEnd = Math.min(end, start + MAX_LINES * MAX_COLUMNS);
  const rest = source.slice(formEnd, formEnd + MAX_COLUMNS + 1);
  const text = source.slice(from, formEnd + (rest.includes("\n") ? rest.indexOf("\n") : rest.length));
  if (!text.includes("\n")) return cut(text.trim());
  const lines = text.split("\n");
  const kept = dedent(lines.slice(0, MAX_LINES)).map(cut);
  return kept.join("\n") + (lines.length > MAX_LINES && !kept.at(-1)!.endsWith("…") ? " …" : "");
}

function cut(text: string): string {
  if (text.length <= MAX_COLUMNS) return text;
  return `${text.slice(0, MAX_COLUMNS).replace(/[\ud800-\udbff]$/, "")} …`;
}
