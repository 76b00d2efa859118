// Replaces a file in one step, so that it is never seen half-written.
import { renameSync, rmSync, writeFileSync } from "node:fs";

/** Writes `draft`, which must not exist, and gives it the name `path`. A link at `path` is replaced, not followed. */
export function writeAtomically(path: string, content: string | Uint8Array, draft: string): void {
  try {
    writeFileSync(draft, content, { flag: "wx" });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}
