// The lines typed at the prompt, kept from one session to the next.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const PRIVATE = { mode: 0o600 };

/** A file that cannot be read or written costs only the history, so that is no error. */
export class History {
  static readonly SIZE = 1000;
  private readonly path = process.env.NLISP_HISTORY ?? join(homedir(), ".nlisp_history");
  private latest: string | undefined = undefined;

  /** The latest first. */
  load(): string[] {
    try {
      const all = readFileSync(this.path, "utf8").split(/\r?\n/).filter(Boolean);
      const kept = all.slice(-History.SIZE);
      if (all.length > 2 * History.SIZE) writeFileSync(this.path, `${kept.join("\n")}\n`, PRIVATE);
      this.latest = kept.at(-1);
      return kept.reverse();
    } catch {
      return [];
    }
  }

  add(line: string | undefined): void {
    if (line === undefined || line === this.latest) return;
    this.latest = line;
    try {
      appendFileSync(this.path, `${line}\n`, PRIVATE);
    } catch {
      return;
    }
  }
}
