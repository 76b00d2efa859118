// The built-in templates. They are precompiled when nldoc is built, so only the runtime of Handlebars is loaded.
import Handlebars from "handlebars/runtime";
import entry from "../../templates/entry.hbs";
import facts from "../../templates/facts.hbs";
import footer from "../../templates/footer.hbs";
import header from "../../templates/header.hbs";
import layout from "../../templates/layout.hbs";
import module from "../../templates/module.hbs";
import modules from "../../templates/modules.hbs";
import names from "../../templates/names.hbs";
import pager from "../../templates/pager.hbs";
import sidebar from "../../templates/sidebar.hbs";
import source from "../../templates/source.hbs";
import toc from "../../templates/toc.hbs";
import undocumented from "../../templates/undocumented.hbs";
import type { Templates } from "./options.js";

const BUILT_IN = {
  entry,
  facts,
  footer,
  header,
  layout,
  module,
  modules,
  names,
  pager,
  sidebar,
  source,
  toc,
  undocumented,
};

export type TemplateName = keyof typeof BUILT_IN;
export const TEMPLATE_NAMES = Object.keys(BUILT_IN) as TemplateName[];

export type Render = (name: TemplateName, view: object) => string;

export function createRender(replacements: Templates = new Map()): Render {
  const partials = Object.fromEntries([
    ...TEMPLATE_NAMES.map((name) => [name, Handlebars.template(BUILT_IN[name])] as const),
    ...replacements,
  ]);
  return (name, view) => partials[name]!(view, { partials });
}
