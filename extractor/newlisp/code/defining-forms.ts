// The forms that define a name, and what each defines.
import type { ListNode, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { readsLikeProse } from "../../markup/prose-detection.js";
import { lambdaIn, type SourceDefinition } from "./definition.js";
import { headOf, isCall, itemsOf, quotedSymbolOf, stringOf, symbolOf } from "./forms.js";

/** A definition with its name as it is spelt. */
export interface WrittenDefinition extends Pick<
  SourceDefinition,
  "name" | "kind" | "lambda" | "docstring" | "argumentTypes" | "guessed"
> {
  /** Where it stands, if that is less than the whole form. */
  span?: { start: number; end: number; nameStart: number };
  value?: SyntaxNode;
  global?: boolean;
}

type DefiningForm = (form: ListNode) => WrittenDefinition[];

export const DEFINING_FORMS: ReadonlyMap<string, DefiningForm> = new Map<string, DefiningForm>([
  ["define", (form) => define(form, "function")],
  ["define-macro", (form) => define(form, "macro")],
  ["macro", (form) => define(form, "macro")],
  ["def", def],
  ["set", (form) => assignments(form, "variable", quotedSymbolOf)],
  ["setq", (form) => assignments(form, "variable", symbolOf)],
  ["setf", (form) => assignments(form, "variable", symbolOf)],
  ["constant", (form) => assignments(form, "constant", quotedSymbolOf)],
  ["import", foreign],
  ["new", ({ items }) => named(quotedSymbolOf(items[2]), "context")],
  ["struct", ({ items }) => named(quotedSymbolOf(items[1]), "constant")],
]);

function named(name: string | undefined, kind: string): WrittenDefinition[] {
  return name === undefined ? [] : [{ name, kind }];
}

function define({ items }: ListNode, kind: string): WrittenDefinition[] {
  const target = items[1];
  const name = symbolOf(target) ?? headOf(target);
  if (name === undefined) return [];
  if (target?.type === "list")
    return [{ name, kind, lambda: { parameters: target.items.slice(1), body: items.slice(2), headEnd: target.end } }];
  const made = lambdaIn(items[2]);
  return [{ name, kind: made?.kind ?? "variable", lambda: made?.lambda, value: items[2] }];
}

function def(form: ListNode): WrittenDefinition[] {
  if (form.items[1]?.type !== "list") return unknownForm(form);
  const summary = form.items[1].items[1];
  return define(form, "function").map((made) => ({
    ...made,
    docstring: summary?.type === "string" ? summary : undefined,
  }));
}

function assignments({ items }: ListNode, kind: string, nameOf: typeof symbolOf): WrittenDefinition[] {
  const found: WrittenDefinition[] = [];
  for (let at = 1; at < items.length; at += 2) {
    const target = items[at]!;
    const value = items[at + 1];
    const global = isCall(target, "global");
    const name = global ? quotedSymbolOf(itemsOf(target).at(-1)) : nameOf(target);
    if (name === undefined) continue;
    const span =
      items.length > 3
        ? { start: at === 1 ? items[0]!.start : target.start, end: (value ?? target).end, nameStart: target.start }
        : undefined;
    const made: Omit<WrittenDefinition, "name"> | undefined = isCall(value, "import")
      ? foreign(value)[0]
      : lambdaIn(value);
    const { lambda, argumentTypes } = made ?? {};
    found.push({ name, kind: made?.kind ?? kind, lambda, argumentTypes, span, value, global });
  }
  return found;
}

function foreign({ items }: ListNode): WrittenDefinition[] {
  const name = stringOf(items[2]);
  if (name === undefined) return [];
  if (/^(cdecl|stdcall)$/.test(stringOf(items[3]) ?? "cdecl")) return named(name, "foreign");
  const types = items.slice(4).map((type) => stringOf(type) ?? symbolOf(type) ?? "?");
  return [{ name, kind: "foreign", argumentTypes: types.filter((type) => type !== "void") }];
}

/** What `dolist` or `map` imports from a list of strings. Loading cannot show it where no library is found. */
export function importsInLoop({ items: [head, first, second] }: ListNode): WrittenDefinition[] {
  const isMap = symbolOf(head) === "map";
  const mapped = isMap ? lambdaIn(first)?.lambda : undefined;
  const [variable, list] = isMap ? [mapped?.parameters[0], second] : itemsOf(first);
  const call = isMap ? mapped?.body[0] : second;
  if (list?.type !== "quote" || !isCall(call, "import") || symbolOf(call.items[2]) !== symbolOf(variable)) return [];
  return itemsOf(list.quoted).flatMap((name) => foreign({ ...call, items: call.items.toSpliced(2, 1, name) }));
}

/** Whether a form that we do not know may define something. Some ordinary words start with `def` too. */
export function looksDefining(head: string): boolean {
  return /^def(?!ault|er(?!r?or)|ined|init|lat|rag|ec?t$|-new$)/i.test(head);
}

/** Reads `(defthing name (parameters) "doc" …)` and `(defthing (name parameters) "doc" …)`. */
export function unknownForm({ items: [head, target, ...rest] }: ListNode): WrittenDefinition[] {
  const name = symbolOf(target) ?? quotedSymbolOf(target) ?? headOf(target);
  const isInline = target?.type === "list" && !isCall(target, "quote");
  const holdsValue = /var$|const|param/i.test(symbolOf(head)!);
  const list = isInline ? target : !holdsValue && isParameterList(rest[0]) ? rest.shift() : undefined;
  const docstring = rest.slice(holdsValue ? 1 : 0, 3).find((node) => readsLikeProse(stringOf(node) ?? ""));
  const parameters = itemsOf(list).slice(isInline ? 1 : 0);
  const lambda = list && { parameters, body: rest, headEnd: list.end };
  return name === undefined ? [] : [{ name, kind: symbolOf(head)!, lambda, docstring, guessed: true }];
}

function isParameterList(node: SyntaxNode | undefined): boolean {
  return node?.type === "list" && node.items.every((item) => (symbolOf(item) ?? headOf(item)) !== undefined);
}
