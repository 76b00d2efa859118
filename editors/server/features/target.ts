// What the cursor points at: a local variable, a file that is loaded, or a name in code or in a comment.
import { MAIN } from "../../../extractor/newlisp/code/forms.js";
import { isMethod, type Reference } from "../../../extractor/newlisp/references/reference.js";
import type { Span } from "../../../interpreter/reader/syntax-tree.js";
import type { Cursor } from "../cursor.js";
import { loadedBy } from "../loads.js";
import type { ResolvedName, VisibleNames } from "../scope.js";

export interface CursorTarget {
  span: Span;
  /** Where the local is bound. */
  local?: Reference;
  meanings: ResolvedName[];
}

export function targetAt(cursor: Cursor, scope: VisibleNames): CursorTarget | undefined {
  const { string, word, lists, context } = cursor;
  const written = string && loadedBy(lists[0], string);
  if (written !== undefined) {
    const source = scope.loadedFile(written);
    const entry = source?.overviews()[0];
    return entry && { span: string!, meanings: [{ entry, path: source.path, source }] };
  }
  const named = cursor.reference ?? cursor.mention;
  if (!named) return word && { span: word, meanings: scope.meanings(word.text, context) };
  const span = word ?? named;
  if (named.binding) return { span, local: named.binding, meanings: [] };
  const spelling = isMethod(named.name) ? named.name : named.written;
  // The scanner knows when a bare name is still the built-in, though its context has a namesake.
  const isInMain = named.context === MAIN || (named.name === named.written && !isMethod(named.name));
  return { span, meanings: scope.meanings(spelling, isInMain ? undefined : named.context, named.receiver) };
}

/** Whether a form with this head defines a function, so that the names which it binds are parameters. */
export function isDefiner(head: Reference["enclosing"]): boolean {
  return /^(define|define-macro|macro|def)$/.test(head?.written ?? "");
}
