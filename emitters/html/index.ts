// The HTML site. docs/themes.md describes its files and templates.
import type { Emitter } from "../emitter.js";
import { FRONT_FILE } from "./addresses.js";
import type { HtmlOptions } from "./options.js";
import { singleFileHtml } from "./single-file.js";
import { HtmlSite } from "./site.js";

export { type HtmlOptions, HtmlSite };

export const emitHtml: Emitter<HtmlOptions> = function* (documentation, options) {
  if (options.singleFile) yield { path: FRONT_FILE, content: singleFileHtml(documentation, options) };
  else yield* new HtmlSite(documentation, options).files(options.cache);
};
