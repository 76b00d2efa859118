// Lets TypeScript import templates and theme files. The bundler and the test runner share it.
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { browserBundle } from "./browser-bundle.js";

/** Import paths that {@link assetModule} understands. assets.d.ts declares their types. */
export const ASSET = /\.hbs$|\?(text|script)$/;

/** The built-in templates use no helper of their own and no `@` variable, and indenting would change `pre`. */
const TEMPLATE_OPTIONS = { knownHelpersOnly: true, data: false, preventIndent: true };

/**
 * Handlebars guards each look-up against a template that reaches for a prototype, and tells each helper where it stands
 * for the sake of errors. That is half the time of a template, and the built-in ones need neither.
 */
class TrustingCompiler extends Handlebars.JavaScriptCompiler {
  nameLookup(parent, name) {
    return [parent, `[${JSON.stringify(name)}]`];
  }

  objectLiteral({ loc: _, ...fields }) {
    return super.objectLiteral(fields);
  }
}
TrustingCompiler.prototype.compiler = TrustingCompiler;
const compiler = Object.assign(Handlebars.create(), { JavaScriptCompiler: TrustingCompiler });

/** The JavaScript module that stands for `x.hbs`, `x?text` or `x.ts?script`. */
export function assetModule(request) {
  const [path, kind] = request.split("?");
  if (kind === "script") return `export default ${JSON.stringify(browserBundle(path))};`;
  const text = readFileSync(path, "utf8");
  return `export default ${kind === "text" ? JSON.stringify(text) : compiler.precompile(text, TEMPLATE_OPTIONS)};`;
}
