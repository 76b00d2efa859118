// Channels on the system's file descriptors.
import { pause } from "../system/pause.js";
import { Channel } from "../../channel.js";

const fs = process.getBuiltinModule("node:fs");

const SMALLEST_FETCH = 512;
const LARGEST_FETCH = 65_536;
/** The most that one call reads, however much is asked for. */
const LARGEST_READ = 2 ** 24;
const RETRY_MILLISECONDS = 1;

/** Runs a system call, and gives undefined where it fails. */
export type Attempt = <Result>(call: () => Result) => Result | undefined;

/** Repeats a call that a signal cut short, or that found a descriptor in non-blocking mode not ready. */
function waitInSlices(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      pause(RETRY_MILLISECONDS);
    }
  }
}

/** A position of null is the descriptor's own, which then moves. */
function readOnce(descriptor: number, size: number, position: number | null, blocking: boolean = true): string {
  const buffer = Buffer.allocUnsafe(Math.min(size, LARGEST_READ));
  const read = (): number => fs.readSync(descriptor, buffer, 0, buffer.length, position);
  return buffer.toString("latin1", 0, blocking ? waitInSlices(read) : read());
}

export function writeAll(descriptor: number, bytes: string, position: number | null = null): true {
  for (let done = 0; done < bytes.length;) {
    const [rest, at] = [bytes.slice(done), position === null ? null : position + done];
    done += waitInSlices(() => fs.writeSync(descriptor, rest, at, "latin1"));
  }
  return true;
}

export interface StreamOptions {
  blocking?: boolean;
  /** How much may be fetched in search of a line's end. */
  lineAhead?: number;
  /** Called before anything that may block. */
  beforeWaiting(): void;
}

/** A pipe, socket or device. It takes no more than is asked for, since others may share it or ask what is waiting. */
export class StreamChannel extends Channel {
  constructor(
    private readonly descriptor: number,
    private readonly attempt: Attempt,
    private readonly options: StreamOptions,
  ) {
    super();
  }

  protected fetch(wanted: number, forLine: boolean): string {
    const { blocking, lineAhead = 1 } = this.options;
    this.options.beforeWaiting();
    return this.attempt(() => readOnce(this.descriptor, forLine ? lineAhead : wanted, null, blocking)) ?? "";
  }

  write(bytes: string): boolean {
    this.options.beforeWaiting();
    return this.attempt(() => writeAll(this.descriptor, bytes)) ?? false;
  }
}

export type Mover = (descriptor: number, position: number) => void;

export interface FileOptions {
  appends?: boolean;
  /** Called before each write. */
  beforeWriting?(): void;
}

/** A regular file. Node cannot seek, so the position is kept here, and given with each call. */
export class FileChannel extends Channel {
  /** Where the buffer ends. */
  private fetched = 0;
  /** The descriptor's own position, which a child process would go on from. */
  private shared = 0;
  /** Grows while reading is sequential, so that reading a little here and there stays cheap. */
  private fetchSize = SMALLEST_FETCH;
  private handedOver = true;

  constructor(
    private readonly descriptor: number,
    private readonly attempt: Attempt,
    private readonly options: FileOptions = {},
  ) {
    super();
  }

  protected fetch(wanted: number): string {
    this.takeBack();
    const size = Math.max(wanted, this.fetchSize);
    this.fetchSize = Math.min(this.fetchSize * 2, LARGEST_FETCH);
    const bytes = this.attempt(() => readOnce(this.descriptor, size, this.fetched)) ?? "";
    this.fetched += bytes.length;
    return bytes;
  }

  write(bytes: string): boolean {
    this.options.beforeWriting?.();
    this.forget();
    const { appends } = this.options;
    const inStep = appends || this.fetched === this.shared;
    if (!this.attempt(() => writeAll(this.descriptor, bytes, inStep ? null : this.fetched))) return false;
    this.fetched = appends ? this.size() : this.fetched + bytes.length;
    if (inStep) this.shared = this.fetched;
    return true;
  }

  override tell(): number {
    this.takeBack();
    return this.fetched - this.buffered;
  }

  override seek(position: number): number | undefined {
    if (position < -1) return undefined;
    this.forget();
    return (this.fetched = position < 0 ? this.size() : position);
  }

  /** Drops what was read ahead, because the file may change. */
  forget(): void {
    this.fetched = this.tell();
    this.fetchSize = SMALLEST_FETCH;
    this.discardBuffer();
  }

  /** Brings the descriptor's own position up to ours, for another process to go on from. */
  handOver(): void {
    if (this.handedOver) return;
    this.forget();
    for (let skipped = 1; skipped > 0 && this.shared < this.fetched; this.shared += skipped) {
      skipped = this.attempt(() => readOnce(this.descriptor, this.fetched - this.shared, null))?.length ?? 0;
    }
    this.handedOver = true;
  }

  rewind(move: Mover): void {
    if (this.fetched < this.shared) move(this.descriptor, (this.shared = this.fetched));
  }

  /** Goes on from where another process has left the descriptor. */
  private takeBack(): void {
    if (!this.handedOver) return;
    this.handedOver = false;
    const position = positionOf(this.descriptor) ?? this.shared;
    if (position !== this.shared) this.fetched = this.shared = position;
  }

  private size(): number {
    return this.attempt(() => fs.fstatSync(this.descriptor).size) ?? 0;
  }
}

/** A descriptor's own position, on a system that tells. */
export function positionOf(descriptor: number): number | undefined {
  try {
    return Number(/\d+/.exec(fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, "latin1"))?.[0]);
  } catch {
    return undefined;
  }
}
