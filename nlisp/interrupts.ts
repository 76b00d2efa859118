// Ctrl-C while the prompt evaluates.
import { SignalHandlers } from "../interpreter/builtins/processes/signals.js";
import { Exit, LispError } from "../interpreter/errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";

export const SIGINT = 2;

/**
 * What Node's own prompt uses to notice SIGINT while JavaScript runs. A listener is not called until the code returns,
 * and the public `breakOnSigint` skips `finally` blocks, which would leave local bindings in force.
 */
interface Watchdog {
  startSigintWatchdog(): boolean;
  stopSigintWatchdog(): boolean;
  watchdogHasPendingSigint(): boolean;
}

function findWatchdog(): Watchdog | undefined {
  try {
    const binding = (process as unknown as { binding(name: string): Partial<Watchdog> }).binding("contextify");
    return binding.watchdogHasPendingSigint ? (binding as Watchdog) : undefined;
  } catch {
    return undefined;
  }
}

/** Where Node has no watchdog, Ctrl-C ends the process. */
export class Interrupts {
  private readonly watchdog = findWatchdog();

  constructor(private readonly lisp: Interpreter) {}

  during(evaluate: () => void): void {
    const { lisp, watchdog } = this;
    if (!watchdog) return evaluate();
    const check = (): void => {
      if (!watchdog.watchdogHasPendingSigint()) return;
      watchdog.stopSigintWatchdog();
      try {
        if (!lisp.extension(SignalHandlers).raise(SIGINT)) this.ask();
      } finally {
        watchdog.startSigintWatchdog();
      }
    };
    watchdog.startSigintWatchdog();
    lisp.checkpoints.add(check);
    try {
      evaluate();
    } finally {
      lisp.checkpoints.delete(check);
      watchdog.stopSigintWatchdog();
    }
  }

  /** Returns if the program is to go on. */
  private ask(): void {
    const { terminal } = this.lisp.host;
    terminal.write("\n(c)ontinue, e(x)it, (r)eset: ");
    const answer = terminal.input.readLine().trim();
    if (answer === "x") throw new Exit(1);
    if (answer !== "c") throw new LispError("received SIGINT -");
  }
}
