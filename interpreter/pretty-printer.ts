// Values as text on several lines, broken where newLISP breaks them.
//
// A line is broken before an element once it is too long, and after the head of a form such as `if`. From then on,
// every list that is no deeper than that break starts a line too.
import type { Interpreter } from "./interpreter.js";
import { show, type PrintSettings } from "./printer.js";
import { isLambdaOrMacro, isSequence, List, type Vector } from "./sequences.js";
import { Sym } from "./symbols.js";
import { Quote, type Value } from "./values.js";

/** What `pretty-print` sets. */
export class PrettyPrintOptions {
  width = 80;
  indent = " ";
  floatFormat = "%1.16g";
}

/** How many elements stay on the first line of a form, its head among them. */
const HEAD_LENGTHS = new Map<string, number>([
  ...withLength(1, "begin cond"),
  ...withLength(2, "case define define-macro do-until do-while doargs dolist dostring dotimes dotree for if if-not"),
  ...withLength(2, "let letn local macro unless until when while"),
  ...withLength(3, "letex"),
]);

function withLength(length: number, names: string): [string, number][] {
  return names.split(" ").map((name) => [name, length]);
}

/** As the prompt shows it. */
export function prettyShow(value: Value, lisp: Interpreter): string {
  return isSequence(value) || value instanceof Quote ? new PrettyPrinter(lisp).value(value).text : show(value, lisp);
}

/** As `print` shows it: a string as it is. */
export function prettyDisplay(value: Value, lisp: Interpreter): string {
  return typeof value === "string" ? value : prettyShow(value, lisp);
}

export class PrettyPrinter {
  text = "";
  /** How many lists are open. */
  depth = 0;
  /** An expression to set between two marks, which take no room. */
  highlight: { form: List; before: string; after: string } | undefined = undefined;
  /** Whether that expression was met. */
  highlighted = false;
  private column = 0;
  private depthOfBreak = 0;
  /** Set by a break or a quote, and kept through the opening parentheses that follow. */
  private holdBreak = false;
  private readonly layout: PrettyPrintOptions;

  constructor(
    lisp: Interpreter,
    private readonly settings: PrintSettings = lisp,
  ) {
    this.layout = lisp.extension(PrettyPrintOptions);
  }

  write(text: string): this {
    this.text += text;
    this.column += text.length;
    this.holdBreak = false;
    this.settings.spend(8 + (text.length >> 4));
    return this;
  }

  value(value: Value): this {
    if (value instanceof Quote) {
      this.write("'").holdBreak = true;
      return this.value(value.quoted);
    }
    return isSequence(value) ? this.sequence(value) : this.write(show(value, this.settings));
  }

  breakLine(): this {
    if (this.holdBreak) return this;
    if (this.depth > 0) this.write(`\n${this.layout.indent.repeat(this.depth)}`);
    this.column = this.depthOfBreak = this.depth;
    this.holdBreak = true;
    return this;
  }

  private sequence(sequence: List | Vector): this {
    const head = headLength(sequence);
    if (head > 0 || this.depth <= this.depthOfBreak || this.column > this.layout.width) this.breakLine();
    const marks = sequence === this.highlight?.form ? this.highlight : undefined;
    if (marks) this.text += marks.before;
    this.highlighted ||= marks !== undefined;
    const { holdBreak } = this;
    this.write(isLambdaOrMacro(sequence) ? `(${sequence.kind} ` : "(").holdBreak = holdBreak;
    this.depth++;
    this.elements(sequence.items, head);
    this.depth--;
    this.write(")");
    if (marks) this.text += marks.after;
    return this;
  }

  /** The first `head` of them stay on one line, which then ends. */
  elements(items: readonly Value[], head: number = 0): this {
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.write(" ");
      if (index >= head && ((head > 0 && index === head) || this.column > this.layout.width)) this.breakLine();
      this.value(items[index]!);
    }
    return this;
  }
}

function headLength(sequence: List | Vector): number {
  const head = sequence instanceof List && sequence.kind === "list" ? sequence.at(0) : undefined;
  return head instanceof Sym && head.context.isMain ? (HEAD_LENGTHS.get(head.name) ?? 0) : 0;
}
