import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readLisps } from "../../../extractor/lisps/index.js";
import { entriesOf } from "../../../model/entries.js";
import { oneLine, plainText } from "../../../model/prose.js";

/** Reads `files` (path → text). `entries` maps each name to its entry, with its prose as text too. */
export async function readProject(files, options = {}) {
  const sources = Object.entries(files).map(([file, text]) => ({ file, text }));
  const result = await readLisps(sources, { root: "/nowhere", ...options });
  const all = entriesOf(result).map(({ entry }) => ({
    ...entry,
    text: plainText(entry.description),
    fact: Object.fromEntries(entry.facts.map(({ label, value }) => [label, oneLine(value)])),
  }));
  const warnings = result.diagnostics.filter(({ severity }) => severity !== "note");
  return { ...result, all, entries: new Map(all.map((entry) => [entry.name, entry])), warnings };
}

export function readFolder(root, options = {}) {
  const names = readdirSync(root, { recursive: true }).filter((name) => /\.(lisp|asd)$/.test(name));
  const files = Object.fromEntries(names.sort().map((name) => [name, readFileSync(join(root, name), "utf8")]));
  return readProject(files, { root, ...options });
}
