// Answers the requests of requests.ts, which a client's own commands make.
import { MarkupKind } from "vscode-languageserver";
import { search } from "../../../help/search.js";
import type { Listing } from "../../../help/topic.js";
import type { Entry } from "../../../model/documentation.js";
import { oneLine, summaryOf } from "../../../model/prose.js";
import { entryUrl, pageFile, urlOf } from "../../../model/urls.js";
import type { Cursor } from "../cursor.js";
import type { SearchResult } from "../requests.js";
import type { ResolvedName, VisibleNames } from "../scope.js";
import type { Workspace } from "../workspace.js";
import { describe, withOrigin } from "./describing.js";

const MAX_RESULTS = 100;

const listings = new WeakMap<Entry, Listing>();

export function searchEntries(query: string, workspace: Workspace): SearchResult[] {
  if (query.trim() === "") return [];
  const own = [...workspace.sources()].flatMap(({ entries }) =>
    [...entries.values()].filter(({ inheritedFrom }) => !inheritedFrom),
  );
  return search([...own.map(listingOf), ...workspace.installed.listings()], query.trim())
    .slice(0, MAX_RESULTS)
    .map(({ name, summary }) => ({ name, summary }));
}

export function markdownOf(name: string, workspace: Workspace): string | null {
  const { installed } = workspace;
  const own = [...workspace.sources()].flatMap(({ entries, path }): ResolvedName[] =>
    entries.has(name) ? [{ entry: entries.get(name)!, path }] : [],
  );
  const [meaning] = [...own, ...installed.builtin(name), ...installed.standard(name)];
  return meaning ? describe(withOrigin(meaning, ""), [MarkupKind.Markdown]).value : null;
}

export function pageUrl({ position: { line } }: Cursor, { source }: VisibleNames): string | null {
  const { page, entries, project, path } = source;
  if (!page || !project.sources.has(path)) return null;
  const entry = [...entries.values()].find(
    ({ definition, commentLine = Infinity, source: { line: first }, inheritedFrom }) =>
      definition && !inheritedFrom && Math.min(commentLine, first) <= line + 1 && line < definition.endLine,
  );
  return entry ? entryUrl(page, entry) : urlOf(pageFile(page));
}

function listingOf(entry: Entry): Listing {
  const { name, description } = entry;
  if (!listings.has(entry)) listings.set(entry, { name, summary: summaryOf(description), words: oneLine(description) });
  return listings.get(entry)!;
}
