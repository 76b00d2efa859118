// Lets TypeScript import templates and theme files. The bundler and the test runner share it.
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { browserBundle } from "./browser-bundle.js";

/** Import paths that {@link assetModule} understands. assets.d.ts declares their types. */
export const ASSET = /\.hbs$|\?(text|script)$/;

/** The built-in templates use no helper of their own and no `@` variable, and indenting would change `pre`. */
const TEMPLATE_OPTIONS = { knownHelpersOnly: true, data: false, preventIndent: true };

/** The JavaScript module that stands for `x.hbs`, `x?text` or `x.ts?script`. */
export function assetModule(request) {
  const [path, kind] = request.split("?");
  if (kind === "script") return `export default ${JSON.stringify(browserBundle(path))};`;
  const text = readFileSync(path, "utf8");
  return `export default ${kind === "text" ? JSON.stringify(text) : Handlebars.precompile(text, TEMPLATE_OPTIONS)};`;
}
