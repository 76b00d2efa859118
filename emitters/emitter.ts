// What every format has in common.
import type { Documentation } from "../model/documentation.js";
import type { ExternalNames } from "../model/names.js";

export interface OutputFile {
  /** Relative to the output folder, with `/` between folders. */
  path: string;
  content: string | Uint8Array;
  /** A theme file, which a user may edit in the output folder. */
  editable?: boolean;
}

export interface EmitOptions {
  /** Whether everything goes into exactly one file, as for `-o manual.html` and `-o -`. */
  singleFile?: boolean;
  /** Built-ins and other projects' names to link to. */
  externalNames?: ExternalNames;
}

/** Turns the model into named files in memory. They come one at a time, so that a large site need not be held whole. */
export type Emitter<Options extends EmitOptions = EmitOptions> = (
  documentation: Documentation,
  options: Options,
) => Iterable<OutputFile>;
