// Values as text on several lines, broken where newLISP breaks them.
//
// A line is broken before an element once it is too long, and after the head of a form such as `if`. From then on,
// every list that is no deeper than that break starts a line too.
import type { Interpreter } from "./interpreter.js";
import { show, type PrintSettings } from "./printer.js";
import { isSequence, List, type Vector } from "./sequences.js";
import { Sym } from "./symbols.js";
import { Quote, type Value } from "./values.js";

/** What `pretty-print` sets. */
export class Layout {
  width = 80;
  indent = " ";
  floatFormat = "%1.16g";
}

/** How many elements stay on the first line of a form, its head among them. */
const HEAD_LENGTHS = new Map<string, number>([
  ...["begin", "cond"].map((name) => [name, 1] as const),
  ...["if", "let", "dolist"].map((name) => [name, 2] as const),
]);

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
  private column = 0;
  private depthOfBreak = 0;
  /** Set after a break, so that no line stays empty. */
  private holdBreak = false;
  private readonly layout: Layout;

  constructor(
    lisp: Interpreter,
    private readonly settings: PrintSettings = lisp,
  ) {
    this.layout = lisp.extension(Layout);
  }

  write(text: string): this {
    this.text += text;
    this.column += text.length;
    this.holdBreak = false;
    this.settings.spend(1 + (text.length >> 4));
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
    if (this.depth <= this.depthOfBreak || this.column > this.layout.width) this.breakLine();
    this.write(sequence instanceof List && sequence.kind !== "list" ? `(${sequence.kind} ` : "(");
    this.depth++;
    const { items } = sequence;
    const head = headLength(sequence);
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.write(" ");
      if (index >= head && ((head > 0 && index === head) || this.column > this.layout.width)) this.breakLine();
      this.value(items[index]!);
    }
    this.depth--;
    return this.write(")");
  }
}

function headLength(sequence: List | Vector): number {
  const head = sequence instanceof List && sequence.kind === "list" ? sequence.at(0) : undefined;
  return head instanceof Sym && head.context.isMain ? (HEAD_LENGTHS.get(head.name) ?? 0) : 0;
}
