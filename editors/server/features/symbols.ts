// Where things are defined: go to definition, and the symbols of a file and of the workspace.
import { Range, SymbolKind, type DocumentSymbol, type Location, type SymbolInformation } from "vscode-languageserver";
import { termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Entry } from "../../../model/documentation.js";
import { entriesOfModule } from "../../../model/entries.js";
import type { Cursor } from "../cursor.js";
import type { Scope } from "../scope.js";
import type { Document } from "../document.js";
import { targetAt } from "./target.js";

const MAX_WORKSPACE_SYMBOLS = 500;
const KINDS = new Map<string, SymbolKind>([
  ["variable", SymbolKind.Variable],
  ["constant", SymbolKind.Constant],
  ["context", SymbolKind.Namespace],
]);

/** A built-in has none. */
export function definitions(cursor: Cursor, scope: Scope): Location[] {
  const { local, meanings = [] } = targetAt(cursor, scope) ?? {};
  if (local) return [{ uri: scope.source.uri, range: cursor.rangeOf(local) }];
  return meanings.flatMap(({ entry, path, source }) => {
    if (path === undefined || entry.kind === "builtin") return [];
    const file = source ?? scope.loadedFile(path);
    return file ? { uri: file.uri, range: nameRange(entry, file.lines) } : [];
  });
}

export function documentSymbols({ page, lines }: Document): DocumentSymbol[] {
  return (page?.modules ?? [])
    .flatMap(entriesOfModule)
    .sort((a, b) => a.source.line - b.source.line)
    .map((entry) => {
      const { name, syntax, source, definition } = entry;
      const last = Math.max(definition?.endLine ?? 0, source.line) - 1;
      const range = Range.create(source.line - 1, 0, last, lines[last]?.length ?? 0);
      return { name, detail: syntax[0], kind: kindOf(entry), range, selectionRange: nameRange(entry, lines) };
    });
}

/** The names that hold `query` in any case, the shortest first. */
export function workspaceSymbols(query: string, sources: Iterable<Document>): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const found = [...sources].flatMap((source) =>
    [...source.entries.values()]
      .filter(({ name }) => name.toLowerCase().includes(wanted))
      .map((entry) => ({ entry, source })),
  );
  return found
    .sort((a, b) => termOf(a.entry.name).length - termOf(b.entry.name).length)
    .slice(0, MAX_WORKSPACE_SYMBOLS)
    .map(({ entry, source }) => ({
      name: entry.name,
      kind: kindOf(entry),
      location: { uri: source.uri, range: nameRange(entry, source.lines) },
    }));
}

function kindOf({ kind }: Entry): SymbolKind {
  return KINDS.get(kind) ?? SymbolKind.Function;
}

/** Where its line spells the name, or else the start of that line. */
function nameRange({ name, source }: Entry, lines: readonly string[]): Range {
  const line = source.line - 1;
  for (const { 0: word, index } of (lines[line] ?? "").matchAll(/[^\s"'(),]+/g)) {
    if (termOf(word) === termOf(name)) return Range.create(line, index, line, index + word.length);
  }
  return Range.create(line, 0, line, 0);
}
