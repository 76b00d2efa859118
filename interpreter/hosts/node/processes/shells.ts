// Commands for the system's shell.
import type { SpawnSyncOptions, SpawnSyncReturns } from "node:child_process";
import { beforeZero, decodeUtf8 } from "../../../bytes.js";
import { LispError } from "../../../errors.js";
import { writeAll } from "../files/descriptors.js";
import type { RealChildren } from "./children.js";
import type { Posix } from "./posix.js";
import type { Redirections, Shell } from "../../processes.js";

/** The most output that is taken from one command. */
const LARGEST_OUTPUT = 2 ** 28;

export class PosixShell implements Shell {
  constructor(
    private readonly posix: Posix,
    private readonly children: RealChildren,
  ) {}

  run(command: string): number | undefined {
    return this.finish(this.start(command, [0, 1, 2]));
  }

  capture(command: string): string | undefined {
    const [reading, writing] = this.posix.pair("pipe") ?? [];
    if (reading === undefined) return undefined;
    const id = this.start(command, [0, writing!, 2]);
    this.posix.close(writing);
    try {
      return id === undefined ? undefined : this.readAll(reading);
    } finally {
      this.posix.close(reading);
      this.finish(id);
    }
  }

  feed(command: string, input: string): boolean {
    const [reading, writing] = this.posix.pair("pipe") ?? [];
    if (writing === undefined) return false;
    const id = this.start(command, [reading!, 1, 2]);
    this.posix.close(reading);
    try {
      return id !== undefined && writeAll(writing, input);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
      return false;
    } finally {
      this.posix.close(writing);
      this.finish(id);
    }
  }

  private start(command: string, redirections: Redirections): number | undefined {
    return this.children.launch({ words: ["/bin/sh", "-c", "--", command], redirections, independent: false });
  }

  private finish(id: number | undefined): number | undefined {
    return id && this.children.wait(id, 0)?.status;
  }

  private readAll(descriptor: number): string {
    const { posix } = this;
    const buffer = Buffer.allocUnsafe(65_536);
    for (let output = ""; output.length <= LARGEST_OUTPUT;) {
      const count = posix.checked(() => posix.call.read(descriptor, buffer, buffer.length));
      if (!count) return output;
      output += buffer.toString("latin1", 0, count);
    }
    throw new LispError("not enough memory");
  }
}

/** Does without koffi. The command must be UTF-8, and gets only the standard streams. */
export class NodeShell implements Shell {
  run(command: string): number | undefined {
    const { status, signal } = this.spawn(command, { stdio: "inherit" });
    if (signal) return process.getBuiltinModule("node:os").constants.signals[signal];
    return status === null ? undefined : status << 8;
  }

  capture(command: string): string | undefined {
    const { stdout, error } = this.spawn(command, { stdio: [0, "pipe", 2], maxBuffer: LARGEST_OUTPUT });
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOBUFS") throw new LispError("not enough memory");
    return error ? undefined : stdout.toString("latin1");
  }

  feed(command: string, input: string): boolean {
    return !this.spawn(command, { stdio: ["pipe", 1, 2], input: Buffer.from(input, "latin1") }).error;
  }

  private spawn(command: string, options: SpawnSyncOptions): SpawnSyncReturns<Buffer> {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    // Node refuses an empty command.
    return spawnSync(` ${decodeUtf8(beforeZero(command))}`, { ...options, shell: true, encoding: "buffer" });
  }
}
