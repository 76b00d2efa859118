// Where things are defined: go to definition, and the symbols of a file and of the workspace.
import {
  Range,
  SymbolKind,
  SymbolTag,
  type DocumentSymbol,
  type Location,
  type SymbolInformation,
} from "vscode-languageserver";
import { termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Entry } from "../../../model/documentation.js";
import { entriesOfModule } from "../../../model/entries.js";
import type { Cursor } from "../cursor.js";
import { searchAt } from "../references/search.js";
import type { VisibleNames } from "../scope.js";
import type { Document } from "../document.js";
import { targetAt } from "./target.js";

const MAX_WORKSPACE_SYMBOLS = 500;
const KINDS = new Map<string, SymbolKind>([
  ["variable", SymbolKind.Variable],
  ["constant", SymbolKind.Constant],
  ["context", SymbolKind.Namespace],
]);

/** A built-in has none. */
export function definitions(cursor: Cursor, scope: VisibleNames): Location[] {
  const { local, meanings = [] } = targetAt(cursor, scope) ?? {};
  if (local) return [{ uri: scope.source.uri, range: scope.source.rangeOf(local) }];
  if (meanings.length === 0) {
    // A variable that only functions set has no entry.
    const set = searchAt(cursor, scope)?.places.find(({ role }) => role === "definition" || role === "assignment");
    return set ? [{ uri: set.document.uri, range: set.document.rangeOf(set) }] : [];
  }
  return meanings.flatMap((meaning) => {
    const { entry, path, source } = scope.originOf(meaning);
    if (path === undefined || entry.kind === "builtin") return [];
    const file = source ?? scope.loadedFile(path);
    return file ? { uri: file.uri, range: nameRange(entry, file.lines) } : [];
  });
}

export function documentSymbols({ page, lines }: Document): DocumentSymbol[] {
  return (page?.modules ?? [])
    .flatMap(entriesOfModule)
    .filter(({ inheritedFrom }) => !inheritedFrom)
    .sort((a, b) => a.source.line - b.source.line)
    .map((entry) => {
      const { name, syntax, source, definition } = entry;
      const last = Math.max(definition?.endLine ?? 0, source.line) - 1;
      const range = Range.create(source.line - 1, 0, last, lines[last]?.length ?? 0);
      return { name, detail: syntax[0], ...kindOf(entry), range, selectionRange: nameRange(entry, lines) };
    });
}

/** The names that hold `query` in any case, the shortest first. */
export function workspaceSymbols(query: string, sources: Iterable<Document>): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const found = [...sources].flatMap((source) =>
    [...source.entries]
      .filter(([name, entry]) => name === entry.name && !entry.inheritedFrom && name.toLowerCase().includes(wanted))
      .map(([, entry]) => ({ entry, source })),
  );
  return found
    .sort((a, b) => termOf(a.entry.name).length - termOf(b.entry.name).length)
    .slice(0, MAX_WORKSPACE_SYMBOLS)
    .map(({ entry, source }) => ({
      name: entry.name,
      ...kindOf(entry),
      location: { uri: source.uri, range: nameRange(entry, source.lines) },
    }));
}

function kindOf({ kind, flags }: Entry): Pick<DocumentSymbol, "kind" | "tags"> {
  return {
    kind: KINDS.get(kind) ?? SymbolKind.Function,
    ...(flags.includes("deprecated") && { tags: [SymbolTag.Deprecated] }),
  };
}

/** Where its line spells the name, or else the start of that line. A context is where it is opened. */
function nameRange({ name, kind, definition, source }: Entry, lines: readonly string[]): Range {
  const opens = (text: string): boolean => /^\s*\(context\s+'?(?:MAIN:)?([^\s()]+)\s*\)/.exec(text)?.[1] === name;
  const opening = kind === "context" && !definition ? lines.findIndex(opens) : -1;
  const line = opening < 0 ? source.line - 1 : opening;
  for (const { 0: word, index } of (lines[line] ?? "").matchAll(/[^\s"'(),]+/g)) {
    if (termOf(word) === termOf(name)) return Range.create(line, index, line, index + word.length);
  }
  return Range.create(line, 0, line, 0);
}
