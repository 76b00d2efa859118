// What the main thread and its workers say to each other. The model goes as JSON, which is faster than a clone.
import type { Digest, Skeleton } from "../../emitters/html/index.js";
import type { Documentation } from "../../model/documentation.js";
import type { Options } from "../options/table.js";
import type { ModuleJob } from "../extraction/modules.js";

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
  /** In place of the extraction's page. */
  kept?: KeptPage;
}

export interface KeptPage {
  skeleton: Skeleton;
  digest: Digest;
}

/** Render the pages that were kept. The replies are `OutputFile`s. */
export interface RenderRequest {
  documentation: Omit<Documentation, "pages">;
  pages: { path: string; skeleton: Skeleton }[];
  options: Options;
  folder: string;
}

export type Request = ExtractRequest | RenderRequest;

/** The last reply to a request. */
export const DONE = null;
