// What the cursor points at: a local variable, a file that is loaded, or a name.
import type { Span } from "../../../interpreter/reader/syntax-tree.js";
import type { Cursor } from "../cursor.js";
import { loadedBy } from "../loads.js";
import { localsAt, type Local } from "../locals.js";
import type { Meaning, Scope } from "../scope.js";

export interface Target {
  span: Span;
  local?: Local;
  meanings: Meaning[];
}

export function targetAt(cursor: Cursor, scope: Scope): Target | undefined {
  const { string, word, lists, context } = cursor;
  if (string) {
    const written = loadedBy(lists[0], string);
    const source = written === undefined ? undefined : scope.loadedFile(written);
    const entry = source?.overviews()[0];
    return entry && { span: string, meanings: [{ entry, path: source.path, source }] };
  }
  if (!word) return undefined;
  const local = localsAt(cursor).find(({ name }) => name === word.text);
  return { span: word, local, meanings: local ? [] : scope.meanings(word.text, context) };
}
