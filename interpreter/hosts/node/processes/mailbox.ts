// Messages over a socket, each after four bytes of its length.
//
// A message that has been started is finished, even if that means waiting. Meanwhile the sender takes in what comes the
// other way, so two processes that send each other long messages do not wait for ever.
import type { Posix } from "./posix.js";
import type { Mailbox } from "../../processes.js";

const [POLLIN, POLLOUT] = [1, 4];
const F_SETFL = 4;
const HEADER_SIZE = 4;

export class SocketMailbox implements Mailbox {
  private readonly inbox: string[] = [];
  /** The header or the body that is coming in. */
  private part = { buffer: Buffer.alloc(HEADER_SIZE), filled: 0, isHeader: true };
  private ended = false;

  constructor(
    private readonly posix: Posix,
    readonly socket: number,
  ) {
    posix.call.fcntl(socket, F_SETFL, "int", process.getBuiltinModule("node:fs").constants.O_NONBLOCK);
  }

  get hasRoom(): boolean {
    return this.poll(POLLOUT, 0) === POLLOUT;
  }

  get hasMail(): boolean {
    while (this.inbox.length === 0 && !this.ended) {
      if (this.takeIn()) continue;
      if (this.part.isHeader && this.part.filled === 0) break;
      this.poll(POLLIN, -1);
    }
    return this.inbox.length > 0;
  }

  receive(): string | undefined {
    return this.hasMail ? this.inbox.shift() : undefined;
  }

  send(message: string): boolean {
    if (!this.hasRoom) return false;
    const { posix } = this;
    let rest = Buffer.allocUnsafe(HEADER_SIZE + message.length);
    rest.write(message, rest.writeUInt32LE(message.length), "latin1");
    while (rest.length > 0) {
      const count = posix.uninterrupted(() => posix.call.write(this.socket, rest, rest.length));
      if (count >= 0) rest = rest.subarray(count);
      else if (!posix.failedWith("EAGAIN")) return false;
      else if (this.poll(POLLIN | POLLOUT, -1) & POLLIN) this.takeIn();
    }
    return true;
  }

  /** False if nothing was there. */
  private takeIn(): boolean {
    const { posix, part } = this;
    const room = part.buffer.subarray(part.filled);
    const count = posix.uninterrupted(() => posix.call.read(this.socket, room, room.length));
    if (count <= 0) {
      this.ended = count === 0 || !posix.failedWith("EAGAIN");
      return false;
    }
    if ((part.filled += count) < part.buffer.length) return true;
    if (!part.isHeader) this.inbox.push(part.buffer.toString("latin1"));
    const size = part.isHeader ? part.buffer.readUInt32LE() : HEADER_SIZE;
    this.part = { buffer: Buffer.allocUnsafe(size), filled: 0, isHeader: !part.isHeader };
    return true;
  }

  private poll(events: number, timeout: number): number {
    // `struct pollfd` is a descriptor, and then 16 bits each of wanted and of found events.
    const polled = Int32Array.of(this.socket, events);
    this.posix.uninterrupted(() => this.posix.call.poll(polled, 1, timeout));
    return polled[1]! >> 16;
  }
}
