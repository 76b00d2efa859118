// The table of output formats. Each is loaded on demand, so that a build pays only for its own.
import type { DocsetOptions } from "./docset/index.js";
import type { Emitter } from "./emitter.js";
import type { BookOptions } from "./flow/book.js";
import type { HtmlOptions } from "./html/options.js";
import type { SxmlOptions } from "./lisp/sxml.js";
import type { TextOptions } from "./text/index.js";
import type { VimOptions } from "./vim/index.js";

/** The options of all formats. Each format reads those that concern it. */
export type FormatOptions = Partial<HtmlOptions> & BookOptions & DocsetOptions & TextOptions & SxmlOptions & VimOptions;

const LOADERS = {
  html: async (): Promise<Emitter<FormatOptions>> => {
    const { emitHtml } = await import("./html/index.js");
    return (documentation, options) =>
      emitHtml(documentation, { ...options, sourcePages: options.sourcePages ?? true });
  },
  text: async () => (await import("./text/index.js")).emitText,
  markdown: async () => (await import("./markdown/index.js")).emitMarkdown,
  sxml: async () => (await import("./lisp/sxml.js")).emitSxml,
  json: async () => (await import("./json.js")).emitModel,
  index: async () => (await import("./json.js")).emitIndex,
  sexp: async () => (await import("./lisp/sexp.js")).emitSexp,
  man: async () => (await import("./man/index.js")).emitMan,
  vim: async () => (await import("./vim/index.js")).emitVim,
  quickref: async () => (await import("./quickref.js")).emitQuickref,
  docset: async () => (await import("./docset/index.js")).loadDocsetEmitter(),
  epub: async () => (await import("./epub/index.js")).emitEpub,
} satisfies Record<string, () => Promise<Emitter<FormatOptions>>>;

export type Format = keyof typeof LOADERS;

export const FORMATS = Object.keys(LOADERS) as readonly Format[];

export function loadEmitter(format: Format): Promise<Emitter<FormatOptions>> {
  return LOADERS[format]();
}
