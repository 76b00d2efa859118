// The parameters and local variables that the forms around a cursor bind.
import { headOf, itemsOf, symbolOf } from "../../extractor/newlisp/code/forms.js";
import { BINDERS, boundBy, LOOPS } from "../../extractor/newlisp/code/outline.js";
import type { ListNode, Span, SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import type { Cursor } from "./cursor.js";

export interface Local extends Span {
  name: string;
  /** The function whose parameter it is, as its definition spells it. */
  owner?: string;
}

const DEFINERS = new Set(["define", "define-macro", "macro", "def"]);
const LAMBDAS = new Set(["fn", "fn-macro", "lambda", "lambda-macro"]);

/** The innermost first. */
export function localsAt({ lists }: Cursor): Local[] {
  return lists.flatMap(localsOf).filter(({ name }) => name !== ",");
}

function localsOf(form: ListNode): Local[] {
  const [head = "", bindings] = [headOf(form), itemsOf(form.items[1])];
  if (DEFINERS.has(head)) return bindings.slice(1).flatMap((item) => localOf(item, symbolOf(bindings[0])));
  if (LAMBDAS.has(head)) return bindings.flatMap((item) => localOf(item));
  // The list that follows `while` and `until` is a condition.
  if (!BINDERS.has(head) && (!LOOPS.has(head) || /while|until/.test(head))) return [];
  const bound = boundBy(form);
  return bindings.flatMap((item) => localOf(item)).filter(({ name }) => bound.has(name));
}

function localOf(item: SyntaxNode, owner?: string): Local[] {
  const node = item.type === "list" ? item.items[0] : item;
  return node?.type === "symbol" ? [{ name: node.value, start: node.start, end: node.end, owner }] : [];
}
