// The user's cache folder.
import { isAbsolute, join } from "node:path";

type Environment = Readonly<Record<string, string | undefined>>;

/** Undefined for a user who has no home. */
export function cacheFolder(env: Environment = process.env, platform: string = process.platform): string | undefined {
  if (env.XDG_CACHE_HOME && isAbsolute(env.XDG_CACHE_HOME)) return join(env.XDG_CACHE_HOME, "nldoc");
  if (platform === "win32") return env.LOCALAPPDATA ? join(env.LOCALAPPDATA, "nldoc", "Cache") : undefined;
  return env.HOME ? join(env.HOME, platform === "darwin" ? "Library/Caches" : ".cache", "nldoc") : undefined;
}
