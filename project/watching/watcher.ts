// Tells which paths have changed. It watches folders, not files: an editor may save by replacing a file, and one
// watch covers a whole folder of modules.
import { type FSWatcher, watch } from "node:fs";
import { join } from "node:path";
import { isInside, statusOf } from "../paths.js";

/** One save is several events, which come within this time. */
const SETTLE_MS = 8;

const POLL_MS = 300;

/** Each path that changed, with whether it came or went, rather than only changed its content. */
export type Changes = ReadonlyMap<string, boolean>;

export class Watcher {
  private readonly watches = new Map<string, FSWatcher | undefined>();
  private pending = new Map<string, boolean>();
  private readonly polls: NodeJS.Timeout[] = [];
  private wake?: () => void;

  constructor(private readonly complain: (folder: string, error: unknown) => void) {}

  watch(folder: string): void {
    if (this.watches.has(folder)) return;
    try {
      const watcher = watch(folder, (event, name) => this.note(join(folder, name ?? ""), event === "rename"));
      watcher.on("error", () => this.note(folder, true));
      this.watches.set(folder, watcher);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return;
      this.watches.set(folder, undefined);
      this.complain(folder, error);
    }
  }

  /** A watch ends with its folder, so nothing would tell that the folder is back. */
  watchForReplacement(folder: string): void {
    const identityNow = (): string => {
      const status = statusOf(folder);
      return `${status?.ino} ${status?.birthtimeMs}`;
    };
    let identity = identityNow();
    const poll = setInterval(() => {
      const before = identity;
      identity = identityNow();
      if (identity !== before) this.note(folder, true);
    }, POLL_MS);
    this.polls.push(poll);
  }

  /** Waits for changes, and returns all since the last call. */
  async changes(): Promise<Changes> {
    if (this.pending.size === 0) await new Promise<void>((resolve) => (this.wake = resolve));
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    const changes = this.pending;
    this.pending = new Map();
    return changes;
  }

  close(): void {
    for (const poll of this.polls) clearInterval(poll);
    for (const watcher of this.watches.values()) watcher?.close();
  }

  private note(path: string, cameOrWent: boolean): void {
    // A folder that is made again under its old name needs a new watch.
    if (cameOrWent && this.watches.has(path)) this.dropWatchesIn(path);
    this.pending.set(path, cameOrWent || (this.pending.get(path) ?? false));
    this.wake?.();
  }

  private dropWatchesIn(top: string): void {
    for (const [folder, watcher] of this.watches) {
      if (!isInside(top, folder)) continue;
      watcher?.close();
      this.watches.delete(folder);
    }
  }
}
