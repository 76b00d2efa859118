// The forms whose operands are not simply evaluated, and how the scanner reads each.
import type { ListNode, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { looksDefining, unknownForm } from "../code/defining-forms.js";
import { headOf, isCall, itemsOf, termOf } from "../code/forms.js";
import type { Reference, Role } from "./reference.js";
import type { Scanner } from "./scanner.js";

type SpecialForm = (scanner: Scanner, form: ListNode) => void;

const ROWS: [names: string, SpecialForm][] = [
  ["define define-macro macro def", define],
  ["fn fn-macro lambda lambda-macro", (scanner, form) => lambda(scanner, form, itemsOf(form.items[1]), 2)],
  ["let letex", (scanner, form) => bindings(scanner, form, { inTurn: false })],
  ["letn", (scanner, form) => bindings(scanner, form, { inTurn: true })],
  ["local", (scanner, form) => lambda(scanner, form, itemsOf(form.items[1]), 2)],
  ["doargs", (scanner, form) => loop(scanner, form, 0)],
  ["dolist dostring dotimes dotree", (scanner, form) => loop(scanner, form, 1)],
  ["for", (scanner, form) => loop(scanner, form, 3)],
  ["set constant", (scanner, form) => assignments(scanner, form, quotedTarget)],
  ["setq setf", (scanner, form) => assignments(scanner, form, bareTarget)],
  ["catch", catchInto],
  ["cond", (scanner, { items }) => items.slice(1).forEach((clause) => scanner.evaluateAll(itemsOf(clause)))],
  ["case", caseOf],
  ["quote", (scanner, { items }) => scanner.quoted(items[1], "quoted")],
  ["context new symbols", declarations],
  ["global delete def-new doc save struct expand", withQuoted("declaration")],
  ["= != < > <= >= assoc find lookup member pop-assoc ref ref-all string sym term", withQuoted("data")],
];

export const SPECIAL_FORMS: ReadonlyMap<string, SpecialForm> = new Map(
  ROWS.flatMap(([names, read]) => names.split(" ").map((name) => [name, read])),
);

/** Reads a form such as `(defun name (a b) …)`, if it defines one of `terms`. */
export function userDefinition(scanner: Scanner, form: ListNode, terms: ReadonlySet<string>): boolean {
  const made = terms.size > 0 && looksDefining(termOf(headOf(form)!)) ? unknownForm(form)[0] : undefined;
  if (!made || !terms.has(termOf(made.name))) return false;
  const target = form.items[1]!;
  if (target.type === "list") {
    define(scanner, form);
    return true;
  }
  const name = scanner.quoted(target.type === "quote" ? target.quoted : target, "definition")!;
  if (made.lambda) scanner.enter(name);
  lambda(scanner, form, made.lambda?.parameters ?? [], made.lambda ? 3 : 2);
  return true;
}

function define(scanner: Scanner, form: ListNode): void {
  const { 1: target, 2: value } = form.items;
  if (target?.type !== "list") {
    scanner.assign(scanner.quoted(target, "definition"), value);
    return scanner.evaluateAll(form.items, 3);
  }
  const name = scanner.quoted(target.items[0], "definition");
  if (name) scanner.enter(name);
  lambda(scanner, form, target.items.slice(1), 2);
}

function lambda(scanner: Scanner, form: ListNode, parameters: SyntaxNode[], bodyAt: number): void {
  for (const parameter of parameters) {
    const hasDefault = parameter.type === "list";
    const variable = scanner.introduce(hasDefault ? parameter.items[0] : parameter, form);
    if (hasDefault) scanner.evaluate(parameter.items[1]);
    scanner.bind(variable);
  }
  scanner.evaluateAll(form.items, bodyAt);
}

/** `(let (a 1 b 2) …)` and `(let ((a 1) (b 2)) …)`. */
function bindings(scanner: Scanner, form: ListNode, { inTurn }: { inTurn: boolean }): void {
  const items = itemsOf(form.items[1]);
  const isFlat = items[0]?.type === "symbol";
  const variables: (Reference | undefined)[] = [];
  for (let at = 0; at < items.length; at += isFlat ? 2 : 1) {
    const item = items[at]!;
    const { 0: name, 1: value } = isFlat ? [item, items[at + 1]] : item.type === "list" ? item.items : [item];
    const variable = scanner.introduce(name, form);
    scanner.assign(variable, value);
    if (inTurn) scanner.bind(variable);
    else variables.push(variable);
  }
  for (const variable of variables) scanner.bind(variable);
  scanner.evaluateAll(form.items, 2);
}

/** `outside` operands are evaluated before the variable is bound. A condition to stop at may follow them. */
function loop(scanner: Scanner, form: ListNode, outside: number): void {
  const items = itemsOf(form.items[1]);
  const variable = scanner.introduce(items[0], form);
  scanner.evaluateAll(items.slice(1, outside + 1));
  scanner.bind(variable);
  scanner.evaluateAll(items, outside + 1);
  scanner.evaluateAll(form.items, 2);
}

function assignments(scanner: Scanner, { items }: ListNode, readTarget: typeof bareTarget): void {
  for (let at = 1; at < items.length; at += 2) scanner.assign(readTarget(scanner, items[at]), items[at + 1]);
}

function quotedTarget(scanner: Scanner, target: SyntaxNode | undefined): Reference | undefined {
  if (isCall(target, "global") && target.items.length === 2) return quotedTarget(scanner, target.items[1]);
  return target?.type === "quote" ? scanner.quoted(target.quoted, "assignment") : void scanner.evaluate(target);
}

function bareTarget(scanner: Scanner, target: SyntaxNode | undefined): Reference | undefined {
  return target?.type === "symbol" ? scanner.add(target, "assignment") : void scanner.evaluate(target);
}

function catchInto(scanner: Scanner, { items }: ListNode): void {
  scanner.evaluate(items[1]);
  scanner.evaluateAll(items, 2, "assignment");
}

function caseOf(scanner: Scanner, { items }: ListNode): void {
  scanner.evaluate(items[1]);
  for (const clause of items.slice(2).map(itemsOf)) {
    scanner.quoted(clause[0], "data");
    scanner.evaluateAll(clause, 1);
  }
}

/** A context's name, with or without a quote, and then values. */
function declarations(scanner: Scanner, { items }: ListNode): void {
  if (items[1]?.type === "symbol") scanner.add(items[1], "declaration");
  scanner.evaluateAll(items, items[1]?.type === "symbol" ? 2 : 1, "declaration");
}

function withQuoted(role: Role): SpecialForm {
  return (scanner, { items }) => scanner.evaluateAll(items, 1, role);
}
