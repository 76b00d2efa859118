// The built-in templates. They are precompiled when nldoc is built, so only the runtime of Handlebars is loaded.
import Handlebars from "handlebars/runtime";
import calls from "../../templates/calls.hbs";
import entry from "../../templates/entry.hbs";
import facts from "../../templates/facts.hbs";
import footer from "../../templates/footer.hbs";
import header from "../../templates/header.hbs";
import inherited from "../../templates/inherited.hbs";
import layout from "../../templates/layout.hbs";
import module from "../../templates/module.hbs";
import modules from "../../templates/modules.hbs";
import names from "../../templates/names.hbs";
import notFound from "../../templates/not-found.hbs";
import pager from "../../templates/pager.hbs";
import playground from "../../templates/playground.hbs";
import sidebar from "../../templates/sidebar.hbs";
import source from "../../templates/source.hbs";
import toc from "../../templates/toc.hbs";
import undocumented from "../../templates/undocumented.hbs";
import type { Templates } from "./options.js";

const BUILT_IN = {
  calls,
  entry,
  facts,
  footer,
  header,
  inherited,
  layout,
  module,
  modules,
  names,
  "not-found": notFound,
  pager,
  playground,
  sidebar,
  source,
  toc,
  undocumented,
};

export type TemplateName = keyof typeof BUILT_IN;
export const TEMPLATE_NAMES = Object.keys(BUILT_IN) as TemplateName[];

export type Render = (name: TemplateName, view: object) => string;

type Template = (view: object, options?: { helpers?: object; partials?: object }) => string;

/**
 * Handlebars wraps all helpers anew whenever it runs a template, but not when it runs a partial. So the built-in
 * templates are run as partials. A user's template is set up in full, unless another of the user's includes it.
 */
export function createRender(replacements: Templates = new Map()): Render {
  const { helpers } = Handlebars;
  const partials: Record<string, Template> = Object.fromEntries(
    TEMPLATE_NAMES.map((name) => [name, Handlebars.template(BUILT_IN[name]) as Template]),
  );
  for (const [name, template] of replacements) {
    partials[name] = (view, options) => template(view, options?.helpers === helpers ? { partials } : options);
  }
  const asPartial = { partial: true, partials, helpers, hooks: {} };
  return (name, view) => partials[name]!(view, asPartial);
}
