// The content of the files that show pages.
import type { Page } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { prose, text } from "../../model/prose.js";
import { pageFile } from "../../model/urls.js";
import { FRONT_FILE } from "./addresses.js";
import { summaryOfModule } from "./digest.js";
import { factViews } from "./entries.js";
import type { IndexPart } from "./indexes.js";
import type { Content } from "./layout.js";
import { pageHtml } from "./modules.js";
import { PageWriter, type SiteContext } from "./page-writer.js";

export function pageContent(site: SiteContext, page: Page): Content {
  const writer = new PageWriter(site, page);
  const html = pageHtml(writer);
  const { items } = writer.outline;
  const module = page.modules[0]!;
  return {
    file: writer.file,
    kind: page.kind,
    title: module.name,
    description: summaryOfModule(module),
    path: page.path,
    html,
    toc: items.length === 1 ? items[0]!.children : items,
  };
}

/** The README or else the project's title, then the project's facts, then the first part of the index of modules. */
export function frontContent(site: SiteContext, modules: IndexPart): Content {
  const { project, pages } = site.documentation;
  const description = project.description ? prose([text(project.description)]) : undefined;
  const page = pages.find((each) => pageFile(each) === FRONT_FILE) ?? {
    kind: "guide",
    path: "index",
    file: "",
    language: pages[0]?.language ?? "newlisp",
    modules: [createModule({ name: project.title, description })],
  };
  const content = pageContent(site, page);
  const facts = factViews(project.facts, { writer: new PageWriter(site, page), context: undefined });
  return { ...content, kind: "front", html: content.html + site.render("facts", { facts }) + modules.html() };
}
