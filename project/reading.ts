// Reads users' files, within limits.
import { closeSync, constants, openSync, readFileSync, readSync, statSync } from "node:fs";
import { decodeText } from "../model/decoding.js";
import { shownPath } from "./paths.js";
import { attempt } from "./wording.js";

const MAX_MEGABYTES = 32;
export const MAX_FILE_BYTES = MAX_MEGABYTES * 1024 * 1024;

export class TooLargeError extends Error {
  constructor() {
    super(`it is larger than the limit of ${MAX_MEGABYTES} MB`);
  }
}

/** Refuses a file that is too large, and one that may never end, such as a device. */
export function readBytes(path: string): Buffer {
  const status = statSync(path);
  if (!status.isFile() && !status.isDirectory()) throw new Error("it is not a regular file");
  if (status.size > MAX_FILE_BYTES) throw new TooLargeError();
  return readFileSync(path);
}

/** Reads a file that the user asked for by name, so that a failure is a usage error. */
export function readNamedFile(path: string): Buffer {
  return attempt(`read ${shownPath(path)}`, () => readBytes(path));
}

/** The text of a file that need not exist. */
export function readOptionalText(path: string): string | undefined {
  try {
    return decodeText(readBytes(path));
  } catch {
    return undefined;
  }
}

/** The start of a file, as `asciiOf` gives it. Undefined if it cannot be read. */
export function readOpening(path: string, maxBytes: number): string | undefined {
  let file: number | undefined;
  try {
    // A pipe must not hold us up.
    file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const bytes = Buffer.allocUnsafe(maxBytes);
    return asciiOf(bytes.subarray(0, readSync(file, bytes, 0, maxBytes, 0)));
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Text in which the ASCII characters and line ends are right, whatever the encoding. It is quicker than decoding. */
export function asciiOf(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return text
    .replaceAll("\0", "")
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "")
    .replace(/\r\n?/g, "\n");
}
