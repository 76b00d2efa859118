// A server's end of one connection. Nothing that the other end does makes it wait or grow without limit.
import type { Net } from "../../interpreter/builtins/network/state.js";
import { Exit } from "../../interpreter/errors.js";
import { Channel } from "../../interpreter/hosts/channel.js";
import { NetFailure } from "../../interpreter/hosts/network.js";
import { END_OF_INPUT_STATUS } from "../session.js";
import { MAX_REQUEST_SIZE } from "./request.js";

const PIECE_SIZE = 65_536;
/** Commands that a client sent before it left still run, until they have printed this much for nobody. */
const MAX_UNDELIVERED = 2 ** 20;
const LINGER_MILLISECONDS = 1000;
const QUIET_MILLISECONDS = 20;

export class Client extends Channel {
  /** What has come before the client's turn. */
  early = "";
  private taken = 0;
  private undelivered = 0;

  /** `idleTimeoutMs` is how many milliseconds the client may be silent, or leave its answer unread. */
  constructor(
    private readonly net: Net,
    readonly handle: number,
    public idleTimeoutMs: number,
  ) {
    super();
  }

  get input(): Channel {
    return this;
  }

  /** Each command may be as large as a request. */
  renewAllowance(): void {
    this.taken = 0;
  }

  /** What is there to read. Empty if the connection has ended, in whatever way. */
  receive(): string {
    return unlessBroken(() => this.net.sockets.receive(this.handle, PIECE_SIZE).bytes) ?? "";
  }

  protected fetch(): string {
    if (this.early === "" && !this.becomesReady("read", this.idleTimeoutMs)) throw new Exit(END_OF_INPUT_STATUS);
    const bytes = this.early || this.receive();
    this.early = "";
    if ((this.taken += bytes.length) <= MAX_REQUEST_SIZE + PIECE_SIZE) return bytes;
    this.write(`\nERR: a command may have at most ${MAX_REQUEST_SIZE} bytes\n`);
    throw new Exit(END_OF_INPUT_STATUS);
  }

  write(bytes: string): boolean {
    for (let done = 0; this.undelivered === 0;) {
      const sent = unlessBroken(() => this.net.sockets.send(this.handle, bytes.slice(done, done + PIECE_SIZE)));
      if (sent === undefined) break;
      if ((done += sent) === bytes.length) return true;
      if (sent === 0 && !this.becomesReady("write", this.idleTimeoutMs)) throw new Exit(END_OF_INPUT_STATUS);
    }
    if ((this.undelivered += bytes.length) > MAX_UNDELIVERED) throw new Exit(END_OF_INPUT_STATUS);
    return false;
  }

  /** Closing with input unread would reset the connection, and the client might lose its answer. */
  close(): void {
    const timeLeft = this.net.countDown(LINGER_MILLISECONDS);
    this.net.sockets.shutDown(this.handle, "sending");
    while (timeLeft() > 0 && this.becomesReady("read", QUIET_MILLISECONDS) && this.receive() !== "");
    this.net.close(this.handle);
  }

  private becomesReady(event: "read" | "write", timeout: number): boolean {
    return unlessBroken(() => this.net.select([{ handle: this.handle, event }], timeout).length > 0) ?? false;
  }
}

/** Unlike `Net.attempt`, this leaves the program's `net-error` as it is. */
export function unlessBroken<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof NetFailure) return undefined;
    throw thrown;
  }
}
