// Texts and bytes by key, in a folder that outlasts the process. A store may lose any of them, but never gives a damaged one.
import { hash } from "node:crypto";
import {
  closeSync,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  rmSync,
  utimesSync,
  writevSync,
} from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { statusOf } from "../paths.js";
import { textIn } from "./codec.js";

const MAX_BYTES = 512 * 2 ** 20;
const HOUR_MS = 3_600_000;
const ENTRY_NAME = /^[\da-f]{40}\.entry$/;
/** It grows by a byte for each unit that is written, so that no build need list the folder to learn its size. */
const GROWTH_FILE = "growth";
const GROWTH_UNIT = 2 ** 16;
/** An entry opens with three numbers: the length of its head, and the checksums of its head and of its tail. */
const HEADER_BYTES = 12;

/** The tail can be read by itself, and later. */
export interface StoredBytes {
  head: Uint8Array;
  tail(): Uint8Array | undefined;
}

export class CacheStore {
  private isWritable?: boolean;
  private written = 0;

  /** `version` is part of every key. */
  constructor(
    private readonly folder: string,
    private readonly version: string,
    private readonly maxBytes: number = MAX_BYTES,
  ) {}

  get(key: string): string | undefined {
    const bytes = this.getBytes(key)?.head;
    return bytes && textIn(bytes);
  }

  set(key: string, text: string): void {
    this.setBytes(key, [Buffer.from(text)]);
  }

  getBytes(key: string): StoredBytes | undefined {
    const path = this.pathOf(key);
    return reading(path, (file) => {
      const header = bytesAt(file, 0, HEADER_BYTES);
      const { size, mtimeMs } = fstatSync(file);
      const end = Math.min(HEADER_BYTES + header.readUInt32LE(0), size);
      const head = checked(bytesAt(file, HEADER_BYTES, end), header.readUInt32LE(4));
      if (mtimeMs < Date.now() - HOUR_MS) markAsUsed(path);
      const tail = (): Uint8Array | undefined => {
        const bytes = end === size ? Buffer.alloc(0) : reading(path, (again) => bytesAt(again, end, size));
        return bytes && checked(bytes, header.readUInt32LE(8));
      };
      return head?.length ? { head, tail } : undefined;
    });
  }

  /** Two builds may write one entry at once. If they garble it, its checksum fails, and the next build mends it. */
  setBytes(key: string, head: readonly Uint8Array[], tail: readonly Uint8Array[] = []): void {
    if (this.isWritable === false) return;
    const header = Buffer.alloc(HEADER_BYTES);
    header.writeUInt32LE(head.reduce((sum, { length }) => sum + length, 0));
    header.writeUInt32LE(checksumOf(head), 4);
    header.writeUInt32LE(checksumOf(tail), 8);
    try {
      if (!this.isWritable) mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.isWritable = true;
      this.noteGrowth(replaceFile(this.pathOf(key), [header, ...head, ...tail]));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST" || !this.isWritable) this.isWritable = false;
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, `${hash("sha1", `${this.version}\n${key}`)}.entry`);
  }

  private noteGrowth(bytes: number): void {
    this.written += bytes;
    if (this.written <= 0) return;
    // Counted ahead, a megabyte at a time, since a process may end at any moment.
    const units = Math.ceil((this.written + Math.min(2 ** 20, this.maxBytes / 8)) / GROWTH_UNIT);
    this.written -= units * GROWTH_UNIT;
    const path = join(this.folder, GROWTH_FILE);
    const total = (statusOf(path)?.size ?? 0) + units;
    const isDue = total * GROWTH_UNIT > this.maxBytes / 4;
    if (isDue) this.evict();
    replaceFile(path, [Buffer.alloc(isDue ? 0 : total, ".")]);
  }

  /** Removes what was used longest ago, and leaves room for the growth until the next time. */
  private evict(): void {
    const entries = readdirSync(this.folder)
      .filter((name) => ENTRY_NAME.test(name))
      .map((name) => join(this.folder, name))
      .map((path) => ({ path, status: statusOf(path) }))
      .sort((a, b) => (b.status?.mtimeMs ?? 0) - (a.status?.mtimeMs ?? 0));
    let room = this.maxBytes * (5 / 8);
    for (const { path, status } of entries) if ((room -= status?.size ?? 0) < 0) rmSync(path, { force: true });
  }
}

function reading<Result>(path: string, read: (file: number) => Result): Result | undefined {
  let file: number | undefined;
  try {
    return read((file = openSync(path, "r")));
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function bytesAt(file: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
}

function checked(bytes: Buffer, checksum: number): Buffer | undefined {
  return crc32(bytes) === checksum ? bytes : undefined;
}

function checksumOf(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => crc32(part, sum), 0);
}

/** Returns the size. A cache that CI restores could hold a link, which must not be written through. */
function replaceFile(path: string, parts: readonly Uint8Array[]): number {
  if (statusOf(path, lstatSync)) rmSync(path, { force: true });
  const file = openSync(path, "wx");
  try {
    return writevSync(file, parts);
  } finally {
    closeSync(file);
  }
}

function markAsUsed(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // A cache that can only be read is still of use.
  }
}
