// What the index says about one entry. docs/formats.md and schemas/index.schema.json specify it.
import type { Documentation, Position } from "../model/documentation.js";
import { entriesOf, type PlacedEntry } from "../model/entries.js";
import { examplesOf, oneLine, plainText, summaryOf } from "../model/prose.js";
import { entryUrl } from "../model/urls.js";

const INDEX_FORMAT = 1;

export interface Index {
  format: typeof INDEX_FORMAT;
  entries: IndexRecord[];
}

export interface IndexRecord {
  name: string;
  kind: string;
  module: string;
  documented: boolean;
  syntax: string[];
  summary: string;
  text: string;
  params: { name: string; text: string }[];
  returns: string;
  examples: string[];
  flags: string[];
  seeAlso: string[];
  aliases: string[];
  usedBy: string[];
  parent: string;
  inheritedFrom: string;
  since: string;
  url: string;
  source: Position;
}

export function indexRecord({ entry, module, page }: PlacedEntry): IndexRecord {
  return {
    name: entry.name,
    kind: entry.kind,
    module: module.name,
    documented: entry.documented,
    syntax: entry.syntax,
    summary: summaryOf(entry.description),
    text: plainText(entry.description),
    params: entry.params.map(({ name, text }) => ({ name, text: oneLine(text) })),
    returns: entry.returns ? oneLine(entry.returns) : "",
    examples: examplesOf(entry.description),
    flags: entry.flags,
    seeAlso: entry.seeAlso,
    aliases: entry.aliases ?? [],
    usedBy: entry.usedBy ?? [],
    parent: entry.parent ?? "",
    inheritedFrom: entry.inheritedFrom ?? "",
    since: entry.since ?? "",
    url: entryUrl(page, entry),
    source: { file: entry.source.file, line: entry.source.line },
  };
}

export function indexOf(documentation: Pick<Documentation, "pages">): Index {
  return { format: INDEX_FORMAT, entries: entriesOf(documentation).map(indexRecord) };
}
