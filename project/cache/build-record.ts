// The outcome of a whole build, by which the next one can do without the model if nothing has changed.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { PlannedFile } from "../output/planned-file.js";
import type { CacheStore } from "./store.js";

/** Output up to this size is kept whole. Of a larger one only the digests are, which tell whether it is still there. */
const MAX_KEPT_BYTES = 4 * 2 ** 20;

/** Its paths count from the project's root. */
export interface BuildRecord {
  /** Tells this record from any other. */
  id: string;
  /** What the model holds, in words. */
  contents: string;
  /** What must not be overwritten. */
  inputs: string[];
  /** Those of extraction. Writing gives its own again. */
  diagnostics: Diagnostic[];
  /** Those with a `size` are kept whole, one after the other in an entry of their own. */
  files: (Omit<PlannedFile, "content"> & { size?: number })[];
}

/** Passes `files` on, and adds them to `record`. */
export function* recording(
  files: Iterable<PlannedFile>,
  record: BuildRecord,
  store?: CacheStore,
): Generator<PlannedFile> {
  let bytes = 0;
  // A file that a user may have edited cannot be told by its digest.
  const kept = (file: PlannedFile): PlannedFile =>
    file.editable || !file.content || bytes <= MAX_KEPT_BYTES ? file : { path: file.path, digest: file.digest };
  const seen: PlannedFile[] = [];
  for (const file of files) {
    bytes += file.content?.length ?? 0;
    seen.push(kept(file));
    yield file;
  }
  const all = seen.map(kept);
  record.files = all.map(({ path, digest, editable, content }) => ({ path, digest, editable, size: content?.length }));
  store?.setBytes(
    `output ${record.id}`,
    all.flatMap(({ content }) => content ?? []),
  );
}

export function plannedFilesOf({ id, files }: BuildRecord, store?: CacheStore): PlannedFile[] {
  const kept = store?.getBytes(`output ${id}`)?.head;
  let end = 0;
  return files.map(({ size, ...file }) => ({
    ...file,
    content: size === undefined ? undefined : kept?.subarray(end, (end += size)),
  }));
}
