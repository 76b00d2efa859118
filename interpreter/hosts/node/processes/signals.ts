// Signals and timers.
//
// A handler in JavaScript would wait for Node's event loop, which does not turn while a program runs. So signals go to
// a second loop of libuv, whose functions Node exports, and `take` turns that one.
import { Libc } from "../posix/libc.js";
import type { Posix } from "./posix.js";
import type { Disposition, Signals } from "../../processes.js";

const PROTOTYPES = {
  allocate: "void *malloc(size_t)",
  loopSize: "size_t uv_loop_size()",
  handleSize: "size_t uv_handle_size(int)",
  initLoop: "int uv_loop_init(void *)",
  run: "int uv_run(void *, int)",
  init: "int uv_signal_init(void *, void *)",
  start: "int uv_signal_start(void *, void *, int)",
  stop: "int uv_signal_stop(void *)",
} as const;
const [UV_SIGNAL, UV_RUN_NOWAIT] = [16, 2];
const [SIG_DFL, SIG_IGN] = [0, 1];
const MICROSECONDS = 1_000_000;
const LONGEST_TIMER = 100_000_000;

export class RealSignals implements Signals {
  private readonly uv = new Libc(PROTOTYPES).call;
  // The loop and its handles stay linked into libuv's own tables, so their memory is never freed.
  private readonly loop = this.uv.allocate(this.uv.loopSize());
  private readonly handles = new Map<number, bigint | null>();
  private readonly note: bigint;
  private readonly noted: number[] = [];

  constructor(private readonly posix: Posix) {
    const { koffi } = posix;
    const callback = koffi.pointer(koffi.proto("void", ["void *", "int"]));
    this.note = koffi.register((_: unknown, signal: number) => void this.noted.push(signal), callback);
    this.uv.initLoop(this.loop);
  }

  treat(signal: number, disposition: Disposition): boolean {
    const { call, signals } = this.posix;
    if (disposition === "note") return this.uv.start(this.handleOf(signal), this.note, signal) === 0;
    if (this.handles.has(signal)) this.uv.stop(this.handleOf(signal));
    const ignores = disposition === "ignore" || (disposition === "initial" && signal === signals.SIGPIPE);
    return this.posix.checked(() => call.signal(signal, ignores ? SIG_IGN : SIG_DFL)) !== undefined;
  }

  take(): number[] {
    this.uv.run(this.loop, UV_RUN_NOWAIT);
    return this.noted.splice(0);
  }

  startTimer(clock: number, seconds: number): number | undefined {
    const { call, signals } = this.posix;
    const signal = [signals.SIGALRM, signals.SIGVTALRM, signals.SIGPROF][clock];
    if (signal === undefined || !(seconds >= 0)) return undefined;
    const total = Math.ceil(Math.min(seconds, LONGEST_TIMER) * MICROSECONDS);
    // `struct itimerval` is an interval and a first time, each in seconds and microseconds.
    const timer = BigInt64Array.from([0, 0, Math.floor(total / MICROSECONDS), total % MICROSECONDS], BigInt);
    this.treat(signal, "note");
    return this.posix.checked(() => call.setitimer(clock, timer, null)) === undefined ? undefined : signal;
  }

  secondsLeft(clock: number): number {
    const timer = new BigInt64Array(4);
    this.posix.call.getitimer(clock, timer);
    return Number(timer[2]) + Number(timer[3]) / MICROSECONDS;
  }

  private handleOf(signal: number): bigint | null {
    if (!this.handles.has(signal)) {
      this.handles.set(signal, this.uv.allocate(this.uv.handleSize(UV_SIGNAL)));
      this.uv.init(this.loop, this.handles.get(signal)!);
    }
    return this.handles.get(signal)!;
  }
}
