// What all files of a site share.
import type { Documentation, Page } from "../../model/documentation.js";
import { Names } from "../../model/names.js";
import { hasSourcePage } from "../../model/urls.js";
import { ModuleLabels } from "../page-lists.js";
import type { Addresses } from "./addresses.js";
import type { HtmlOptions } from "./options.js";
import { Playground } from "./playground.js";
import { createRender, type Render } from "./templates.js";

/** The content of a page reads of other pages only through its `Lookups`, or the render cache would miss a change. */
export interface SiteContext {
  /** Its pages may be abridged. */
  documentation: Documentation;
  whole(page: Page): Page;
  names: Names;
  labels: ModuleLabels;
  addresses: Addresses;
  render: Render;
  /** The pages that have a source page, by their input file. */
  sourcePages: ReadonlyMap<string, Page>;
  playground: Playground | undefined;
}

export function siteContext(documentation: Documentation, options: HtmlOptions, addresses: Addresses): SiteContext {
  const { pages } = documentation;
  const withSource = options.sourcePages && !options.singleFile ? pages.filter(hasSourcePage) : [];
  const names = new Names(documentation, options.externalNames);
  const sourcePages = new Map(withSource.map((page) => [page.file, page]));
  const whole = (page: Page): Page => options.lazyPages?.get(page)?.whole() ?? page;
  return {
    documentation,
    whole,
    names,
    labels: new ModuleLabels(pages),
    addresses,
    render: createRender(options.templates),
    sourcePages,
    playground: Playground.of(documentation, options, { names, sourcePages, whole }),
  };
}
