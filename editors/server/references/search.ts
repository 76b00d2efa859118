// Finds every place that names what stands at the cursor.
import { contextOf } from "../../../extractor/newlisp/code/forms.js";
import type { Reference, Role } from "../../../extractor/newlisp/references/reference.js";
import type { Span } from "../../../interpreter/reader/syntax-tree.js";
import type { Cursor } from "../cursor.js";
import type { Document } from "../document.js";
import type { VisibleNames } from "../scope.js";
import { partsOf, type Occurrences } from "./occurrences.js";
import { Namesakes, type FoundSymbol } from "./symbols.js";

export interface ReferenceSite extends Span {
  document: Document;
  role: Role;
}

export interface DocumentHit {
  document: Document;
  occurrences: Occurrences;
  isUnclear: boolean;
}

export type Search = { span: Span; places: ReferenceSite[] } & (
  | { local: Reference }
  | { local?: undefined; origin: Occurrences; symbol: FoundSymbol; hits: DocumentHit[]; documents: Document[] }
);

export function searchAt({ offset, reference, mention }: Cursor, scope: VisibleNames): Search | undefined {
  const written = reference ?? mention;
  if (!written) return undefined;
  const parts = partsOf(written, !reference);
  const origin = parts.findLast(({ starts }) => starts[0]! <= offset) ?? parts[0]!;
  const span = spanOf(origin, origin.starts[0]!);
  const { source } = scope;
  if (written.binding) {
    const places = placesOfLocal(written.binding, source);
    return places.some(({ start }) => start === span.start) ? { span, places, local: written.binding } : undefined;
  }
  const documents = scope.documents();
  const symbol = new Namesakes(origin.term, documents).symbolOf(origin, source.path);
  const hits: DocumentHit[] = [];
  for (const document of documents) {
    for (const occurrences of document.occurrences) {
      const match = occurrences.term === origin.term ? symbol.match(occurrences, document.path) : "other";
      if (match !== "other") hits.push({ document, occurrences, isUnclear: match === "unclear" });
    }
  }
  const order = new Map(documents.map((document, index) => [document, index]));
  const places = hits
    .flatMap(({ document, occurrences }) =>
      occurrences.starts.map((start) => ({ ...spanOf(occurrences, start), document, role: occurrences.role })),
    )
    .sort((a, b) => order.get(a.document)! - order.get(b.document)! || a.start - b.start);
  return { span, places, origin, symbol, hits, documents };
}

export function spanOf({ term }: Occurrences, start: number): Span {
  return { start, end: start + term.length };
}

function placesOfLocal(local: Reference, document: Document): ReferenceSite[] {
  return document.references
    .filter(({ binding }) => binding === local)
    .map((reference) => {
      // In `db:query`, the local is the context.
      const isHolder = reference.name !== local.name && contextOf(reference.written) !== undefined;
      const part = partsOf(reference, false).at(isHolder ? 0 : -1)!;
      return { ...spanOf(part, part.starts[0]!), document, role: isHolder ? "value" : reference.role };
    });
}
