// Examples and what came of them, as plain data. finding.ts makes the examples, and running.ts runs them.
import type { Step } from "./steps.js";

/** Examples that share their set-up, such as those of one module or one guide. */
export interface ExampleGroup {
  file: string;
  /** In the author's order. */
  examples: Example[];
  /** The C functions that their modules import, by which an absent library is told from a fault. */
  imports?: string[];
}

export interface Example {
  /** Of the code's first line. */
  line: number;
  /** The entry or module that it belongs to. */
  name: string;
  /** The context in which its author may have spelt names. */
  context?: string;
  code: string;
  noRun: boolean;
  /** Whether later examples of the group may rely on its effects, as in an introduction or a guide. */
  setsUp: boolean;
  /** The files of the modules that it calls, and then of its own. */
  modules: string[];
  /** Those, with all that they need, in the order of loading. */
  loads: string[];
}

export type ExampleVerdict =
  | { status: "passed" }
  | { status: "skipped"; reason: string }
  | {
      status: "failed";
      line: number;
      code: string;
      /** Absent where an expression without a stated result failed. */
      expected?: string;
      actual: string;
      /** No stated result follows the expression, so only `--all-checks` has run it. */
      unstated?: true;
    };

export interface StepRun extends Step {
  ended: "value" | "error" | "exit" | "budget";
  /** The value as newLISP prints it, or the error. */
  shown: string;
  /** The "called from" lines of an error. */
  trace?: string;
  output: string;
  /** Each reads as the end of "the sandbox does not …". */
  refusals: string[];
  /** Whether it gave the stated result, or a value where none is stated. Absent where words only describe the result. */
  holds?: boolean;
}

export interface ExampleRun {
  verdict: ExampleVerdict;
  /** Those that were run. */
  steps: StepRun[];
  /** The facts of the sandbox's machine that were read, by it or before it: `clock`, `time zone`… */
  factsRead?: string[];
}
