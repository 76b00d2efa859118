// The table of output formats. Each is loaded on demand, so that a build pays only for its own.
import type { Root } from "hast";
import type { EmitOptions, Emitter } from "./emitter.js";

/** The options of all formats. Each format reads those that concern it. */
export interface FormatOptions extends EmitOptions {
  /** text, vim: the column at which prose wraps. */
  width?: number;
  /** text: whether a link shows its target, as `name <#anchor>`. On by default. */
  links?: boolean;
  /** sxml: writes `(a ((href "x")) …)` instead of `(a (@ (href "x")) …)`. */
  plainAttributes?: boolean;
  /** sxml: the parsed manual, which is written in place of a document made from the model. */
  sourceDocument?: Root;
}

const LOADERS = {
  json: async () => (await import("./json.js")).emitModel,
  index: async () => (await import("./json.js")).emitIndex,
} satisfies Record<string, () => Promise<Emitter<FormatOptions>>>;

export type Format = keyof typeof LOADERS;

export const FORMATS = Object.keys(LOADERS) as readonly Format[];

export function loadEmitter(format: Format): Promise<Emitter<FormatOptions>> {
  return LOADERS[format]();
}
