// A file on its way to the output.
import type { OutputFile } from "../../emitters/emitter.js";
import { digestOf } from "./manifest.js";

export interface PlannedFile extends Omit<OutputFile, "content"> {
  digest: string;
  /** Absent for a file that the output folder is known to hold already. */
  content?: Uint8Array;
}

/** Files that take a while to come, some at a time. */
export type FileStream = AsyncIterable<readonly PlannedFile[]>;

export function planned(file: OutputFile): PlannedFile {
  const content = typeof file.content === "string" ? Buffer.from(file.content) : file.content;
  return { ...file, content, digest: digestOf(content) };
}
