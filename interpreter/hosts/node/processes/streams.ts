// Pipes, and the terminal's keys.
import type { Posix } from "./posix.js";
import type { Streams } from "../../processes.js";

/** Where `struct termios` has its local flags and the least count and time of a read, and two of those flags. */
const LINUX = { FIONREAD: 0x541b, flags: 12, leastCount: 23, leastTime: 22, ICANON: 0x2, ECHO: 0x8 };
const MACOS = { FIONREAD: 0x4004667f, flags: 24, leastCount: 48, leastTime: 49, ICANON: 0x100, ECHO: 0x8 };
const TERMIOS_SIZE = 128;
const TCSANOW = 0;

export class RealStreams implements Streams {
  private readonly numbers: typeof LINUX;

  constructor(private readonly posix: Posix) {
    this.numbers = posix.isLinux ? LINUX : MACOS;
  }

  pipe(): [number, number] | undefined {
    const ends = this.posix.pair("pipe");
    for (const end of ends ?? []) this.posix.setInherited(end, true);
    return ends;
  }

  available(handle: number): number | undefined {
    const count = new Int32Array(1);
    const status = this.posix.checked(() => this.posix.call.ioctl(handle, this.numbers.FIONREAD, "void *", count));
    return status === undefined ? undefined : count[0];
  }

  withSingleKeys<Result>(read: () => Result): Result {
    const { call } = this.posix;
    const { flags, leastCount, leastTime, ICANON, ECHO } = this.numbers;
    const usual = Buffer.alloc(TERMIOS_SIZE);
    if (call.tcgetattr(0, usual) !== 0) return read();
    const single = Buffer.from(usual);
    single.writeInt32LE(usual.readInt32LE(flags) & ~(ICANON | ECHO), flags);
    [single[leastCount], single[leastTime]] = [1, 0];
    call.tcsetattr(0, TCSANOW, single);
    try {
      return read();
    } finally {
      call.tcsetattr(0, TCSANOW, usual);
    }
  }
}
