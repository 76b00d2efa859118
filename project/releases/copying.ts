// Copies the files of a commit into a temporary folder, where the usual stages can read them. The checkout is not touched.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { UsageError } from "../../model/diagnostics.js";
import { isOutputPath } from "../output/manifest.js";
import { isInside, realPath } from "../paths.js";
import { MAX_FILE_BYTES } from "../reading.js";
import { attempt } from "../wording.js";
import type { Repository, TreeFile } from "./git.js";

const MAX_FILES = 200_000;
const MAX_GIGABYTES = 2;
/** About this much is held in memory at a time. */
const BATCH_BYTES = 32 * 1024 * 1024;

/** Runs `action` with an empty folder, which is removed afterwards. */
export async function withTemporaryFolder<Result>(action: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = realPath(attempt("make a temporary folder", () => mkdtempSync(join(tmpdir(), "nldoc-"))));
  try {
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes the files at or below `paths` into `folder`, which stands for the top of the checkout. */
export function copyCommit(repository: Repository, commit: string, paths: readonly string[], folder: string): void {
  // A tree that was made by hand can hold names such as `..`. A file that is too large would not be read.
  const files = repository
    .filesOf(commit, paths)
    .filter(({ path, size }) => isOutputPath(path) && size <= MAX_FILE_BYTES);
  if (files.length > MAX_FILES || files.reduce((sum, { size }) => sum + size, 0) > MAX_GIGABYTES * 1024 ** 3) {
    throw new UsageError(`it is beyond the limits of ${MAX_FILES} files and ${MAX_GIGABYTES} GB`);
  }
  // The ignore rules count up to the folder that has this.
  mkdirSync(join(folder, ".git"), { recursive: true });
  // All folders come first, so that none is a link through which a file could be written elsewhere.
  for (const parent of new Set(files.map(({ path }) => dirname(path)))) {
    attempt(`copy ${parent}`, () => mkdirSync(join(folder, parent), { recursive: true }));
  }
  for (const batch of batchesOf(files)) {
    repository.contentsOf(batch).forEach((content, index) => write(batch[index]!, content, folder));
  }
  const strays = files.filter(({ path, isLink }) => isLink && !isInside(folder, realPath(join(folder, path))));
  for (const { path } of strays) rmSync(join(folder, path), { force: true });
}

function write({ path, isLink }: TreeFile, content: Buffer, folder: string): void {
  const target = join(folder, path);
  attempt(`copy ${path}`, () => {
    try {
      if (isLink) symlinkSync(content.toString(), target);
      else writeFileSync(target, content, { flag: "wx" });
    } catch (error) {
      // Some file systems have no links, and some take two names that differ in case for one.
      if (!isLink && (error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  });
}

function batchesOf(files: readonly TreeFile[]): TreeFile[][] {
  const batches: TreeFile[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if (bytes > BATCH_BYTES) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)!.push(file);
    bytes += file.size;
  }
  return batches;
}
