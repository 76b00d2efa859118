// The content of the files that show pages.
import type { Documentation, Page } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { prose, text } from "../../model/prose.js";
import { pageFile } from "../../model/urls.js";
import { FRONT_FILE } from "./addresses.js";
import { factViews } from "./entries.js";
import { summaryOfModule } from "./index-rows.js";
import type { IndexPart } from "./indexes.js";
import type { Content } from "./layout.js";
import type { Lookups } from "./lookups.js";
import { pageHtml } from "./modules.js";
import { PageWriter } from "./page-writer.js";
import type { SiteContext } from "./site-context.js";

export function pageContent(site: SiteContext, lookups: Lookups): Content {
  const { page } = lookups;
  const writer = new PageWriter(site, lookups);
  const html = pageHtml(writer);
  const { items } = writer.outline;
  const module = page.modules[0]!;
  return {
    kind: page.kind,
    title: module.name,
    description: summaryOfModule(module),
    lang: page.lang,
    html,
    toc: items.length === 1 ? items[0]!.children : items,
  };
}

/** The README, or else a page that has only the project's title. */
export function frontPage({ project, pages }: Documentation): Page {
  const description = project.description ? prose([text(project.description)]) : undefined;
  return (
    pages.find((page) => pageFile(page) === FRONT_FILE) ?? {
      kind: "guide",
      path: "index",
      file: "",
      language: pages[0]?.language ?? "newlisp",
      lang: pages.every(({ lang }) => lang === pages[0]!.lang) ? pages[0]?.lang : undefined,
      modules: [createModule({ name: project.title, description })],
    }
  );
}

/** The front page, then the project's facts, then the first part of the index of modules. */
export function frontContent(site: SiteContext, lookups: Lookups, modules: IndexPart): Content {
  const content = pageContent(site, lookups);
  const place = { writer: new PageWriter(site, lookups), context: undefined };
  const facts = site.render("facts", { facts: factViews(site.documentation.project.facts, place) });
  return { ...content, kind: "front", html: content.html + facts + site.render(modules.template, modules.view()) };
}
