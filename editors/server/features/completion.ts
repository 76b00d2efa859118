// The names that may complete the one at the cursor.
import { CompletionItemKind, type CompletionItem, type CompletionList, type MarkupKind } from "vscode-languageserver";
import { contextOf, MAIN, termOf } from "../../../extractor/code/forms.js";
import type { Cursor } from "../cursor.js";
import { localsAt } from "../locals.js";
import type { Candidate, Scope } from "../scope.js";
import { describe, withOrigin } from "./describing.js";

/** What an item carries, so that its documentation can be found when the user selects it. */
export interface ItemData {
  uri: string;
  name: string;
}

const MAX_ITEMS = 1000;
const KINDS = new Map<string, CompletionItemKind>([
  ["variable", CompletionItemKind.Variable],
  ["constant", CompletionItemKind.Constant],
  ["context", CompletionItemKind.Module],
]);

export function completions(cursor: Cursor, scope: Scope, isReading: boolean): CompletionList {
  const { word, offset, context } = cursor;
  if (!word) return { isIncomplete: false, items: [] };
  const typed = word.text.slice(0, offset - word.start);
  const qualifier = typed.slice(0, typed.indexOf(":") + 1);
  const start = typed.slice(qualifier.length).toLowerCase();
  const range = cursor.rangeOf({ start: word.start, end: offset });
  const items = new Map<string, CompletionItem>();
  const offer = (term: string | undefined, details: () => Partial<CompletionItem>): void => {
    if (!term?.toLowerCase().startsWith(start) || items.has(term)) return;
    const label = qualifier + term;
    items.set(term, { label, textEdit: { range, newText: label }, ...details() });
  };
  if (qualifier === "")
    for (const { name } of localsAt(cursor)) offer(name, () => ({ kind: CompletionItemKind.Variable }));
  for (const candidate of scope.candidates()) {
    if (items.size >= MAX_ITEMS) break;
    const { name, entry, summary } = candidate;
    const data = (meant: string): ItemData => ({ uri: scope.source.uri, name: meant });
    offer(termFor(candidate, qualifier, context), () => ({
      kind: KINDS.get(entry?.kind ?? "") ?? CompletionItemKind.Function,
      detail: entry?.syntax[0] ?? summary,
      data: data(name),
    }));
    const home = qualifier === "" ? contextOf(name) : undefined;
    offer(home, () => ({ kind: CompletionItemKind.Module, data: data(home!) }));
  }
  return { isIncomplete: isReading || items.size >= MAX_ITEMS, items: [...items.values()] };
}

export function withDocumentation(item: CompletionItem, scope: Scope, formats?: MarkupKind[]): CompletionItem {
  const [meaning] = scope.meanings((item.data as ItemData).name, undefined);
  return meaning ? { ...item, documentation: describe(withOrigin(meaning, scope.source.path), formats) } : item;
}

/** What follows `qualifier` to name the candidate from `context`, if anything does. */
function termFor({ name, entry, isGlobal }: Candidate, qualifier: string, context: string = MAIN): string | undefined {
  const home = contextOf(name) ?? MAIN;
  const isEverywhere = home === MAIN && (isGlobal || entry?.kind === "context" || entry?.flags.includes("global"));
  const isMethod = home !== MAIN && entry?.kind !== "variable" && termOf(name) !== home;
  const fits =
    qualifier === "" ? home === context || isEverywhere : qualifier === ":" ? isMethod : qualifier === `${home}:`;
  return fits ? termOf(name) : undefined;
}
