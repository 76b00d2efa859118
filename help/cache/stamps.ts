// Tells whether files and folders have changed, without reading them.
import type { Stats } from "node:fs";
import { statusOf } from "../../project/paths.js";

export type Stamps = [path: string, stamp: string][];

/** A file system's clock may lag behind the system's by a tick. */
const CLOCK_TICK_MS = 20;

/** What has changed since `readSince` may have been read before that change, so its stamp never holds. */
export function stampsOf(paths: Iterable<string>, readSince: number): Stamps {
  return [...new Set(paths)].map((path) => {
    const status = statusOf(path);
    const isTooRecent = status && status.ctimeMs > readSince - CLOCK_TICK_MS && status.ctimeMs < Date.now() + 1;
    return [path, isTooRecent ? "unknown" : stampOf(status)];
  });
}

export function stillHold(stamps: Stamps): boolean {
  return stamps.every(([path, stamp]) => stampOf(statusOf(path)) === stamp);
}

/** A folder's times change when a name in it is added or removed. */
function stampOf(status: Stats | undefined): string {
  return status ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : "absent";
}
