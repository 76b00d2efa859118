// Tells each entry who uses it, and picks a few real calls to show.
import type { CallSite, Entry, Page } from "../../../model/documentation.js";
import { entriesOfModule } from "../../../model/entries.js";
import { dedent } from "../../markup/lines.js";
import { Definitions, valueIn, type LoadGraph, type Use } from "./definitions.js";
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
export function withUsedBy(pages: readonly Page[], uses: ReadonlyMap<string, FileUses>, loads: LoadGraph): Page[] {
  const entries = new Map(pages.map((page) => [page.file, page.modules.flatMap(entriesOfModule)]));
  const definitions = new Definitions(entries, loads);
  const usages = new Map<Entry, Usage>();
  for (const page of pages) {
    const { file } = page;
    const { callers = [], scratch = [] } = uses.get(file) ?? {};
    const [shown, own] = [new Set(entries.get(file)!.map(({ name }) => name)), new Set(scratch)];
    const record = (use: Omit<Use, "file">, caller: string | undefined, place?: Call["place"]): void => {
      for (const found of definitions.resolve({ ...use, file, isScratch: own.has(use.name) })) {
        const { entry } = definitions.originOf(found);
        if (entry.name === caller) continue;
        const usage = valueIn(usages, entry, () => ({ callers: new Set<string>(), calls: [] }));
        if (caller !== undefined) usage.callers.add(caller);
        // With `(items 0)`, a variable only looks called.
        if (place && entry.kind !== "variable" && entry.kind !== "constant") usage.calls.push({ page, caller, place });
      }
    };
    for (const { caller, values, calls } of callers) {
      // A filter may have left the caller out, and then its code is not shown either.
      if (caller !== undefined && !shown.has(caller)) continue;
      for (const place of calls) record({ name: place[0], role: "call", receiver: place[4] }, caller, place);
      for (const name of values) record({ name, role: "value" }, caller);
    }
  }
  return pages.map((page) => withUsages(page, usages));
}

function withUsages(page: Page, usages: ReadonlyMap<Entry, Usage>): Page {
  const filled = (entry: Entry): Entry => {
    const usage = usages.get(entry);
    if (!usage) return entry;
    const usedBy = [...usage.callers].sort();
    const calls = chosen(usage.calls).flatMap(callSiteOf);
    return { ...entry, ...(usedBy.length > 0 && { usedBy }), ...(calls.length > 0 && { calls }) };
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

function callSiteOf({ page: { file, source }, caller, place: [, line, start, end] }: Call): CallSite[] {
  if (source === undefined) return [];
  // In a very long line, the code begins with the call.
  const before = source.slice(Math.max(start - MAX_COLUMNS / 2, 0), start);
  const lead = before.includes("\n") || before.length === start ? before.slice(before.lastIndexOf("\n") + 1) : "";
  const form = source.slice(start, Math.min(end, start + MAX_LINES * MAX_COLUMNS));
  const rest = source.slice(start + form.length, start + form.length + MAX_COLUMNS + 1).split("\n", 1)[0]!;
  const lines = (lead + form + rest).split("\n");
  const kept = dedent(lines.slice(0, MAX_LINES)).map((text) => (text.length > MAX_COLUMNS ? cut(text) : text));
  const code = kept.join("\n") + (lines.length > MAX_LINES && !kept.at(-1)!.endsWith("…") ? " …" : "");
  return [{ ...(caller !== undefined && { caller }), source: { file, line }, code }];
}

function cut(text: string): string {
  return `${text.slice(0, MAX_COLUMNS).replace(/[\ud800-\udbff]$/, "")} …`;
}
