// Tells each entry who uses it, and picks a few real calls to show.
import type { CallSite, Entry, Page } from "../../../model/documentation.js";
import { entriesOfModule } from "../../../model/entries.js";
import { dedent } from "../../markup/lines.js";
import { Definitions, valueIn, type LoadsByFile } from "./definitions.js";
import type { CallerUses, FileUses } from "./uses.js";

const MAX_CALLS = 5;
const MAX_LINES = 5;
const MAX_COLUMNS = 160;

interface Call {
  page: Page;
  caller: string | undefined;
  place: CallerUses["calls"][0];
}

interface Usage {
  callers: Set<string>;
  calls: Call[];
}

/**
 * The pages, with `usedBy` and `calls` in their entries. `uses` and `loads` go by `Page.file`. Aliases and inheritance
 * must have been filled in. The given pages stay as they are.
 */
export function withUsedBy(pages: readonly Page[], uses: ReadonlyMap<string, FileUses>, loads: LoadsByFile): Page[] {
  const entries = new Map(pages.map((page) => [page.file, page.modules.flatMap(entriesOfModule)]));
  const definitions = new Definitions(entries, loads);
  const usages = new Map<Entry, Usage>();
  for (const page of pages) {
    const { file } = page;
    const { callers = [], scratch = [] } = uses.get(file) ?? {};
    const [shown, own] = [new Set(entries.get(file)!.map(({ name }) => name)), new Set(scratch)];
    // A name means the same throughout a file, whether it is called or passed.
    const meanings = new Map<string, Entry[]>();
    const record = (name: string, caller: string | undefined, place?: Call["place"]): void => {
      const receiver = place?.[4];
      const meant = valueIn(meanings, receiver === undefined ? name : `${receiver} ${name}`, () =>
        definitions
          .resolve({ name, role: "call", receiver, file, isScratch: own.has(name) })
          .map((found) => definitions.originOf(found).entry),
      );
      for (const entry of meant) {
        if (entry.name === caller) continue;
        const usage = valueIn(usages, entry, () => ({ callers: new Set<string>(), calls: [] }));
        if (caller !== undefined) usage.callers.add(caller);
        // With `(items 0)`, a variable only looks called.
        if (place && page.source && entry.kind !== "variable" && entry.kind !== "constant")
          usage.calls.push({ page, caller, place });
      }
    };
    for (const { caller, values, calls } of callers) {
      // A filter may have left the caller out, and then its code is not shown either.
      if (caller !== undefined && !shown.has(caller)) continue;
      for (const place of calls) record(place[0], caller, place);
      for (const name of values) record(name, caller);
    }
  }
  return pages.map((page) =>
    entries.get(page.file)!.some((entry) => usages.has(entry)) ? withUsages(page, usages) : page,
  );
}

function withUsages(page: Page, usages: ReadonlyMap<Entry, Usage>): Page {
  const filled = (entry: Entry): Entry => {
    const usage = usages.get(entry);
    if (!usage) return entry;
    const copy = { ...entry };
    if (usage.callers.size > 0) copy.usedBy = [...usage.callers].sort();
    if (usage.calls.length > 0) copy.calls = chosen(usage.calls).map(callSiteOf);
    return copy;
  };
  const modules = page.modules.map((module) => ({
    ...module,
    body: module.body.map((block) => ("entries" in block ? { ...block, entries: block.entries.map(filled) } : block)),
  }));
  return { ...page, modules };
}

/** One from each file, and then a second from each, so that they show different uses. */
function chosen(calls: readonly Call[]): readonly Call[] {
  if (calls.length <= MAX_CALLS) return calls;
  const counts = new Map<Page, number>();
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

function callSiteOf({ page: { file, source }, caller, place: [, line, start, end] }: Call): CallSite {
  const code = linesAround(source!, start, end);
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
