// The processes that this one has started, from their start until someone has waited for them.
import type { RealHost } from "../real-host.js";
import { OrphanReaper } from "./orphan-reaper.js";
import { Launcher } from "./launcher.js";
import type { Posix } from "./posix.js";
import { NO_HANG, type Children, type Ending, type Redirections } from "../../processes.js";

/** A server that never waits for its children must not grow for ever. */
const ENDINGS_KEPT = 4096;
/** From here on, an exit status stands for an error that nothing handled, or for a signal. */
const FIRST_ACCIDENT = 128;
const SEEK_SET = 0;

export interface Start {
  words: readonly string[];
  redirections?: Redirections;
  /** What the child gets besides the program's own handles. */
  extras?: readonly number[];
  /** Whether it is of use without this process, as a server in the background is. */
  independent: boolean;
}

export class RealChildren implements Children {
  private readonly launcher: Launcher;
  private readonly reaper: OrphanReaper;
  /** Each with whether it is independent. */
  private readonly running = new Map<number, boolean>();
  private readonly ended = new Map<number, number>();
  private sweepAt = 0;

  constructor(
    private readonly posix: Posix,
    private readonly host: RealHost,
  ) {
    this.launcher = new Launcher(posix);
    this.reaper = new OrphanReaper(posix, this.launcher);
    if (host.leavesChildren) process.on("exit", (status) => (status & 0xff) < FIRST_ACCIDENT && this.letGo());
  }

  start(words: readonly string[], redirections: Redirections): number | undefined {
    return this.launch({ words, redirections, independent: true });
  }

  launch({ words, redirections = [0, 1, 2], extras = [], independent }: Start): number | undefined {
    this.sweep();
    const { files } = this.host;
    files.rewind((handle, position) => this.posix.call.lseek(handle, position, SEEK_SET));
    const kept = [...files.describeOpen().map(({ handle }) => handle), ...extras];
    const given = [...redirections.map((from, to) => [from, to] as const), ...kept.map((own) => [own, own] as const)];
    const id = this.launcher.launch({ words, given });
    if (id === undefined) return undefined;
    this.ended.delete(id);
    this.running.set(id, independent);
    this.reaper.watch(id);
    return id;
  }

  wait(wanted: number, options: number): Ending | undefined {
    const id = wanted === -1 || wanted === 0 ? (this.ended.keys().next().value ?? wanted) : wanted;
    const status = this.ended.get(id);
    return this.ended.delete(id) ? { id, status: status! } : this.reap(wanted, options);
  }

  kill(id: number, signal: number): boolean {
    return this.posix.checked(() => this.posix.call.kill(id, signal)) !== undefined;
  }

  private reap(wanted: number, options: number): Ending | undefined {
    const found = new Int32Array(1);
    const id = this.posix.checked(() => this.posix.call.waitpid(wanted, found, options));
    if (id === undefined) return undefined;
    const status = found[0]!;
    const isOnlyStoppedOrContinued = (status & 0x7f) === 0x7f;
    if (!isOnlyStoppedOrContinued && this.running.delete(id)) this.reaper.forget(id);
    return { id, status };
  }

  /** Clears the system's table of children that have ended, rarely enough to cost each start the same. */
  private sweep(): void {
    if (this.running.size < this.sweepAt) return;
    for (const [id, independent] of this.running) {
      const ending = independent ? this.reap(id, NO_HANG) : undefined;
      if (ending?.id) this.ended.set(id, ending.status);
    }
    for (const id of this.ended.keys()) if (this.ended.size > ENDINGS_KEPT) this.ended.delete(id);
    this.sweepAt = 2 * this.running.size;
  }

  private letGo(): void {
    for (const [id, independent] of this.running) if (independent) this.reaper.forget(id);
  }
}
