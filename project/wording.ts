// Phrases that many messages share.
import { UsageError } from "../model/diagnostics.js";
import { nearestSpellings } from "../model/spelling.js";

export function count(amount: number, noun: string, plural: string = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** Suggests the candidate that `word` misspells, abbreviates or extends, if there is one. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const all = [...candidates];
  const lower = word.toLowerCase();
  const overlaps = (candidate: string): boolean =>
    candidate.toLowerCase().includes(lower) || lower.startsWith(candidate.toLowerCase());
  const nearest = nearestSpellings(word, all, 1)[0] ?? (word.length > 2 ? all.find(overlaps) : undefined);
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`;
}

const CAUSES = new Map([
  ["EACCES", "permission denied"],
  ["EADDRINUSE", "the port is in use"],
  ["EDQUOT", "the disk quota is used up"],
  ["EEXIST", "a file of that name is in the way"],
  ["EFBIG", "the file is larger than the system allows"],
  ["EISDIR", "it is a folder"],
  ["ELOOP", "its links form a loop"],
  ["ENAMETOOLONG", "the name is too long"],
  ["ENOENT", "no such file or folder"],
  ["ENOSPC", "the disk is full"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EPERM", "the system does not permit it"],
  ["EROFS", "the disk is read-only"],
]);

/** Why a call to the system failed, in plain words. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return CAUSES.get((error as NodeJS.ErrnoException).code ?? "") ?? error.message;
}

/** Runs `action`. Its failure becomes the usage error "cannot WHAT: CAUSE". */
export function attempt<Result>(what: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new UsageError(`cannot ${what}: ${causeOf(error)}`, { cause: error });
  }
}
