// How a built-in is declared. builtins/ holds the declarations, by topic.
import { costOf, type Cost } from "./builtins/costs.js";
import type { Call } from "./evaluator/call.js";
import type { Code } from "./evaluator/code.js";
import type { Interpreter } from "./interpreter.js";
import type { Place } from "./places.js";
import type { Value } from "./values.js";

/** A table of built-ins, by name. */
export type Builtins = Record<string, Declaration>;

export type Declaration = FunctionDeclaration | ModifierDeclaration | FormDeclaration;

interface Described {
  /** Its call patterns, which `help` shows where no manual is installed. */
  syntax: readonly string[];
  /** One line on what it does. */
  summary: string;
  /** Other names for the same built-in. */
  aliases?: readonly string[];
}

/** Gets the values of its arguments. Most built-ins are of this kind. */
export interface FunctionDeclaration extends Described {
  run(args: Value[], lisp: Interpreter): Value;
  /**
   * Promises to store no part of an argument, to call no function, and to return no new sequence that holds a part of
   * one. Its arguments then stay with their owners: `(length queue)` does not make the next `push` copy the queue.
   */
  borrows?: true;
  /** For a comparison: it is run on each two neighbours, and the arguments after a nil are not evaluated. */
  chains?: true;
  /** For one that returns a part of an argument, which `setf` can then change. */
  selects?: {
    from: number;
    /** `whole` is the place of the argument at `from`. Undefined where nothing is found. */
    part(whole: Place, args: Value[], lisp: Interpreter): Place | undefined;
  };
}

/** Changes the place that one argument names. A context there stands for its default functor. */
export interface ModifierDeclaration extends Described {
  /** The index of that argument. In `args` it is borrowed, and the others are kept. */
  target: number;
  /** Returns the result, or undefined to give the place's new content, which a caller may change further. */
  modify(place: Place, args: Value[], lisp: Interpreter): Value | undefined;
}

/** Decides by itself what is evaluated, and when. */
export interface FormDeclaration extends Described {
  /** Runs once a call site, and evaluates nothing. An error that it throws is raised when the call is evaluated. */
  compile(call: Call): Code;
  /** The same where the arguments are values already, as in `map`. Without it, each such call is compiled. */
  onValues?: FunctionDeclaration["run"];
}

export class Builtin {
  /** What it does with the values of its arguments, if it can do without the call. */
  readonly run: FunctionDeclaration["run"] | undefined;
  private knownMaxArguments: number | undefined = undefined;
  private knownCost: Cost | undefined = undefined;

  constructor(
    readonly name: string,
    readonly declaration: Declaration,
    /** Whether `import` or `struct` made it. */
    readonly foreign: boolean = false,
  ) {
    this.run = "run" in declaration ? declaration.run : (declaration as FormDeclaration).onValues;
  }

  /** What a budget charges for it. */
  get cost(): Cost {
    return (this.knownCost ??= costOf(this.name, this.foreign));
  }

  /** How many arguments its longest call pattern has. */
  get maxArguments(): number {
    return (this.knownMaxArguments ??= this.foreign ? Infinity : Math.max(...this.declaration.syntax.map(arityOf)));
  }

  /** newLISP prints a memory address here. Ours comes from the name, so that output is reproducible. */
  get address(): string {
    let hash = 0x811c9dc5;
    for (const character of this.name) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
    return (hash >>> 0).toString(16).toUpperCase().padStart(8, "0");
  }
}

function arityOf(pattern: string): number {
  return pattern.includes("...") ? Infinity : pattern.split(" ").length - 1;
}
