// How much work a loaded file may do. Steps are counted, so that the same input stops at the same place everywhere.
import { BudgetExceeded } from "./errors.js";
import type { Interpreter } from "./interpreter.js";

/** A step is a call, a turn of a loop, or a few elements or bytes that a built-in handles. */
export interface Limits {
  formSteps: number;
  fileSteps: number;
  /** A backstop, for a whole file. */
  seconds: number;
  /** A backstop, for what one file adds to the heap. */
  megabytes: number;
}

export const DEFAULT_LIMITS: Limits = { formSteps: 4_000_000, fileSteps: 32_000_000, seconds: 10, megabytes: 512 };

/** What the backstops measure. A browser offers neither, and then steps alone count. */
export interface Gauges {
  heapBytes(): number;
  /** The processor time used so far, which stands still while the process is paused. */
  processorSeconds(): number;
}

export class Budget {
  private fileSteps = 0;
  private formSteps = 0;
  private heapAtStart: number | undefined = undefined;

  constructor(
    lisp: Interpreter,
    /** They may be replaced between forms. */
    public limits: Limits,
    private readonly gauges?: Gauges,
  ) {
    lisp.checkAtLeastEvery(Math.ceil(Math.min(limits.formSteps, limits.fileSteps) / 100));
    lisp.checkpoints.add((steps) => this.charge(steps));
  }

  get exhausted(): boolean {
    return this.fileSteps > this.limits.fileSteps;
  }

  startFile(): void {
    this.fileSteps = 0;
    this.heapAtStart = undefined;
  }

  startForm(): void {
    this.formSteps = 0;
  }

  private charge(steps: number): void {
    // A form that asks for too much at once is stopped before it does the work, so the file is not charged for it all.
    this.fileSteps += Math.min(steps, this.limits.formSteps);
    this.formSteps += steps;
    if (this.formSteps > this.limits.formSteps || this.exhausted) throw new BudgetExceeded("steps");
    const heap = this.gauges?.heapBytes() ?? 0;
    this.heapAtStart ??= heap;
    if (heap - this.heapAtStart > this.limits.megabytes * 2 ** 20) throw new BudgetExceeded("memory");
  }
}
