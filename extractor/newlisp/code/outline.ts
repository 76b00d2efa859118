// Finds what a file defines, by reading it. Only what runs when the file is loaded counts, so function bodies do not.
import type { LineMap, ListNode, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { withOwnAliases, type Aliases } from "./aliases.js";
import { DEFINING_FORMS, importsInLoop, looksDefining, unknownForm, type WrittenDefinition } from "./defining-forms.js";
import type { SourceDefinition } from "./definition.js";
import { contextOf, headOf, isCall, itemsOf, MAIN, qualify, quotedSymbolOf, symbolOf, termOf } from "./forms.js";
import { BINDERS, BRANCHES, CLAUSES, isLiteral, SEQUENCES, Statement } from "./statements.js";

export interface Outline {
  /** In the order in which they are made. A name may have several. */
  definitions: SourceDefinition[];
  globals: Set<string>;
  /** Where the current context changes, in order. */
  contexts: { line: number; name: string }[];
  docForms: { form: ListNode; line: number; context: string }[];
  aliases: Aliases;
  subclasses: Subclass[];
}

/** A context into which `new` copies another. */
export interface Subclass {
  name: string;
  parent: string;
  line: number;
}

interface Surroundings {
  conditional: boolean;
  /** In a loop or a `let`, variables are scratch space. */
  scratch: boolean;
  locals?: { names: Set<string>; outer: Surroundings["locals"] };
}

export const LOOPS = new Set([
  "dolist",
  "dotimes",
  "dostring",
  "dotree",
  "for",
  "while",
  "until",
  "do-while",
  "do-until",
]);

export function outlineOf(forms: SyntaxNode[], lines: LineMap): Outline {
  const finder = new DefinitionFinder(lines);
  for (const form of forms) finder.visitTopLevel(form);
  return withOwnAliases(finder.outline);
}

/** The context that is current at `line`. */
export function contextAt({ contexts }: Outline, line: number): string {
  return contexts[countUpTo(contexts, line) - 1]?.name ?? MAIN;
}

/** How many of `items`, which are in order, are at `line` or before it. */
export function countUpTo(items: readonly { line: number }[], line: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.line <= line) low = middle + 1;
    else high = middle;
  }
  return low;
}

class DefinitionFinder {
  readonly outline: Outline = {
    definitions: [],
    globals: new Set(),
    contexts: [],
    docForms: [],
    aliases: new Map(),
    subclasses: [],
  };
  private readonly latest = new Map<string, SourceDefinition>();
  private context = MAIN;
  /** A form's symbols get their context when it is read, so a switch holds from the next form on. */
  private nextContext = MAIN;
  private topLevel!: Statement;

  constructor(private readonly lines: LineMap) {}

  visitTopLevel(form: SyntaxNode): void {
    this.topLevel = new Statement(form);
    this.visit(form, { conditional: false, scratch: false, locals: undefined });
    if (this.nextContext === this.context) return;
    this.context = this.nextContext;
    this.outline.contexts.push({ line: this.lines.lineAt(form.end), name: this.context });
  }

  private visit(form: SyntaxNode, around: Surroundings): void {
    const head = headOf(form);
    if (form.type !== "list" || head === undefined) return;
    if (head === "new") this.addSubclass(form, around);
    if (head === "dolist" || head === "map") for (const written of importsInLoop(form)) this.add(written, form, around);
    const read = DEFINING_FORMS.get(head) ?? (looksDefining(termOf(head)) ? unknownForm : undefined);
    if (read) for (const written of read(form)) this.add(written, form, around);
    else if (head === "context") this.switchContext(form);
    else if (head === "global") for (const item of form.items) this.addGlobal(quotedSymbolOf(item));
    else if (head === "doc")
      this.outline.docForms.push({ form, line: this.lines.lineAt(form.start), context: this.context });
    else if (SEQUENCES.has(head)) this.visitAll(form.items, around, {});
    else if (BRANCHES.has(head)) this.visitAll(isForOldReleases(form) ? [] : form.items, around, { conditional: true });
    else if (CLAUSES.has(head)) this.visitAll(form.items.flatMap(itemsOf), around, { conditional: true });
    else if (BINDERS.has(head))
      this.visitAll(form.items.slice(2), around, { locals: { names: boundBy(form), outer: around.locals } });
    else if (LOOPS.has(head))
      this.visitAll(form.items.slice(2), around, {
        scratch: true,
        locals: { names: boundBy(form), outer: around.locals },
      });
  }

  private visitAll(forms: SyntaxNode[], around: Surroundings, changes: Partial<Surroundings>): void {
    const { conditional = around.conditional, scratch = around.scratch, locals = around.locals } = changes;
    const within = { conditional, scratch, locals };
    for (const form of forms) this.visit(form, within);
  }

