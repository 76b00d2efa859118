// The built-in templates. scripts/templates.js compiles them when nldoc is built, so Handlebars is not loaded.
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
import { escapeLikeHandlebars } from "./escape.js";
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

/** What the compiled templates call for `{{value}}`, `{{#each}}`, and the test of `{{#if}}` and `{{#with}}`. */
const HELPERS = {
  escape: (value: unknown): string => escapeLikeHandlebars(typeof value === "string" ? value : String(value ?? "")),
  each(items: unknown, render: (item: unknown) => string): string {
    let html = "";
    if (Array.isArray(items)) for (const item of items) html += render(item);
    return html;
  },
  isPresent: (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value)),
};

export function createRender(replacements: Templates = new Map()): Render {
  const partials = Object.fromEntries([
    ...TEMPLATE_NAMES.map((name) => [name, BUILT_IN[name](HELPERS)] as const),
    ...replacements,
  ]);
  return (name, view) => partials[name]!(view, { partials });
}
