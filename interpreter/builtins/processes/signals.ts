// Handlers for signals and timers. A signal is only noted when it comes, and its handler runs between two steps.
import type { Builtins } from "../../builtin.js";
import type { Disposition, Signals as HostSignals } from "../../hosts/processes.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import type { Sym } from "../../symbols.js";
import { asCount, asFloat, optional } from "../../unpack.js";
import { Float, truth, type Value } from "../../values.js";
import { Handlers } from "../core/events.js";

const LAST_SIGNAL = 31;
const TIMER_EVENT = "$timer";
const TICKS_BETWEEN_LOOKS = 200;
const MICROSECONDS_BETWEEN_LOOKS = 1000;
const TICKS_TO_A_CHECKPOINT = 10_001;
/** By the first letter of "ignore", "default" and "reset". */
const DISPOSITIONS: Partial<Record<string, Disposition>> = { i: "ignore", d: "default", r: "initial" };

export const signals: Builtins = {
  signal: {
    syntax: [
      "(signal int-signal sym-event-handler|func-event-handler)",
      '(signal int-signal "ignore"|"default"|"reset")',
      "(signal int-signal)",
    ],
    summary: "Sets or gives the function that is called with a signal's number when it comes.",
    run([number, handler], lisp) {
      const [signal, state] = [asCount(number), lisp.extension(SignalHandlers)];
      if (signal < 1 || signal > LAST_SIGNAL) return null;
      return handler === undefined ? state.handlerOf(signal) : state.set(signal, handler);
    },
  },
  timer: {
    syntax: [
      "(timer sym-event-handler|func-event-handler num-seconds [int-option])",
      "(timer sym-event-handler|func-event-handler)",
      "(timer)",
    ],
    summary: "Calls a function once after so many seconds. Without them it gives the time that has passed.",
    run([handler, seconds, clock], lisp) {
      const state = lisp.extension(SignalHandlers);
      const symbol = lisp.extension(Handlers).install(TIMER_EVENT, handler);
      if (handler === undefined) return symbol;
      if (seconds === undefined) return new Float(state.elapsed());
      return state.startTimer(asFloat(seconds), optional(clock, asCount, 0)) ? new Float(0) : null;
    },
  },
};

export class SignalHandlers {
  /** How many handlers have run, by which `sleep` knows when to end early. */
  handled = 0;
  /** Present once any signal is noted. */
  private source: HostSignals | undefined = undefined;
  private readonly settings = new Map<number, Value>();
  private timer: { signal: number; clock: number; seconds: number } | undefined = undefined;
  private readonly pending: number[] = [];
  private delivering = false;

  constructor(private readonly lisp: Interpreter) {}

  get expected(): boolean {
    return this.source !== undefined;
  }

  /** The arguments of the calls of `signal` that would bring a copy into this state. */
  describe(): List[] {
    return [...this.settings].map((setting) => new List(setting));
  }

  handlerOf(signal: number): Sym | null {
    return this.lisp.extension(Handlers).get(`$signal-${signal}`) ?? null;
  }

  set(signal: number, handler: Value): Value {
    const { signals } = this.lisp.host.processes();
    const isWord = typeof handler === "string";
    const disposition = isWord ? DISPOSITIONS[handler.charAt(0).toLowerCase()] : "note";
    if (!disposition) return null;
    const handlers = this.lisp.extension(Handlers);
    const symbol = handlers.install(`$signal-${signal}`, isWord ? null : handler);
    const isTimersAgain = disposition === "initial" && signal === this.timer?.signal;
    if (!signals.treat(signal, isTimersAgain ? "note" : disposition))
      return handlers.install(`$signal-${signal}`, null);
    this.settings.set(signal, isWord ? disposition : symbol);
    if (isWord && disposition !== "ignore") this.settings.delete(signal);
    if (!isWord) this.listenTo(signals);
    return symbol ?? truth(isWord);
  }

  startTimer(seconds: number, clock: number): boolean {
    const { signals } = this.lisp.host.processes();
    const signal = signals.startTimer(clock, seconds);
    if (signal === undefined) return false;
    this.timer = { signal, clock, seconds };
    this.listenTo(signals);
    return true;
  }

  elapsed(): number {
    const { timer, source } = this;
    return timer && source ? Math.max(timer.seconds - source.secondsLeft(timer.clock), 0) : 0;
  }

  /** Runs the handlers of the signals that have come. One handler is not interrupted by another. */
  deliver(): void {
    if (!this.source || this.delivering) return;
    const { lisp, pending } = this;
    const { running } = lisp;
    for (const signal of this.source.take()) if (!pending.includes(signal)) pending.push(signal);
    this.delivering = true;
    try {
      while (pending.length > 0) this.handle(pending.shift()!);
    } finally {
      this.delivering = false;
    }
    lisp.running = running;
  }

  /** For a signal that the prompt has caught itself. False if the program has said nothing about it. */
  raise(signal: number): boolean {
    if (!this.settings.has(signal)) return false;
    this.handle(signal);
    return true;
  }

  /** Call this during a wait. It also gives Ctrl-C and the other checkpoints their turn. */
  attend(): void {
    this.lisp.spend(TICKS_TO_A_CHECKPOINT);
    this.deliver();
  }

  private handle(signal: number): void {
    const own = this.handlerOf(signal);
    const handler = own ?? (signal === this.timer?.signal && this.lisp.extension(Handlers).get(TIMER_EVENT));
    if (!handler) return;
    this.handled++;
    this.lisp.apply(handler, own ? [signal] : []);
  }

  private listenTo(source: HostSignals): void {
    if (this.source) return;
    this.source = source;
    let lastLook = 0;
    this.lisp.checkAtLeastEvery(TICKS_BETWEEN_LOOKS);
    this.lisp.checkpoints.add(() => {
      // Asking the system costs more than asking the clock.
      const now = this.lisp.host.system.now();
      if (now - lastLook < MICROSECONDS_BETWEEN_LOOKS) return;
      lastLook = now;
      this.deliver();
    });
  }
}
