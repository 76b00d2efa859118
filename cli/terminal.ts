// What a command tells its user on standard error: diagnostics, progress and a summary.
import { resolve } from "node:path";
import { asOneLine, type Diagnostic, formatDiagnostic } from "../model/diagnostics.js";
import { shownPath } from "../project/paths.js";
import type { Progress } from "../project/progress.js";

/** A short build shows no progress at all. */
const FIRST_PROGRESS_MS = 400;
const PROGRESS_INTERVAL_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

/** In milliseconds. `performance` takes several to load. */
function now(): number {
  return process.uptime() * 1000;
}

/** The file of `found` counts from `root`. It is shown from the current folder, for editors. */
export function placedDiagnostic(found: Diagnostic, root: string): string {
  return formatDiagnostic({
    ...found,
    file: found.file.includes("://") ? found.file : shownPath(resolve(root, found.file)),
  });
}

export class Terminal {
  private readonly start = now();
  private nextProgress = this.start + FIRST_PROGRESS_MS;
  private showsProgress = false;

  readonly progress: Progress = (task, done, total) => {
    if (!process.stderr.isTTY || process.env.TERM === "dumb" || now() < this.nextProgress) return;
    this.nextProgress = now() + PROGRESS_INTERVAL_MS;
    this.showsProgress = true;
    process.stderr.write(`${CLEAR_LINE}${task} ${done}${total === undefined ? "" : ` of ${total}`}`);
  };

  showDiagnostics(diagnostics: readonly Diagnostic[], root: string): void {
    this.write(diagnostics.map((found) => `${placedDiagnostic(found, root)}\n`).join(""));
  }

  say(line: string): void {
    this.write(`${asOneLine(line)}\n`);
  }

  /** The time since the command began, as `0.25 s`. */
  elapsed(): string {
    return `${((now() - this.start) / 1000).toFixed(2)} s`;
  }

  /** Takes the line of progress away. */
  clear(): void {
    this.write("");
  }

  private write(text: string): void {
    if (this.showsProgress || text !== "") process.stderr.write(this.showsProgress ? CLEAR_LINE + text : text);
    this.showsProgress = false;
  }
}
