// What changed in the functions between two editions of the manual: a comparison, reduced to names and call patterns.
import type { Page } from "../../model/documentation.js";
import { apiOf } from "./api.js";
import type { ChangeKind } from "./change.js";
import { compareApis } from "./compare.js";

/** Each list is in the order of its edition. */
export interface ManualDiff {
  added: string[];
  removed: string[];
  /** The call patterns of a name that only the old edition has, and those that only the new one has. */
  changed: { name: string; removed: string[]; added: string[] }[];
}

export function diffManuals(older: Page, newer: Page): ManualDiff {
  const changes = compareApis(apiOf({ pages: [older] }), apiOf({ pages: [newer] }));
  const namesOf = (kind: ChangeKind): string[] =>
    changes.filter(({ change }) => change === kind).map(({ name }) => name);
  return {
    added: namesOf("added"),
    removed: namesOf("removed"),
    changed: changes.flatMap(({ name, change, patterns }) =>
      change === "changed" && patterns ? [{ name, ...patterns }] : [],
    ),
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
