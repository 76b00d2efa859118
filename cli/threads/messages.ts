// What the main thread and its workers say to each other. The model goes as JSON, which is faster than a clone.
import type { Digest } from "../../emitters/html/index.js";
import type { Options } from "../options/table.js";
import type { ModuleJob } from "../project/modules.js";

/** Extract each source whose index `counter` hands out. The replies are `Extracted`. */
export interface ExtractRequest {
  job: ModuleJob;
  counter: Int32Array;
  /** Keep the pages, to render them later, and send only their skeletons and digests. */
  keepsPages: boolean;
}

export interface Extracted {
  index: number;
  extraction: string;
  digest?: Digest;
}

/** Render the pages that were kept. The replies are `OutputFile`s. */
export interface RenderRequest {
  /** With a skeleton for every page. */
  documentation: string;
  options: Options;
  folder: string;
}

export type Request = ExtractRequest | RenderRequest;

/** The last reply to a request. */
export const DONE = null;
