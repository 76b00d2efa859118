// How work is counted. A tick is a turn of an empty loop, or any other work of about that time.

/** An interpreter is one. */
export interface Meter {
  /** Pays for work, and may run the checkpoints: those can stop the program, or run its timers and signal handlers. */
  spend(ticks: number): void;
  /** Pays for work in the midst of a change, and leaves the checkpoints to the next `spend`. */
  charge(ticks: number): void;
}
