// How work is counted. A tick is a turn of an empty loop, or any other work of about that time.

/** An interpreter is one. */
export interface Meter {
  /** Pays for work, and may run the checkpoints: those can stop the program, or run its timers and signal handlers. */
  spend(ticks: number): void;
  /** Pays for work in the midst of a change, and leaves the checkpoints to the next `spend`. */
  charge(ticks: number): void;
}

/** The work of the evaluator itself. builtins/costs.ts has that of the built-ins, and bench/jobs/budget.js checks both. */
export const TICKS = {
  /** A call of any kind, besides one tick for each argument. */
  call: 1,
  userCall: 6,
  binding: 4,
  compiling: 140,
  readByte: 8,
  newSymbol: 100,
  newContext: 100,
  listedSymbol: 12,
  observedAssignment: 12,
  /** To make an error and its message. */
  error: 700,
  /** For an exception to pass one call or binding. */
  unwinding: 200,
};
