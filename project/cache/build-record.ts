// The outcome of a whole build, by which the next one can do without the model if nothing has changed.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { PlannedFile } from "../output/planned-file.js";
import type { Contents } from "../summary.js";

/** Output up to this size is kept whole. Of a larger one only the digests are, which tell whether it is still there. */
const MAX_KEPT_BYTES = 4 * 2 ** 20;

/** Its paths count from the project's root. */
export interface BuildRecord {
  /** Tells this record from any other. */
  id: string;
  contents: Contents;
  /** What must not be overwritten. */
  inputs: string[];
  /** Those of extraction. Writing gives its own again. */
  diagnostics: Diagnostic[];
  files: RecordedFile[];
}

interface RecordedFile extends Omit<PlannedFile, "content"> {
  text?: string;
  base64?: string;
}

/** Passes `files` on, and adds each to `recorded`. */
export function* recording(files: Iterable<PlannedFile>, recorded: RecordedFile[]): Generator<PlannedFile> {
  let bytes = 0;
  const small: PlannedFile[] = [];
  for (const file of files) {
    const { content, ...rest } = file;
    bytes += content?.length ?? 0;
    // A file that a user may have edited cannot be told by its digest.
    if (file.editable) recorded.push(withContent(file));
    else if (bytes <= MAX_KEPT_BYTES) small.push(file);
    else recorded.push(rest);
    yield file;
  }
  for (const file of small)
    recorded.push(withContent(bytes <= MAX_KEPT_BYTES ? file : { ...file, content: undefined }));
}

function withContent({ content, ...file }: PlannedFile): RecordedFile {
  return content instanceof Uint8Array
    ? { ...file, base64: Buffer.from(content).toString("base64") }
    : { ...file, text: content };
}

export function plannedFilesOf({ files }: BuildRecord): PlannedFile[] {
  return files.map(({ text, base64, ...file }) => ({
    ...file,
    content: base64 === undefined ? text : Buffer.from(base64, "base64"),
  }));
}
