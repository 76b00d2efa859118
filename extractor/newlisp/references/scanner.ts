// Finds every symbol in a file's code, by reading it. It accepts any text, however unbalanced.
//
// newLISP binds dynamically, so a free variable may be a caller's local. Only the forms around a symbol count here.
import type { AtomNode, ListNode, Span, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { isLambda } from "../code/definition.js";
import { contextOf, isCall, MAIN, symbolOf, termOf } from "../code/forms.js";
import type { ParsedFile } from "../static.js";
import type { Reference, Role } from "./reference.js";
import { SPECIAL_FORMS, userDefinition } from "./special-forms.js";
import { SymbolTable, type Variable } from "./symbol-table.js";

type Code = Pick<ParsedFile, "tree" | "lines" | "outline">;

/** In the order of the text. `context` is the one that the code starts in. */
export function scanReferences(code: Code, context: string = MAIN): Reference[] {
  return new Scanner(code, context).scan();
}

export class Scanner {
  private readonly references: Reference[] = [];
  private switchesContext = false;
  private owner: string | undefined = undefined;
  private enclosing: Reference | undefined = undefined;
  private readonly symbols: SymbolTable;
  /** The variables that are bound, in order, each with the binding that is hidden meanwhile. */
  private readonly bound: { variable: Variable; hidden: Reference | undefined }[] = [];
  /** The class of the object that a variable was last given. */
  private readonly classes = new Map<Reference | string, string | undefined>();
  /** The names that forms of the project's own define. */
  private readonly userDefined: Set<string> = new Set();

  constructor(
    private readonly code: Code,
    context: string,
  ) {
    this.symbols = new SymbolTable(context, code.outline.globals);
    for (const { guessed, name } of code.outline.definitions) if (guessed) this.userDefined.add(termOf(name));
  }

  scan(): Reference[] {
    const { tree, lines, outline } = this.code;
    let switches = 0;
    for (const form of tree.forms) {
      this.switchesContext = false;
      this.evaluate(form);
      if (isCall(form, "exit")) break;
      const next = outline.contexts[switches];
      if (this.switchesContext && next && next.line <= lines.lineAt(form.end)) {
        this.symbols.switchTo(next.name);
        switches++;
      }
    }
    return this.references;
  }

  evaluate(node: SyntaxNode | undefined): Reference | undefined {
    if (node?.type === "symbol") return this.add(node, "value");
    if (node?.type === "list") return this.list(node);
    if (node?.type === "quote") this.quoted(node.quoted, "quoted");
    return undefined;
  }

  /** `quotedRole` is that of a symbol with a quote before it. */
  evaluateAll(items: readonly SyntaxNode[], from: number = 0, quotedRole: Role = "quoted"): void {
    for (let at = from; at < items.length; at++) {
      const item = items[at]!;
      if (item.type === "list") this.list(item);
      else if (item.type === "quote") this.quoted(item.quoted, quotedRole);
      else if (item.type !== "symbol") continue;
      // As in `(curry :area)`.
      else if (item.value === ":" && items[at + 1]?.type === "symbol") this.method(items[++at] as AtomNode, "value");
      else this.add(item, "value");
    }
  }

  /** What follows a quote. */
  quoted(node: SyntaxNode | undefined, role: Role): Reference | undefined {
    if (node?.type === "symbol") return this.add(node, role);
    if (node?.type === "quote") this.quoted(node.quoted, "data");
    else if (isLambda(node)) this.evaluate(node);
    else if (node?.type === "list") this.data(node.items);
    return undefined;
  }

  add(node: AtomNode, role: Role): Reference {
    const { variable, holder } = this.symbols.meaningOf(node.value);
    const reference = this.record(node, variable.name, variable.isBuiltin, role);
    reference.binding = variable.binding ?? holder?.binding;
    return reference;
  }

  /** Introduces a variable of `form`. It has no effect until it is given to `bind`. */
  introduce(node: SyntaxNode | undefined, form: Span): Reference | undefined {
    if (node?.type !== "symbol" || node.value === ",") return undefined;
    const reference = this.add(node, "binding");
    reference.binding = reference;
    reference.extent = form;
    return reference;
  }

  /** The variable is local until the end of the list that is being read. */
  bind(binding: Reference | undefined): void {
    if (!binding) return;
    const variable = this.symbols.named(binding.name);
    this.bound.push({ variable, hidden: variable.binding });
    variable.binding = binding;
  }

  /** Reads the value that `variable` is given. A lambda there is its definition. */
  assign(variable: Reference | undefined, value: SyntaxNode | undefined): void {
    const outer = this.owner;
    if (variable && isLambda(value)) this.enter(variable);
    const made = this.evaluate(value);
    this.owner = outer;
    if (variable) this.classes.set(variable.binding ?? variable.name, this.classOf(made));
  }

  /** The rest of the list that is being read is the definition of `name`. */
  enter(name: Reference): void {
    if (!name.binding) this.owner ??= name.name;
  }

  private list(form: ListNode): Reference | undefined {
    const { 0: head, 1: second } = form.items;
    if (head?.type !== "symbol") return void this.evaluateAll(form.items);
    const { owner, enclosing } = this;
    const depth = this.bound.length;
    const sendsMessage = head.value === ":" && second?.type === "symbol";
    const call = sendsMessage ? this.method(second, "call") : this.add(head, "call");
    call.form = form;
    this.enclosing = call;
    if (sendsMessage) {
      call.receiver = this.classOf(this.evaluate(form.items[2]));
      this.evaluateAll(form.items, 3);
    } else this.operands(call, form);
    while (this.bound.length > depth) {
      const { variable, hidden } = this.bound.pop()!;
      variable.binding = hidden;
    }
    this.owner = owner;
    this.enclosing = enclosing;
    return call;
  }

  private operands({ name, written }: Reference, form: ListNode): void {
    if (name === "context" && form.items.length === 2) this.switchesContext = true;
    // `def` is no built-in, and so is read into the current context.
    const special = SPECIAL_FORMS.get(written === "def" ? written : name);
    if (special) special(this, form);
    else if (!userDefinition(this, form, this.userDefined)) this.evaluateAll(form.items, 1);
  }

  private data(items: readonly SyntaxNode[]): void {
    items.forEach((item, at) => {
      if (item.type === "symbol" && symbolOf(items[at - 1]) === ":") this.method(item, "data");
      else this.quoted(item, "data");
    });
  }

  private method(node: AtomNode, role: Role): Reference {
    return this.record(node, `:${termOf(node.value)}`, false, role);
  }

  private record({ value: written, start, end }: AtomNode, name: string, isBuiltin: boolean, role: Role): Reference {
    // With all its fields from the start, every reference has the same shape, which is quicker to read.
    const reference: Reference = {
      start,
      end,
      written,
      name,
      isBuiltin,
      context: this.symbols.context,
      role,
      binding: undefined,
      extent: undefined,
      owner: this.owner,
      form: undefined,
      enclosing: this.enclosing,
      receiver: undefined,
    };
    this.references.push(reference);
    return reference;
  }

  /** The class of what an expression gives: `(self)`, a constructor's call, or a variable that was given one of those. */
  private classOf(expression: Reference | undefined): string | undefined {
    if (!expression) return undefined;
    const { role, name, written, isBuiltin, binding, form } = expression;
    if (role !== "call") return this.classes.get(binding ?? name);
    if (name !== "self") return binding || isBuiltin ? undefined : termOf(written);
    return (form as ListNode).items.length === 1 ? contextOf(this.owner ?? "") : undefined;
  }
}
