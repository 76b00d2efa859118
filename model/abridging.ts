// Cuts a page down to what other pages and the indexes take from it.
import type { Block, Entry, Module, Page, Prose } from "./documentation.js";
import { createEntry, createModule, entriesOfModule, summaryOfEntry } from "./entries.js";
import { summaryOf } from "./prose.js";
import { hasSourcePage } from "./urls.js";

/** Short in JSON, as a rebuild parses that of every page. */
export interface Abridgement extends Omit<Page, "modules"> {
  modules: (Pick<Module, "name" | "description" | "context"> & { opening?: string; entries: AbridgedEntry[] })[];
}

type AbridgedEntry = [
  name: string,
  kind: string,
  context: string,
  anchor: string,
  isDefined: boolean,
  /** Null if it is not documented. */
  summary: string | null,
  rarer?: Partial<Entry>,
];

/** The source is kept only where it tells that there is no source page, or may accept a warning. */
export function abridge(page: Page): Abridgement {
  const { source } = page;
  return {
    ...page,
    source: hasSourcePage(page) && !source!.includes("nldoc:") ? "" : source,
    modules: page.modules.map((module) => {
      const { name, description, context, body } = module;
      const opening = body[0]?.type === "prose" ? summaryOf(body[0].prose) : undefined;
      return { name, description, context, opening, entries: entriesOfModule(module).map(abridgeEntry) };
    }),
  };
}

function abridgeEntry(entry: Entry): AbridgedEntry {
  const { name, kind, context = "", anchors, definition, documented, flags, inheritedFrom } = entry;
  const summary = documented ? summaryOfEntry(entry) : null;
  const abridged: AbridgedEntry = [name, kind, context, anchors[0]!, definition !== undefined, summary];
  // A method's pattern shows that its context is a class.
  const syntax = entry.syntax.filter((pattern) => pattern.startsWith("(:"));
  if (flags.length + syntax.length > 0 || inheritedFrom) abridged.push({ flags, syntax, inheritedFrom });
  return abridged;
}

export function abridgedPage(abridgement: Abridgement): Page {
  const blank = createEntry({ name: "", kind: "", anchors: [], source: { file: abridgement.file, line: 0 } });
  const { syntax, params, description, facts, flags, seeAlso, source } = blank;
  const definition = { endLine: 0 };
  const entryOf = (abridged: AbridgedEntry): Entry => {
    const summary = abridged[5];
    const entry: Entry = {
      name: abridged[0],
      kind: abridged[1],
      context: abridged[2] || undefined,
      anchors: [abridged[3]],
      definition: abridged[4] ? definition : undefined,
      documented: summary !== null,
      description: summary ? summarized(summary) : description,
      syntax,
      params,
      facts,
      flags,
      seeAlso,
      source,
    };
    return abridged[6] ? Object.assign(entry, abridged[6]) : entry;
  };
  const modules = abridgement.modules.map(({ opening, entries, ...fields }) => {
    const body: Block[] = opening ? [{ type: "prose", prose: summarized(opening) }] : [];
    if (entries.length > 0) body.push({ type: "entries", entries: entries.map(entryOf) });
    return createModule({ ...fields, body });
  });
  return { ...abridgement, modules };
}

function summarized(summary: string): Prose {
  return { type: "root", children: [], data: { summary } } as Prose;
}