  private add(written: WrittenDefinition, form: ListNode, around: Surroundings): void {
    const { span, value, global } = written;
    if (isLocal(written.name, around) || (around.scratch && written.kind === "variable")) return;
    if (written.name[0] === "$" && /^\$(\d+|it|idx)$/.test(written.name)) return;
    if (written.guessed && this.isFunctionCall(form)) return;
    if (global) this.addGlobal(written.name);
    const { start, end } = span ?? form;
    const { kind, lambda, argumentTypes } = this.functionNamed(value) ?? written;
    const line = this.lines.lineAt(start);
    const nameLine = span ? this.lines.lineAt(span.nameStart) : line;
    const isValue = kind === "variable" || kind === "constant";
    const isNested = around.conditional || around.locals !== undefined;
    const literal = isValue && isLiteral(value);
    const defined: SourceDefinition = {
      name: written.kind === "context" ? termOf(written.name) : this.resolve(written.name),
      kind,
      line,
      endLine: this.lines.lineAt(end - 1),
      nameLine: nameLine > line ? nameLine : undefined,
      lambda,
      docstring: written.docstring,
      argumentTypes,
      conditional: around.conditional,
      guessed: written.guessed,
      amidCode: isValue && isNested && this.topLevel.usesInPassing(written.name, end),
      isLiteral: literal,
      sameAs: isValue && !literal && value?.type === "symbol" ? qualify(value.value, MAIN) : undefined,
    };
    this.outline.definitions.push(defined);
    this.latest.set(defined.name, defined);
    if (isCall(value, "import")) this.visit(value, around);
  }

  private addSubclass({ items: [, source, target], start }: ListNode, around: Surroundings): void {
    const parent = quotedSymbolOf(source) ?? symbolOf(source);
    const name = target ? (quotedSymbolOf(target) ?? symbolOf(target)) : this.context;
    if (parent === undefined || name === undefined || name === MAIN || around.scratch) return;
    if (isGenericClass(termOf(parent)) || isLocal(parent, around) || isLocal(name, around)) return;
    this.outline.subclasses.push({ name: termOf(name), parent: termOf(parent), line: this.lines.lineAt(start) });
  }

  /** What a name takes over from the function that is its value. */
  private functionNamed(
    value: SyntaxNode | undefined,
  ): Pick<SourceDefinition, "kind" | "lambda" | "argumentTypes"> | undefined {
    const name = symbolOf(value);
    const original = name === undefined ? undefined : this.latest.get(this.resolve(name));
    if (!original?.lambda && original?.kind !== "foreign") return undefined;
    const { kind, lambda, argumentTypes } = original;
    return { kind, lambda: lambda && { ...lambda, headEnd: undefined }, argumentTypes };
  }

  /** A function evaluates its arguments, so it defines no name that it is given without a quote. */
  private isFunctionCall(form: ListNode): boolean {
    return this.latest.get(this.resolve(headOf(form)!))?.kind === "function" && !quotedSymbolOf(form.items[1]);
  }

  private resolve(name: string): string {
    return this.outline.globals.has(name) ? name : qualify(name, this.context);
  }

  private addGlobal(name: string | undefined): void {
    if (name !== undefined && (contextOf(name) ?? MAIN) === MAIN) this.outline.globals.add(termOf(name));
  }

  private switchContext({ items }: ListNode): void {
    const name = quotedSymbolOf(items[1]) ?? symbolOf(items[1]);
    // With more arguments, `context` sets or reads a symbol. A variable holds a context that only loading can tell.
    if (name === undefined || items.length !== 2) return;
    if (items[1]!.type !== "symbol" || this.latest.get(this.resolve(name))?.kind !== "variable")
      this.nextContext = termOf(name);
  }
}

/** The two contexts that newLISP predefines to be copied. They are nobody's parent. */
export function isGenericClass(context: string): boolean {
  return context === "Class" || context === "Tree";
}

/** Modules supply built-ins that old releases lack with `(when (< (sys-info -2) 10111) …)`. */
function isForOldReleases({ items }: ListNode): boolean {
  const hasNoElse = symbolOf(items[0]) === "when" || (symbolOf(items[0]) === "if" && items.length === 3);
  return hasNoElse && isCall(items[1], "<") && isCall(items[1].items[1], "sys-info");
}

/** The locals of a `let`, a `local` or a loop. */
export function boundBy({ items: [head, bindings] }: ListNode): Set<string> {
  const items = itemsOf(bindings);
  const binder = symbolOf(head)!;
  const isFlat = binder !== "local" && items[0]?.type === "symbol";
  const targets = LOOPS.has(binder) ? items.slice(0, 1) : items.filter((_, index) => !isFlat || index % 2 === 0);
  return new Set(targets.map((item) => symbolOf(item) ?? headOf(item) ?? ""));
}

function isLocal(name: string, around: Surroundings): boolean {
  for (let scope = around.locals; scope; scope = scope.outer) if (scope.names.has(name)) return true;
  return false;
}
