// What changed in the functions between two editions.
import type { Entry, Page } from "../model/documentation.js";
import { entriesOfPage } from "../model/entries.js";

/** Each list is in the order of its edition. */
export interface ManualDiff {
  added: string[];
  removed: string[];
  changed: ChangedPatterns[];
}

/** The call patterns of one name that only the old edition has, and that only the new one has. */
export interface ChangedPatterns {
  name: string;
  removed: string[];
  added: string[];
}

export function diffManuals(older: Page, newer: Page): ManualDiff {
  const [before, after] = [entriesByName(older), entriesByName(newer)];
  const changed = [...after.values()].flatMap(({ name, syntax }) => {
    const old = before.get(name)?.syntax;
    const change = old && { name, removed: without(old, syntax), added: without(syntax, old) };
    return change && change.removed.length + change.added.length > 0 ? [change] : [];
  });
  return {
    added: [...after.keys()].filter((name) => !before.has(name)),
    removed: [...before.keys()].filter((name) => !after.has(name)),
    changed,
  };
}

export function formatDiff({ added, removed, changed }: ManualDiff): string {
  const changes = changed.map((change) =>
    [change.name, ...change.removed.map((old) => `- ${old}`), ...change.added.map((now) => `+ ${now}`)].join("\n    "),
  );
  const parts = [part("Added", added), part("Removed", removed), part("Changed call patterns", changes)];
  return parts.filter((text) => text !== "").join("\n") || "The functions and their call patterns are the same.\n";
}

function part(title: string, items: string[]): string {
  return items.length === 0 ? "" : `${title} (${items.length}):\n${items.map((item) => `  ${item}\n`).join("")}`;
}

function entriesByName(page: Page): Map<string, Entry> {
  return new Map(entriesOfPage(page).map(({ entry }) => [entry.name, entry]));
}

function without(patterns: string[], others: string[]): string[] {
  const known = new Set(others.map(withoutLayout));
  return patterns.filter((pattern) => !known.has(withoutLayout(pattern)));
}

/** Spaces beside a bracket, a bar or an ellipsis change no call. */
function withoutLayout(pattern: string): string {
  return pattern.replaceAll("…", "...").replace(/ ?([()[\]|]|\.\.\.) ?/g, "$1");
}
