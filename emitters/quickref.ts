// The quick reference: one line a call pattern, by group.
import type { Entry, Module } from "../model/documentation.js";
import { entriesOfModule } from "../model/entries.js";
import type { Emitter } from "./emitter.js";
import { patternsOf } from "./flow/from-entry.js";
import { singleLine } from "./flow/spans.js";
import { displayWidth } from "./text/width.js";

interface Group {
  /** Absent for the entries that come before any heading. */
  title?: string;
  entries: Entry[];
}

export const emitQuickref: Emitter = ({ pages }) => {
  const parts = pages.flatMap(({ modules }) => modules).flatMap(moduleParts);
  return [{ path: "quickref.txt", content: parts.join("\n") }];
};

function moduleParts(module: Module): string[] {
  const groups = (module.groups?.length ? declaredGroups(module) : sections(module)).filter(
    ({ entries }) => entries.length > 0,
  );
  if (groups.length === 0) return [];
  const groupParts = groups.flatMap(({ title, entries }) => {
    const lines = [...new Set(entries.flatMap(patternsOf))].map((pattern) => `${pattern}\n`).join("");
    return title === undefined ? [lines] : [underlined(title, "-") + lines];
  });
  return [underlined(module.name, "="), ...groupParts];
}

/** A name may be in several groups. Those in none come last. */
function declaredGroups(module: Module): Group[] {
  const { groups = [] } = module;
  const all = entriesOfModule(module);
  const byName = new Map(all.map((entry) => [entry.name, entry]));
  const grouped = new Set(groups.flatMap(({ names }) => names));
  return [
    ...groups.map(({ title, names }) => ({ title, entries: names.flatMap((name) => byName.get(name) ?? []) })),
    { title: "Other", entries: all.filter(({ name }) => !grouped.has(name)) },
  ];
}

function sections({ body }: Module): Group[] {
  const groups: Group[] = [{ entries: [] }];
  const undocumented: Group = { title: "Undocumented", entries: [] };
  for (const block of body) {
    if (block.type === "heading") groups.push({ title: block.title, entries: [] });
    if (!("entries" in block)) continue;
    const group = block.type === "undocumented" ? undocumented : groups.at(-1)!;
    for (const entry of block.entries) group.entries.push(entry);
  }
  return [...groups, undocumented];
}

function underlined(title: string, sign: string): string {
  const line = singleLine(title);
  return `${line}\n${sign.repeat(displayWidth(line))}\n`;
}
