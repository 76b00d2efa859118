// The user's cache folder.
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";

type Environment = Readonly<Record<string, string | undefined>>;

export const CACHE_EXTENSION = ".help";
/** Projects come and go, so a file that has not been written for this long is removed. */
const MAX_AGE_MS = 60 * 24 * 60 * 60 * 1000;

/** Undefined for a user who has no home. */
export function cacheFolder(env: Environment = process.env, platform: string = process.platform): string | undefined {
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, "nldoc");
  if (platform === "win32") return env.LOCALAPPDATA ? join(env.LOCALAPPDATA, "nldoc", "Cache") : undefined;
  return env.HOME ? join(env.HOME, platform === "darwin" ? "Library/Caches" : ".cache", "nldoc") : undefined;
}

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
