// How much work a loaded file may do. Work is counted, so that the same input stops at the same place everywhere.
import { BudgetExceeded } from "./errors.js";
import type { Interpreter } from "./interpreter.js";

/** A step is about the work of calling a simple built-in. */
export interface Limits {
  formSteps: number;
  fileSteps: number;
  /** A backstop, for the processor time of a whole file. */
  seconds: number;
  /** A backstop, for what one file adds to the heap. */
  megabytes: number;
}

/** A form can make some three million calls of a small function, as one that fills a table may. */
export const DEFAULT_LIMITS: Limits = { formSteps: 24_000_000, fileSteps: 48_000_000, seconds: 15, megabytes: 512 };

const TICKS_PER_STEP = 4;
/** Reading the gauges takes as long as a thousand ticks. */
const TICKS_BETWEEN_READINGS = 50_000;
const TICKS_PER_RELOADED_BYTE = 12;

/** What the backstops measure. A browser offers neither, and then steps alone count. */
export interface Gauges {
  heapBytes(): number;
  /** A clock that stands still while the process is paused. */
  processorSeconds(): number;
}

export class Budget {
  private fileTicks = 0;
  private formTicks = 0;
  private ticksSinceReading = 0;
  private seconds = 0;
  private clockAtReading: number | undefined = undefined;
  private heapAtStart: number | undefined = undefined;
  /** The texts that have been loaded, and whether one of them is being loaded again. */
  private loaded = new Set<string>();
  private reloading = false;

  constructor(
    private readonly lisp: Interpreter,
    /** They may be replaced between forms. */
    public limits: Limits,
    private readonly gauges?: Gauges,
  ) {
    lisp.checkAtLeastEvery(Math.ceil((Math.min(limits.formSteps, limits.fileSteps) * TICKS_PER_STEP) / 100));
    lisp.checkpoints.add((ticks) => this.check(ticks));
  }

  get exhausted(): boolean {
    return this.fileTicks > this.limits.fileSteps * TICKS_PER_STEP || this.seconds > this.limits.seconds;
  }

  startFile(): void {
    this.lisp.takeTicks();
    this.fileTicks = this.seconds = 0;
    this.heapAtStart = undefined;
    this.loaded = new Set();
  }

  startForm(): void {
    if (this.reloading) return;
    this.count(this.lisp.takeTicks());
    this.formTicks = this.ticksSinceReading = 0;
    this.clockAtReading = undefined;
  }

  /**
   * Runs `body`, which loads `source` from within a form. The first time, each of its forms has a budget of its own.
   * After that they all count to the form that loads, so that a loop of `load` stops like any other.
   */
  loading<Result>(source: string, body: () => Result): Result {
    this.check(this.lisp.takeTicks());
    const { formTicks, reloading } = this;
    const isReload = reloading || this.loaded.has(source);
    this.loaded.add(source);
    if (isReload) this.check(source.length * TICKS_PER_RELOADED_BYTE);
    this.reloading = isReload;
    try {
      const result = body();
      if (isReload) this.check(this.lisp.takeTicks());
      return result;
    } finally {
      this.reloading = reloading;
      if (!isReload) this.formTicks = formTicks;
    }
  }

  private count(ticks: number): void {
    // A form that asks for too much at once is stopped before it does the work, so the file is not charged for it all.
    this.fileTicks += Math.min(ticks, this.limits.formSteps * TICKS_PER_STEP);
    this.formTicks += ticks;
  }

  private check(ticks: number): void {
    this.count(ticks);
    if (this.seconds > this.limits.seconds) throw new BudgetExceeded("time");
    if (this.formTicks > this.limits.formSteps * TICKS_PER_STEP || this.exhausted) throw new BudgetExceeded("steps");
    if (this.gauges && (this.ticksSinceReading += ticks) >= TICKS_BETWEEN_READINGS) this.checkBackstops(this.gauges);
  }

  private checkBackstops(gauges: Gauges): void {
    const [clock, heap] = [gauges.processorSeconds(), gauges.heapBytes()];
    this.seconds += clock - (this.clockAtReading ?? clock);
    [this.clockAtReading, this.ticksSinceReading] = [clock, 0];
    if (this.seconds > this.limits.seconds) throw new BudgetExceeded("time");
    if (heap - (this.heapAtStart ??= heap) > this.limits.megabytes * 2 ** 20) throw new BudgetExceeded("memory");
  }
}
