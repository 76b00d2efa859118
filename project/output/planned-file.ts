// A file on its way to the output.
import type { OutputFile } from "../../emitters/emitter.js";
import { digestOf } from "./manifest.js";

export interface PlannedFile extends Omit<OutputFile, "content"> {
  digest: string;
  /** Absent for a file that the output folder is known to hold already. */
  content?: Uint8Array;
}

export function planned(file: OutputFile): PlannedFile {
  const content = typeof file.content === "string" ? Buffer.from(file.content) : file.content;
  return { ...file, content, digest: digestOf(content) };
}

export function* plannedFiles(files: Iterable<OutputFile>): Generator<PlannedFile> {
  for (const file of files) yield planned(file);
}
