// What files and folders hold, in short. A fresh checkout has the same fingerprints.
import { hash } from "node:crypto";
import { readdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isInside, portablePath, statusOf } from "../paths.js";
import { readBytes } from "../reading.js";

/** A file system's clock may lag behind the system's by a tick. */
export const CLOCK_TICK_MS = 20;

/** Paths with their fingerprints. Those in the project count from its root, so that they hold in any checkout. */
export type Dependencies = [path: string, fingerprint: string, stamp?: string][];

export class Fingerprints {
  private readonly known = new Map<string, string>();
  private readonly stamps = new Map<string, string | undefined>();

  constructor(private readonly root: string) {}

  /** Each path is read once, until it is forgotten. */
  of(path: string): string {
    let fingerprint = this.known.get(path);
    if (fingerprint === undefined) this.known.set(path, (fingerprint = this.read(path)));
    return fingerprint;
  }

  dependenciesOn(paths: Iterable<string>): Dependencies {
    return [...new Set(paths)].map((path) => [this.relative(path), this.of(path)]);
  }

  /** The same, with stamps by which a file that has not been touched need not be read again. */
  stamped(paths: Iterable<string>): Dependencies {
    return [...new Set(paths)].map((path) => [this.relative(path), this.of(path), this.stamps.get(path)]);
  }

  stillHold(dependencies: Dependencies): boolean {
    let holds = true;
    // All are looked at, since what follows a miss will ask for the others.
    for (const [name, fingerprint, stamp] of dependencies) {
      const path = this.absolute(name);
      if (stamp && !this.known.has(path) && this.stampAt(path) === stamp) this.known.set(path, fingerprint);
      holds = this.of(path) === fingerprint && holds;
    }
    return holds;
  }

  relative(path: string): string {
    return isInside(this.root, path) ? portablePath(this.root, path) : path;
  }

  absolute(path: string): string {
    return resolve(this.root, path);
  }

  /** Forgets `path`, what lies below it, and, if it came or went, the list of its folder. Returns the paths that were known. */
  forget(path: string, cameOrWent: boolean): string[] {
    const folder = cameOrWent && dirname(path);
    const stale = [...this.known.keys()].filter((known) => isInside(path, known) || known === folder);
    for (const known of stale) this.known.delete(known);
    return stale;
  }

  private stampAt(path: string): string | undefined {
    const status = statusOf(path);
    const stamp = status?.isFile() ? `${this.root} ${stampOf(status)}` : undefined;
    this.stamps.set(path, stamp);
    return stamp;
  }

  private read(path: string): string {
    this.stampAt(path);
    try {
      const bytes = readBytes(path);
      // Code that spells out where the project lies may do otherwise elsewhere.
      return hash("sha1", bytes, "base64") + (bytes.includes(this.root) ? this.root : "");
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return code === "EISDIR" ? listingOf(path) : (code ?? message);
    }
  }
}

function listingOf(folder: string): string {
  try {
    const names = readdirSync(folder).filter((name) => !name.startsWith("."));
    return hash("sha1", names.sort().join("/"), "base64");
  } catch {
    return "an unreadable folder";
  }
}

/** Whether `path` changed around `time` or later, so that work which began then may have seen another content. */
export function changedSince(time: number, path: string): boolean {
  const changed = statusOf(path)?.ctimeMs ?? 0;
  return changed > time - CLOCK_TICK_MS && changed <= Date.now() + 1;
}

/** Of Node's `Stats`. The library's types lead here, and must compile without Node's. */
export type FileStatus = Record<"ino" | "size" | "ctimeMs", number>;

/** Differs after any change to a file, and in another checkout. */
export function stampOf({ ino, size, ctimeMs }: FileStatus): string {
  return `${ino} ${size} ${ctimeMs}`;
}
