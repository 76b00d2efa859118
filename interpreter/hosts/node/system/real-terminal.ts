import { Exit } from "../../../errors.js";
import type { Channel } from "../../channel.js";
import { FileChannel, positionOf, StreamChannel, writeAll, type Attempt } from "../files/descriptors.js";
import type { Terminal } from "../../system.js";

const fs = process.getBuiltinModule("node:fs");

const BUFFER_SIZE = 16_384;
/** As much as C's standard input reads ahead. */
const LINE_AHEAD = 4096;
/** What a shell reports for a program that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

const quietly: Attempt = (call) => {
  try {
    return call();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    return undefined;
  }
};

/** Whether a standard stream is a terminal. It asks node:tty, which is slow to load, only about a device. */
export function isTerminal(descriptor: number): boolean {
  const status = quietly(() => fs.fstatSync(descriptor));
  if (!status?.isCharacterDevice() || status.rdev === quietly(() => fs.statSync("/dev/null").rdev)) return false;
  return process.getBuiltinModule("node:tty").isatty(descriptor);
}

export class RealTerminal implements Terminal {
  private pending = "";
  private byLine: boolean | undefined = undefined;
  private opened: Channel | undefined = undefined;

  get input(): Channel {
    return (this.opened ??= this.openInput());
  }

  write(bytes: string): void {
    this.pending += bytes;
    this.byLine ??= isTerminal(1);
    if (this.pending.length > BUFFER_SIZE || (this.byLine && bytes.includes("\n"))) this.drain();
  }

  writeError(bytes: string): void {
    this.drain();
    quietly(() => writeAll(2, bytes));
  }

  flush(): void {
    this.drain();
    if (this.opened instanceof FileChannel) this.opened.handOver();
  }

  private drain(): void {
    const { pending } = this;
    this.pending = "";
    try {
      writeAll(1, pending);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE") throw new Exit(BROKEN_PIPE_STATUS);
      if (code !== undefined) return;
      // The stack ran out before the call was made.
      this.pending = pending;
      throw error;
    }
  }

  private openInput(): Channel {
    if (quietly(() => fs.fstatSync(0).isFile()) && positionOf(0) !== undefined) return new FileChannel(0, quietly);
    return new StreamChannel(0, quietly, { lineAhead: LINE_AHEAD, beforeWaiting: () => this.drain() });
  }
}
