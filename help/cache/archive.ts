// A file of JSON values by key, of which a reader needs only the directory and the value that it asks for.
//
//   SIZE SUM               the size and checksum of the directory, padded to a fixed width
//   "key" AT SIZE SUM      the directory, a line a value. AT counts from the directory's end
//   values
import { closeSync, fstatSync, openSync, readSync } from "node:fs";

const HEAD_SIZE = 24;

/** Gives the value of a key, or undefined if there is none. Throws if the bytes are damaged. */
export type Archive = (key: string) => unknown;

export function packArchive(values: Iterable<[key: string, value: unknown]>): Buffer {
  const parts: Buffer[] = [];
  const lines: string[] = [];
  let at = 0;
  for (const [key, value] of values) {
    const part = Buffer.from(JSON.stringify(value));
    lines.push(`\n${JSON.stringify(key)} ${at} ${part.length} ${checksum(part)}`);
    parts.push(part);
    at += part.length;
  }
  const directory = Buffer.from(`${lines.join("")}\n`);
  const head = Buffer.from(`${directory.length} ${checksum(directory)}`.padEnd(HEAD_SIZE));
  return Buffer.concat([head, directory, ...parts]);
}

/** Throws if the file is missing or damaged. */
export function withArchive<Result>(path: string, use: (archive: Archive) => Result): Result {
  const file = openSync(path, "r");
  try {
    return use(archiveIn(file));
  } finally {
    closeSync(file);
  }
}

function archiveIn(file: number): Archive {
  const fileSize = fstatSync(file).size;
  const read = (at: number, size: number, sum?: number): string => {
    if (!(at + size <= fileSize)) throw new Error("the archive is cut short");
    const bytes = Buffer.allocUnsafe(size);
    readSync(file, bytes, 0, size, at);
    if (sum !== undefined && sum !== checksum(bytes)) throw new Error("the archive is damaged");
    return bytes.toString();
  };
  const [directorySize = NaN, directorySum = NaN] = read(0, HEAD_SIZE).split(" ").map(Number);
  const directory = read(HEAD_SIZE, directorySize, directorySum);
  return (key) => {
    const start = `\n${JSON.stringify(key)} `;
    const found = directory.indexOf(start);
    if (found < 0) return undefined;
    const line = directory.slice(found + start.length, directory.indexOf("\n", found + 1));
    const [at, size, sum] = line.split(" ").map(Number);
    return JSON.parse(read(HEAD_SIZE + directorySize + at!, size!, sum));
  };
}

/** FNV-1a. Loading Node's zlib or crypto would take longer than a whole look-up. */
export function checksum(bytes: Uint8Array): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) sum = Math.imul(sum ^ bytes[i]!, 0x01000193);
  return sum >>> 0;
}
