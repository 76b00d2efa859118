// What the network built-ins of one interpreter share: the last error, the defaults and the open sockets.
import type { FunctionDeclaration } from "../../builtin.js";
import { NetFailure } from "../../hosts/network.js";
import type { Endpoint, Family, Interest, IpVersion, NameService, SocketKind, Sockets } from "../../hosts/network.js";
import type { Interpreter } from "../../interpreter.js";
import type { Value } from "../../values.js";

export const CONNECT_TIMEOUT = 10_000;
/** How long a wait lasts before timers, signals and Ctrl-C get their turn. */
const SLICE_MILLISECONDS = 20;
/** Enough steps to reach the interpreter's next checkpoint. */
const TICKS_A_SLICE = 10_001;
const MAX_PORT = 65_535;
const STANDARD_ERROR = 2;

export class Net {
  failure: NetFailure | undefined = undefined;
  version: IpVersion = 4;
  /** What `net-interface` has set. */
  chosenInterface: string | undefined = undefined;
  readonly opened = new Set<number>();

  constructor(readonly lisp: Interpreter) {}

  get sockets(): Sockets {
    return this.lisp.host.network().sockets;
  }

  get names(): NameService {
    return this.lisp.host.network().names;
  }

  get interface(): string {
    return this.chosenInterface ?? (this.version === 4 ? "0.0.0.0" : "::");
  }

  /** Runs `action` and notes how it went, for `net-error`. */
  attempt<Result>(action: () => Result): Result | NetFailure {
    try {
      this.failure = undefined;
      return action();
    } catch (thrown) {
      if (!(thrown instanceof NetFailure)) throw thrown;
      return (this.failure = thrown);
    }
  }

  /** No host is the default interface. */
  endpoint(host: string, port: number): Endpoint {
    if (port < 0 || port > MAX_PORT) throw new NetFailure("DNS resolution failed");
    const address = host === "" ? this.interface : this.names.resolve(host, this.version);
    return { family: this.version, address, port };
  }

  /** Gives a new socket once `prepare` has succeeded with it. */
  open(family: Family, kind: SocketKind, prepare: (handle: number) => void = () => {}): number {
    const handle = this.adopt(this.sockets.open(family, kind));
    this.closingOnFailure(handle, () => prepare(handle));
    return handle;
  }

  /** Lends a new socket to `use`. */
  briefly<Result>(family: Family, kind: SocketKind, use: (handle: number) => Result): Result {
    const handle = this.open(family, kind);
    try {
      return use(handle);
    } finally {
      this.close(handle);
    }
  }

  connect(to: Endpoint, timeout: number): number {
    return this.open(to.family, "stream", (handle) => this.sockets.connect(handle, to, timeout));
  }

  listen(at: Endpoint): number {
    return this.open(at.family, "stream", (handle) => {
      this.sockets.bind(handle, at);
      this.sockets.listen(handle);
    });
  }

  adopt(handle: number): number {
    this.opened.delete(handle);
    this.opened.add(handle);
    return handle;
  }

  /** The newest first. `close` may have ended some. */
  sessions(): number[] {
    return [...this.opened].filter((handle) => this.sockets.isSocket(handle)).reverse();
  }

  /** False for what is no socket. */
  close(handle: number): boolean {
    this.opened.delete(handle);
    return handle > STANDARD_ERROR && this.sockets.isSocket(handle) && this.lisp.host.files.close(handle);
  }

  /** newLISP gives up a socket on which a transfer fails. */
  closingOnFailure<Result>(handle: number, action: () => Result): Result {
    try {
      return action();
    } catch (thrown) {
      if (thrown instanceof NetFailure) this.close(handle);
      throw thrown;
    }
  }

  sendAll(handle: number, bytes: string, to?: Endpoint): number {
    let sent = 0;
    do sent += this.sockets.send(handle, bytes.slice(sent), to);
    while (sent < bytes.length);
    return sent;
  }

  /** Those that are ready within the time. */
  select<Wanted extends Interest>(interests: readonly Wanted[], timeout: number): Wanted[] {
    const some = (slice: number): Wanted[] | undefined => {
      const ready = this.sockets.ready(interests, slice);
      return ready.length > 0 ? ready : undefined;
    };
    return this.waitInSlices(timeout, some) ?? [];
  }

  /** Whether there is something to read within the time. What is no socket is left for the reading to report. */
  awaitInput(handle: number, timeout: number = Infinity): boolean {
    return !this.sockets.isSocket(handle) || this.select([{ handle, event: "read" }], timeout).length > 0;
  }

  /** Repeats a short wait until it gives something, or the time is up. */
  waitInSlices<Result>(timeout: number, wait: (slice: number) => Result | undefined): Result | undefined {
    const timeLeft = this.countDown(timeout);
    for (;;) {
      const result = wait(Math.min(timeLeft(), SLICE_MILLISECONDS));
      if (result !== undefined || timeLeft() === 0) return result;
      this.lisp.spend(TICKS_A_SLICE);
    }
  }

  /** Gives a function that tells how many milliseconds are left. */
  countDown(timeout: number): () => number {
    const { system } = this.lisp.host;
    const start = system.now();
    return () => Math.max(timeout - (system.now() - start) / 1000, 0);
  }
}

export function localEndpoint(path: string): Endpoint {
  return { family: "local", address: path, port: 0 };
}

/** For a built-in that gives nil where it fails, and leaves the reason to `net-error`. */
export function networked(run: (args: Value[], net: Net) => Value): FunctionDeclaration["run"] {
  return (args, lisp) => {
    const net = lisp.extension(Net);
    return orNil(net.attempt(() => run(args, net)));
  };
}

export function orNil<Result>(outcome: Result | NetFailure): Result | null {
  return outcome instanceof NetFailure ? null : outcome;
}
