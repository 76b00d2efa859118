// The text of one JavaScript function, as it is being written.

/** A JavaScript expression that is cheap, and that later statements do not change: a name or a literal. */
export type Operand = string;

export class Script {
  private readonly lines: string[] = [];
  private readonly constants = new Map<unknown, Operand>();
  private names = 0;

  /** A value from outside. Only numbers and these names enter the text, so a program's own text never does. */
  constant(value: unknown): Operand {
    if (value === null || value === undefined || value === true) return String(value);
    if (typeof value === "number") return Object.is(value, -0) ? "(-0)" : `(${value})`;
    if (!this.constants.has(value)) this.constants.set(value, `k${this.constants.size}`);
    return this.constants.get(value)!;
  }

  /** A call of a function from outside. */
  invoke(callee: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(callee)}(${args.join(", ")})`;
  }

  freshName(): string {
    return `v${this.names++}`;
  }

  /** Declares a variable. */
  variable(initial: string = "null"): Operand {
    const name = this.freshName();
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  build<Built>(parameters: string): Built {
    const names = [...this.constants.values()];
    // Inside a loop, the engine knows a constant's value only if the function has read it beforehand.
    const hasLoop = this.lines.some((line) => line.startsWith("for ("));
    const outer = hasLoop ? names.map((name) => `outer_${name}`) : names;
    const copies = hasLoop ? names.map((name) => `const ${name} = outer_${name};`) : [];
    // The parentheses have the engine compile the function at once, where it would else read it twice.
    const text = [`"use strict"; return (function (${parameters}) {`, ...copies, ...this.lines, "});"];
    return new Function(outer.join(), text.join("\n"))(...this.constants.keys()) as Built;
  }
}
