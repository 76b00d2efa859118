// Finds every symbol in a file's code, by reading it. It accepts any text, however unbalanced.
//
// newLISP binds dynamically, so a free variable may be a caller's local. Only the forms around a symbol count here.
import type { AtomNode, ListNode, Span, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { contextOf, headOf, isCall, MAIN, qualify, symbolOf, termOf } from "../code/forms.js";
import type { ParsedFile } from "../static.js";
import { isBuiltin } from "./builtin-names.js";
import type { Reference, Role } from "./reference.js";
import { SPECIAL_FORMS, userDefinition } from "./special-forms.js";

type Code = Pick<ParsedFile, "tree" | "lines" | "outline">;

/** In the order of the text. `context` is the one that the code starts in. */
export function scanReferences(code: Code, context: string = MAIN): Reference[] {
  return new Scanner(code, context).scan();
}

export class Scanner {
  private readonly references: Reference[] = [];
  private switchesContext = false;
  private owner: string | undefined;
  private enclosing: Reference | undefined;
  /** The bindings in force, by name, and in the order in which they were made with what each hides. */
  private readonly locals = new Map<string, Reference | undefined>();
  private readonly hidden: [name: string, Reference | undefined][] = [];
  /** Once `Db:open` has been read, a bare `open` in Db is no longer the built-in. */
  private readonly spelledOut = new Set<string>();
  /** The class of the object that a variable was last given. */
  private readonly classes = new Map<Reference | string, string | undefined>();
  /** The names that forms of the project's own define. */
  private readonly userDefined: ReadonlySet<string>;

  constructor(
    private readonly code: Code,
    private context: string,
  ) {
    this.userDefined = new Set(code.outline.definitions.flatMap(({ guessed, name }) => (guessed ? termOf(name) : [])));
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
        this.context = next.name;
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
      const [item, next] = [items[at]!, items[at + 1]];
      if (symbolOf(item) === ":" && next?.type === "symbol") {
        // As in `(curry :area)`.
        this.method(next, "value");
        at++;
      } else if (item.type === "quote") this.quoted(item.quoted, quotedRole);
      else this.evaluate(item);
    }
  }

  /** What follows a quote. */
  quoted(node: SyntaxNode | undefined, role: Role): Reference | undefined {
    if (node?.type === "symbol") return this.add(node, role);
    if (node?.type === "quote") this.quoted(node.quoted, "data");
    else if (/^(fn|lambda)(-macro)?$/.test(headOf(node) ?? "")) this.evaluate(node);
    else if (node?.type === "list") this.data(node.items);
    return undefined;
  }

  add(node: AtomNode, role: Role): Reference {
    const { value: written, start, end } = node;
    const { context, owner, enclosing } = this;
    const qualifier = contextOf(written);
    const name = qualifier === undefined ? this.nameOfBare(written) : qualify(written, context);
    if (qualifier !== undefined) this.spelledOut.add(name);
    const binding =
      this.locals.get(name) ?? (qualifier === undefined ? undefined : this.locals.get(qualify(qualifier, context)));
    const reference: Reference = { start, end, written, name, context, role, binding, owner, enclosing };
    this.references.push(reference);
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
  bind(variable: Reference | undefined): void {
    if (!variable) return;
    this.hidden.push([variable.name, this.locals.get(variable.name)]);
    this.locals.set(variable.name, variable);
  }

  /** Reads the value that `variable` is given. A lambda there is its definition. */
  assign(variable: Reference | undefined, value: SyntaxNode | undefined): void {
    const outer = this.owner;
    if (variable && /^(fn|lambda)(-macro)?$/.test(headOf(value) ?? "")) this.enter(variable);
    const made = this.evaluate(value);
    this.owner = outer;
    if (variable) this.classes.set(variable.binding ?? variable.name, this.classOf(made));
  }

  /** The rest of the list that is being read is the definition of `name`. */
  enter(name: Reference): void {
    if (!name.binding) this.owner ??= name.name;
  }

  private list(form: ListNode): Reference | undefined {
    const [head, second] = form.items;
    if (head?.type !== "symbol") return void this.evaluateAll(form.items);
    const { owner, enclosing } = this;
    const depth = this.hidden.length;
    const sendsMessage = head.value === ":" && second?.type === "symbol";
    const call = sendsMessage ? this.method(second, "call") : this.add(head, "call");
    call.form = form;
    this.enclosing = call;
    if (sendsMessage) {
      call.receiver = this.classOf(this.evaluate(form.items[2]));
      this.evaluateAll(form.items, 3);
    } else this.operands(call, form);
    while (this.hidden.length > depth) this.locals.set(...this.hidden.pop()!);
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

  private method({ value: written, start, end }: AtomNode, role: Role): Reference {
    const { context, owner, enclosing } = this;
    const reference: Reference = { start, end, written, name: `:${termOf(written)}`, context, role, owner, enclosing };
    this.references.push(reference);
    return reference;
  }

  private nameOfBare(written: string): string {
    if (this.context === MAIN) return written;
    const own = `${this.context}:${written}`;
    const isGlobal = isBuiltin(written) || written === this.context || this.code.outline.globals.has(written);
    return isGlobal && !this.spelledOut.has(own) ? written : own;
  }

  /** The class of what an expression gives: `(self)`, a constructor's call, or a variable that was given one of those. */
  private classOf(expression: Reference | undefined): string | undefined {
    if (!expression) return undefined;
    const { role, name, written, binding, form } = expression;
    if (role !== "call") return this.classes.get(binding ?? name);
    if (name !== "self") return binding || isBuiltin(name) ? undefined : termOf(written);
    return (form as ListNode).items.length === 1 ? contextOf(this.owner ?? "") : undefined;
  }
}
