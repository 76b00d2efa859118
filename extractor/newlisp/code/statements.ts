// Tells forms that declare something from those that do work.
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { DEFINING_FORMS, looksDefining } from "./defining-forms.js";
import { headOf, itemsOf, symbolOf, termOf, walk } from "./forms.js";

export const SEQUENCES: ReadonlySet<string> = new Set(["begin", "silent", "catch", "progn"]);
export const BRANCHES: ReadonlySet<string> = new Set(["if", "if-not", "when", "unless", "and", "or"]);
export const CLAUSES: ReadonlySet<string> = new Set(["cond", "case"]);
export const BINDERS: ReadonlySet<string> = new Set(["let", "letn", "local"]);

const DECLARATIONS = new Set(["context", "global", "load", "module", "doc", "def-new", "throw-error"]);
const CONSTRUCTORS = /^([-+*/<>|&]+|add|sub|mul|div|list|dup|string|append|array|sequence|char|regex-comp)$/;
const DEFINES_TEST = /^def(ine)?-?(unit-?)?(test|spec)s?(-?(case|suite))?$/i;

/** Whether all that a form does, in whichever branch, is to define and declare. */
export function onlyDeclares(form: SyntaxNode): boolean {
  const head = headOf(form);
  if (form.type !== "list") return true;
  if (head === undefined) return false;
  if (DEFINING_FORMS.has(head) || DECLARATIONS.has(head) || looksDefining(termOf(head))) return true;
  if (SEQUENCES.has(head)) return form.items.every(onlyDeclares);
  if (BRANCHES.has(head) || BINDERS.has(head)) return form.items.slice(2).every(onlyDeclares);
  if (!CLAUSES.has(head)) return false;
  return form.items.slice(head === "case" ? 2 : 1).every((clause) => itemsOf(clause).slice(1).every(onlyDeclares));
}

/** A top-level form. */
export class Statement {
  private doesWork: boolean | undefined;
  /** Where each symbol is last read. */
  private lastReads: Map<string, number> | undefined;

  constructor(private readonly form: SyntaxNode) {}

  /** Whether a variable that is set up to the offset `end` is set along with other work, or as a step to another. */
  usesInPassing(name: string, end: number): boolean {
    if ((this.doesWork ??= !onlyDeclares(this.form))) return true;
    this.lastReads ??= lastReadsIn(this.form);
    return (this.lastReads.get(name) ?? 0) >= end;
  }
}

function lastReadsIn(form: SyntaxNode): Map<string, number> {
  const reads = new Map<string, number>();
  walk(form, (node) => {
    const head = headOf(node) ?? "";
    itemsOf(node).forEach((item, at) => {
      const isTarget = at % 2 === 1 && /^(set[qf]|define)$/.test(head);
      if (item.type === "symbol" && !isTarget) reads.set(item.value, Math.max(item.start, reads.get(item.value) ?? 0));
    });
    return node.type !== "quote";
  });
  return reads;
}

/** `(deftest …)`, `(define-test …)` and their kin. */
export function isTest(form: SyntaxNode): boolean {
  const head = headOf(form);
  return head !== undefined && head !== "define" && DEFINES_TEST.test(termOf(head));
}

/** Whether a value is written out, as a setting's is. */
export function isLiteral(value: SyntaxNode | undefined): boolean {
  if (value?.type === "symbol") return value.value === "nil" || value.value === "true";
  if (value?.type !== "list") return true;
  return CONSTRUCTORS.test(symbolOf(value.items[0]) ?? "") && value.items.slice(1).every(isLiteral);
}

/** newLISP never reads what follows `(exit)`, so scripts keep notes and data there. */
export function formsBeforeExit(forms: SyntaxNode[]): SyntaxNode[] {
  const exit = forms.findIndex((form) => headOf(form) === "exit");
  return exit < 0 ? forms : forms.slice(0, exit + 1);
}
