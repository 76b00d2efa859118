// The references to what stands at the cursor, in the workspace and in its own file.
import { DocumentHighlightKind, type DocumentHighlight, type Location } from "vscode-languageserver";
import type { Role } from "../../../extractor/newlisp/references/reference.js";
import type { Cursor } from "../cursor.js";
import { searchAt } from "../references/search.js";
import type { VisibleNames } from "../scope.js";

const WRITING: ReadonlySet<Role> = new Set(["definition", "binding", "assignment"]);

export function references(cursor: Cursor, scope: VisibleNames, includeDeclaration: boolean): Location[] {
  const places = searchAt(cursor, scope)?.places ?? [];
  // A variable that no `define` names is declared where it is first set.
  const declared = places.filter(({ role }) => role === "definition" || role === "binding");
  const declarations = new Set(declared.length > 0 ? declared : [places.find(({ role }) => role === "assignment")]);
  return places
    .filter((place) => includeDeclaration || !declarations.has(place))
    .map((place) => ({ uri: place.document.uri, range: place.document.rangeOf(place) }));
}

export function highlights(cursor: Cursor, scope: VisibleNames): DocumentHighlight[] {
  const { source } = scope;
  return (searchAt(cursor, scope)?.places ?? [])
    .filter(({ document }) => document === source)
    .map((place) => ({
      range: source.rangeOf(place),
      kind: WRITING.has(place.role) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}
