// Writes help's files into the user's cache folder.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const CACHE_EXTENSION = ".help";
/** Projects come and go, so a file that has not been written for this long is removed. */
const MAX_AGE_MS = 60 * 24 * 60 * 60 * 1000;

/** Replaces a file in one step, so that no reader sees half of it. Where that fails, help does without a cache. */
export function writeIfPossible(path: string, bytes: Uint8Array): void {
  const draft = `${path}.${process.pid}${CACHE_EXTENSION}`;
  ignoringFailure(() => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(draft, bytes);
    renameSync(draft, path);
    removeOldFiles(dirname(path));
  });
  ignoringFailure(() => rmSync(draft, { force: true }));
}

function removeOldFiles(folder: string): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (name.endsWith(CACHE_EXTENSION) && statSync(path).mtimeMs < Date.now() - MAX_AGE_MS) rmSync(path);
  }
}

function ignoringFailure(action: () => void): void {
  try {
    action();
  } catch {
    // The next look-up reads the sources again.
  }
}
