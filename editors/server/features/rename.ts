// Renames a symbol in the code, the comments and the guides of the workspace, or says why that would change the program.
import { remembered } from "../../../model/remembered.js";
import { LSPErrorCodes, ResponseError, type Range, type TextEdit, type WorkspaceEdit } from "vscode-languageserver";
import { contextOf, termOf } from "../../../extractor/newlisp/code/forms.js";
import { isBuiltin } from "../../../extractor/newlisp/references/builtin-names.js";
import { isMethod, type Reference } from "../../../extractor/newlisp/references/reference.js";
import type { Span } from "../../../interpreter/reader/syntax-tree.js";
import { tokenize } from "../../../interpreter/reader/tokenizer.js";
import type { Cursor } from "../cursor.js";
import type { Document } from "../document.js";
import { searchAt, type Search } from "../references/search.js";
import { Namesakes } from "../references/symbols.js";
import type { VisibleNames } from "../scope.js";
import { anchorEdits, guideEdits, parameterEdits, type Edit } from "./rename-docs.js";

type SymbolSearch = Extract<Search, { local?: undefined }>;

export function prepareRename(cursor: Cursor, scope: VisibleNames): { range: Range; placeholder: string } {
  const { span } = renamableAt(cursor, scope);
  return { range: scope.source.rangeOf(span), placeholder: scope.source.text.slice(span.start, span.end) };
}

export function rename(cursor: Cursor, scope: VisibleNames, newName: string): WorkspaceEdit {
  const { source } = scope;
  const search = renamableAt(cursor, scope);
  const term = newTerm(newName.trim(), search);
  if (term === source.text.slice(search.span.start, search.span.end)) return { changes: {} };
  if (isBuiltin(term)) refuse(`${term} is the name of a built-in`);
  if (search.local) checkLocal(search.local, term, source);
  else checkSymbol(search, term);

  const edits: Edit[] = [
    ...search.places.map(({ document, ...span }) => ({
      uri: document.uri,
      range: document.rangeOf(span),
      newText: term,
    })),
    ...(search.local
      ? parameterEdits(search.local, term, source)
      : [
          ...anchorEdits(search.symbol, search.origin.term, term, search.documents),
          ...guideEdits(search, term, source.project),
        ]),
  ];
  const changes = new Map<string, TextEdit[]>();
  for (const { uri, ...edit } of edits) remembered(changes, uri, () => []).push(edit);
  return { changes: Object.fromEntries(changes) };
}

export function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot rename: ${reason}.`);
}

function renamableAt(cursor: Cursor, scope: VisibleNames): Search {
  if (!scope.isInWorkspace(scope.source)) refuse("this document is no file of the workspace");
  const search = searchAt(cursor, scope) ?? refuse("there is no name here");
  if (search.local) return search;
  const { origin, symbol, hits } = search;
  const { term } = origin;
  const members = [...symbol.members];
  if (members.length === 0) refuse(`${term} is ${isBuiltin(term) ? "a built-in" : "not defined in the workspace"}`);
  const outside = hits.find(({ document }) => !scope.isInWorkspace(document));
  if (outside) refuse(`${term} is also in ${outside.document.path}, which is outside the workspace`);
  if (
    members.some(({ entry }) => entry.kind === "foreign") ||
    !hits.some(({ occurrences }) => isOrigin(occurrences, search))
  ) {
    refuse(`no definition spells out ${term}, as it is imported or computed`);
  }
  const unclear = hits.find(({ isUnclear }) => isUnclear);
  if (unclear) {
    const place = placeOf(unclear.document, unclear.occurrences.starts[0]!);
    refuse(`the call of :${term} at ${place} may mean the method of an unrelated class`);
  }
  return search;
}

function isOrigin({ role, inDocs }: SymbolSearch["origin"], { symbol }: SymbolSearch): boolean {
  if (inDocs) return false;
  const isDeclared = role === "declaration" && [...symbol.members].some(({ entry }) => entry.kind !== "function");
  return role === "definition" || role === "assignment" || isDeclared;
}

/** The new name may repeat the context that the symbol is in. */
function newTerm(name: string, search: Search): string {
  const [prefix, term] = [contextOf(name), termOf(name)];
  const [token] = tokenize(term);
  const isSymbol = token?.kind === "symbol" && !token.unclosed && token.end - token.start === term.length;
  if (!isSymbol || term === ",") refuse(`"${name}" is no valid name`);
  const names = search.local ? [search.local.name] : [...search.symbol.members].map(({ entry }) => entry.name);
  if (prefix !== undefined && !names.some((each) => (contextOf(each) ?? "MAIN") === prefix)) {
    refuse(`a name cannot be moved into the context ${prefix}`);
  }
  return term;
}

/** The new name must not be used where the local holds, as either would then hide the other. */
function checkLocal({ extent }: Reference, term: string, document: Document): void {
  const isTaken = ({ written, name }: Reference): boolean =>
    !isMethod(name) && (contextOf(written) ?? written) === term;
  const taken = document.references.find((reference) => holds(extent!, reference.start) && isTaken(reference));
  if (taken) refuse(`${term} is taken, at ${placeOf(document, taken.start)}`);
}

function checkSymbol({ symbol, origin, hits, documents }: SymbolSearch, term: string): void {
  const namesakes = new Namesakes(term, documents);
  const respelt = (name: string): string => name.slice(0, -origin.term.length) + term;
  const uses = [
    ...[...symbol.members].map(({ entry, file }) => ({ name: entry.name, role: "definition" as const, path: file })),
    ...hits.flatMap(({ occurrences, document: { path } }) => (occurrences.inDocs ? [] : { ...occurrences, path })),
  ];
  for (const { path, ...use } of uses) {
    const [taken] = namesakes.resolve({ ...use, name: respelt(use.name), term }, path);
    if (taken) refuse(`${taken.entry.name} is taken, in ${documents.find((each) => each.path === taken.file)!.file}`);
  }
  const isGlobal = [...symbol.members].some(({ entry }) => entry.kind === "context" || entry.flags.includes("global"));
  for (const { document, occurrences } of hits) {
    const { name, inDocs, isPrefixed, starts } = occurrences;
    if (inDocs || isMethod(name) || !document.text.includes(term)) continue;
    const hides = (local: Reference): boolean =>
      local.role === "binding" &&
      (local.name === respelt(name) || (isGlobal && !isPrefixed && local.written === term)) &&
      starts.some((start) => holds(local.extent!, start));
    const local = document.references.find(hides);
    if (local) refuse(`${term} is taken by a local variable, at ${placeOf(document, local.start)}`);
  }
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

function placeOf(document: Document, offset: number): string {
  return `${document.file}:${document.rangeOf({ start: offset, end: offset }).start.line + 1}`;
}
