// Reads users' files, within limits.
import { readFileSync, statSync } from "node:fs";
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
