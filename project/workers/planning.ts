// Whether a job is worth sharing out.
import { availableParallelism } from "node:os";
import type { Options } from "../options/table.js";

/** A thread must start and warm up, which pays only for about this many files. */
const FILES_PER_THREAD = 100;
/** Each has a heap of its own, and one thread writes what they all make. */
const MAX_THREADS = 4;
const MARKUPS_WITHOUT_PANDOC = [undefined, "newlispdoc", "plain", "markdown"];

/** How many workers should extract this many newLISP files. With none, the main thread does. */
export function crewSizeFor(files: number, { trust, markup }: Options): number {
  // Trusted code has effects, whose order matters; and pandoc takes all passages in one batch.
  if (trust || !MARKUPS_WITHOUT_PANDOC.includes(markup)) return 0;
  const size = Math.min(Math.floor(files / FILES_PER_THREAD), MAX_THREADS, availableParallelism());
  return size > 1 ? size : 0;
}
