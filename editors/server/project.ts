// What the server needs from the command that starts it, which knows how projects and files are found.
import type { Worker } from "node:worker_threads";
import type { LoadOptions } from "../../extractor/newlisp/index.js";
import type { Diagnostic } from "../../model/diagnostics.js";

export interface Project {
  root: string;
  /** From the absolute path of each source to the name of its page. */
  sources: ReadonlyMap<string, string>;
  /** The site's files that no source makes, which links may lead to. */
  otherPages: readonly string[];
  /** Absent if nothing is to be evaluated. The server has no way to leave the sandbox. */
  load?: Omit<LoadOptions, "trust">;
  markup?: string;
  /** Leaves out the diagnostics that the user has turned off. */
  select(diagnostics: readonly Diagnostic[]): Diagnostic[];
}

export interface Follower {
  /** Told at the start, and whenever files may have come or gone. */
  found(project: Project): Promise<void>;
  changed(paths: string[]): void;
  complain(message: string): void;
}

export interface Surroundings {
  /** Follows the project in `folder` until the signal says to stop. Resolves when it has first been found. */
  follow(folder: string, follower: Follower, signal: AbortSignal): Promise<void>;
  /** The project of a file that is in none. */
  looseProject(folder: string): Project;
  /** Undefined for what is missing, too large, or no text. */
  readText(path: string): string | undefined;
  /** A thread that runs `answerJobs`. */
  startWorker(): Worker;
}
