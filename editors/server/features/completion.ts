// The names that may complete the one at the cursor.
import { CompletionItemKind, type CompletionItem, type CompletionList, type MarkupKind } from "vscode-languageserver";
import { contextOf, MAIN, termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Cursor } from "../cursor.js";
import type { Candidate } from "../installed.js";
import { localsAt } from "../locals.js";
import type { Scope } from "../scope.js";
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
  const isWanted = (term: string | undefined): term is string =>
    term !== undefined && items.size < MAX_ITEMS && !items.has(term) && term.toLowerCase().startsWith(start);
  const add = (term: string, kind: CompletionItemKind, name?: string, detail?: string): void => {
    const label = qualifier + term;
    const data: ItemData | undefined = name === undefined ? undefined : { uri: scope.source.uri, name };
    items.set(term, { label, kind, detail, data, textEdit: { range, newText: label } });
  };
  for (const { name } of qualifier === "" ? localsAt(cursor) : []) {
    if (isWanted(name)) add(name, CompletionItemKind.Variable);
  }
  scope.forEachName((candidate) => {
    const { name, entry, summary } = candidate;
    const term = isReached(candidate, qualifier, context) ? termOf(name) : undefined;
    const kind = KINDS.get(entry?.kind ?? "") ?? CompletionItemKind.Function;
    if (isWanted(term)) add(term, kind, name, entry?.syntax[0] ?? summary);
    const home = qualifier === "" ? contextOf(name) : undefined;
    if (isWanted(home)) add(home, CompletionItemKind.Module, home);
  });
  return { isIncomplete: isReading || items.size >= MAX_ITEMS, items: [...items.values()] };
}

export function withDocumentation(item: CompletionItem, scope: Scope, formats?: MarkupKind[]): CompletionItem {
  const [meaning] = scope.meanings((item.data as ItemData).name, undefined);
  return meaning ? { ...item, documentation: describe(withOrigin(meaning, scope.source.path), formats) } : item;
}

/** Whether the candidate's term names it when written after `qualifier` in `context`. */
function isReached({ name, entry, isGlobal }: Candidate, qualifier: string, context: string = MAIN): boolean {
  if (qualifier.length > 1)
    return qualifier === `${MAIN}:` ? contextOf(name) === undefined : name.startsWith(qualifier);
  const home = contextOf(name) ?? MAIN;
  if (qualifier === ":") return home !== MAIN && entry?.kind !== "variable" && termOf(name) !== home;
  if (home === context) return true;
  return home === MAIN && Boolean(isGlobal || entry?.kind === "context" || entry?.flags.includes("global"));
}
