// Symbols as the source that defines them, laid out as newLISP does it, down to its stray spaces.
import { Builtin } from "../../builtin.js";
import type { Interpreter } from "../../interpreter.js";
import { TICKS } from "../../meter.js";
import { PrettyPrinter } from "../../pretty-printer.js";
import { MAX_QUOTED_LENGTH, showString, showSymbol, type PrintSettings } from "../../printer.js";
import { isLambdaOrMacro, isSequence, List, Vector } from "../../sequences.js";
import { Context, Sym } from "../../symbols.js";
import { Quote, type Value } from "../../values.js";

/** The length of the pieces of a long string. */
const PIECE = 72;
const READABLE_NAME = /^(?:\[[^\]]*\]|(?![#;{}[\d]|[-+.]\d)[^\0- "'(),:]+)$/;

/** Names are written as code in `context` would write them. */
export function sourceOf(lisp: Interpreter, subjects: readonly (Sym | Context)[], context: Context): string {
  const write = (subject: Sym | Context): string =>
    subject instanceof Sym ? new SavedDefinition(lisp, subject, context).write() : contextSource(lisp, subject);
  return subjects.map(write).join("");
}

function contextSource(lisp: Interpreter, context: Context): string {
  lisp.spend(context.symbols.size * TICKS.listedSymbol * 10);
  const parts = context.sorted().map((symbol) => {
    const { name, value } = symbol;
    if (value === null || value instanceof Builtin || name.startsWith("$")) return "";
    if (context.isMain && value instanceof Context && value.name === name) {
      return value.isMain ? "" : contextSource(lisp, value);
    }
    return context.isMain && name === "true" ? "" : new SavedDefinition(lisp, symbol, context).write();
  });
  return context.isMain ? parts.join("") : `\n(context '${context.name})\n\n${parts.join("")}\n(context MAIN)\n\n`;
}

export class SavedDefinition {
  readonly printer: PrettyPrinter;
  private readonly name: string;

  constructor(
    lisp: Interpreter,
    private readonly symbol: Sym,
    context: Context,
  ) {
    const { main, formatFloat } = lisp;
    const settings: PrintSettings = { context, main, formatFloat, spend: (ticks) => lisp.spend(ticks) };
    this.printer = new PrettyPrinter(lisp, settings);
    this.name = symbol.name === symbol.context.name ? symbol.fullName : showSymbol(symbol, settings);
  }

  write(): string {
    const { printer, symbol } = this;
    const { value } = symbol;
    if (isLambdaOrMacro(value)) this.function(value);
    else if (!(value instanceof Builtin)) this.assignment(value);
    return `${printer.text}\n\n`;
  }

  private get isReadable(): boolean {
    return READABLE_NAME.test(this.symbol.name);
  }

  private assignment(value: Value): void {
    const { printer, symbol } = this;
    const { name, context } = symbol;
    const quoted = this.isReadable ? `'${this.name}` : ` (sym ${showString(name)} MAIN:${context.name}) `;
    printer.write(`(${symbol.protected ? "constant" : "set"} ${symbol.global ? `(global ${quoted})` : quoted} `);
    printer.depth = 1;
    if (value instanceof Vector) this.array(value);
    else if (value instanceof List) this.quotedList(value);
    else if (typeof value === "string" && value.length > MAX_QUOTED_LENGTH) this.longString(value);
    else printer.value(value instanceof Sym ? new Quote(value) : value);
    printer.write(")");
  }

  private quotedList({ items }: List | Vector): void {
    const { printer } = this;
    printer.write("'(").depth++;
    if (isSequence(items[0]) && !isLambdaOrMacro(items[0])) printer.breakLine();
    printer.elements(items).write(")");
  }

  private array(array: Vector): void {
    this.printer.write("(array ");
    for (let row: Value | undefined = array; row instanceof Vector; row = row.at(0))
      this.printer.write(`${row.length} `);
    this.printer.write("(flat ");
    this.quotedList(array);
    this.printer.write("))");
  }

  private longString(text: string): void {
    const { printer } = this;
    printer.write("(append  ").depth++;
    for (let at = 0; at < text.length; at += PIECE) printer.breakLine().write(showString(text.slice(at, at + PIECE)));
    printer.write(")");
  }

  private function(lambda: List): void {
    const { printer, symbol } = this;
    if (this.isReadable && !symbol.protected) this.define(lambda);
    else {
      const target = this.isReadable ? `'${this.name}` : `(sym ${showString(symbol.name)} ${symbol.context.name})`;
      if (symbol.protected) printer.text += "\n\n";
      printer.write(`(${symbol.protected && !symbol.expands ? "constant" : "set"} ${target} `).depth = 1;
      printer.breakLine().value(lambda).write(")");
    }
    if (symbol.global) printer.write(`\n\n(global '${this.name})`);
  }

  private define({ kind, items }: List): void {
    const { printer } = this;
    const [parameters, ...body] = items;
    printer.write(`(${kind === "lambda" ? "define" : "define-macro"} (${this.name} `).depth = 2;
    printer.elements(parameters instanceof List ? parameters.items : items);
    printer.write(")").breakLine();
    body.forEach((expression, index) => {
      printer.value(expression);
      if (index < body.length - 1 && !isSequence(expression) && !(expression instanceof Quote)) printer.write(" ");
    });
    printer.write(")");
  }
}
