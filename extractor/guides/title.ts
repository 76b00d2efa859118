// The title of a site whose configuration states none.
import type { Page } from "../../model/documentation.js";

/** What a README calls its sections, and so not the project. */
const SECTION =
  /^(?:read ?me(?:\.\w+)?|about|intro(?:duction)?|overview|description|synopsis|summary|(?:table of )?contents|install(?:ation|ing)?|usage|features|requirements|licen[cs]e|getting started|quick ?start|examples?|documentation|name)\W?$/i;

export function namesProject(heading: string): boolean {
  return !SECTION.test(heading);
}

/**
 * The README's title, else the `@module` of a lone file, else the repository's name. Never the folder's name, which would
 * make the output depend on where the project lies.
 */
export function siteTitleOf(guides: Page[], pages: Page[], repositoryName: () => string | undefined): string {
  const heading = guides.find(({ path }) => path === "index")?.modules[0]!.name;
  if (heading !== undefined && namesProject(heading)) return heading;
  const [only] = pages.length === 1 ? pages : [];
  const name = only?.modules[0]!.name;
  if (name !== undefined && !only!.file.endsWith(name)) return name;
  return repositoryName() ?? name ?? "Documentation";
}

/** A README without a title takes the site's. */
export function withTitledFrontPage(guides: Page[], title: string): Page[] {
  return guides.map((page) => {
    const [module] = page.modules;
    return page.path === "index" && /^read ?me$/i.test(module!.name)
      ? { ...page, modules: [{ ...module!, name: title }] }
      : page;
  });
}
