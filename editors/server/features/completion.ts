// The names that may complete the one at the cursor.
import {
  CompletionItemKind,
  CompletionItemTag,
  type CompletionItem,
  type CompletionList,
  type MarkupKind,
} from "vscode-languageserver";
import { contextOf, MAIN, termOf } from "../../../extractor/newlisp/code/forms.js";
import type { Cursor } from "../cursor.js";
import type { Candidate } from "../installed.js";
import type { VisibleNames } from "../scope.js";
import { wantedInComment } from "./comment-completion.js";
import { describe, withOrigin } from "./describing.js";

/** What an item carries, so that its documentation can be found when the user selects it. */
export interface ItemData {
  uri: string;
  name: string;
}

/** What fits at the cursor. */
export interface Wanted {
  /** Where what has been typed of it starts. */
  start: number;
  /** Words that are no entries: locals, tags or parameters. */
  words: Pick<CompletionItem, "label" | "kind">[];
  /** Absent where no entry's name fits. */
  names?: { context: string | undefined; seesMain?: boolean };
}

const MAX_ITEMS = 1000;
const KINDS = new Map<string, CompletionItemKind>([
  ["variable", CompletionItemKind.Variable],
  ["constant", CompletionItemKind.Constant],
  ["context", CompletionItemKind.Module],
]);

export function completions(cursor: Cursor, scope: VisibleNames, isReading: boolean): CompletionList {
  const { source } = scope;
  const wanted = cursor.comment ? wantedInComment(cursor, source) : wantedInCode(cursor);
  if (!wanted) return { isIncomplete: false, items: [] };
  const { words, names } = wanted;
  const typed = source.text.slice(wanted.start, cursor.offset);
  const qualifier = typed.slice(0, typed.indexOf(":") + 1);
  const start = typed.slice(qualifier.length).toLowerCase();
  const range = source.rangeOf({ start: wanted.start, end: cursor.offset });
  const items = new Map<string, CompletionItem>();
  const isWanted = (term: string | undefined): term is string =>
    term !== undefined && items.size < MAX_ITEMS && !items.has(term) && term.toLowerCase().startsWith(start);
  const add = (term: string, item: Omit<CompletionItem, "label">): void => {
    const label = qualifier + term;
    items.set(term, { ...item, label, textEdit: { range, newText: label } });
  };
  const addName = ({ name, entry, summary }: Candidate): void => {
    // A half-typed `@syntax` makes an entry of its own.
    const isBeingTyped = entry && !entry.definition && entry.commentLine === cursor.position.line + 1;
    if (!isWanted(termOf(name)) || (isBeingTyped && source.entries.get(name) === entry)) return;
    add(termOf(name), {
      kind: KINDS.get(entry?.kind ?? "") ?? CompletionItemKind.Function,
      detail: entry?.syntax[0] ?? summary,
      data: { uri: source.uri, name } satisfies ItemData,
      ...(entry?.flags.includes("deprecated") && { tags: [CompletionItemTag.Deprecated] }),
    });
  };
  for (const { label, kind } of qualifier === "" ? words : []) if (isWanted(label)) add(label, { kind });
  if (names && qualifier === ":") for (const { entry } of scope.methodsInSight()) addName({ name: entry.name, entry });
  else if (names) {
    scope.forEachName((candidate) => {
      if (isReached(candidate, qualifier, names)) addName(candidate);
      const home = qualifier === "" ? contextOf(candidate.name) : undefined;
      if (isWanted(home)) add(home, { kind: CompletionItemKind.Module, data: { uri: source.uri, name: home } });
    });
  }
  return { isIncomplete: isReading || items.size >= MAX_ITEMS, items: [...items.values()] };
}

export function withDocumentation(item: CompletionItem, scope: VisibleNames, formats?: MarkupKind[]): CompletionItem {
  const [meaning] = scope.meanings((item.data as ItemData).name, undefined);
  return meaning ? { ...item, documentation: describe(withOrigin(meaning, scope.source.path), formats) } : item;
}

function wantedInCode({ word, locals, context }: Cursor): Wanted | undefined {
  const words = locals.map(({ written }) => ({ label: written, kind: CompletionItemKind.Variable }));
  return word && { start: word.start, words, names: { context } };
}

/** Whether the candidate's term names it when written after `qualifier`. */
function isReached(
  { name, entry, isGlobal }: Candidate,
  qualifier: string,
  { context = MAIN, seesMain }: NonNullable<Wanted["names"]>,
): boolean {
  if (qualifier !== "") return qualifier === `${MAIN}:` ? contextOf(name) === undefined : name.startsWith(qualifier);
  const home = contextOf(name) ?? MAIN;
  if (home === context) return true;
  return home === MAIN && Boolean(seesMain || isGlobal || entry?.kind === "context" || entry?.flags.includes("global"));
}
