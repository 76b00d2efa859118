// The content of the files that show pages.
import type { Documentation, Page } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { prose, text } from "../../model/prose.js";
import { pageFile } from "../../model/urls.js";
import { FRONT_FILE } from "./addresses.js";
import { factViews } from "./entries.js";
import { escapeHtml } from "./escape.js";
import { summaryOfModule } from "./index-rows.js";
import type { IndexPart } from "./indexes.js";
import type { Content } from "./layout.js";
import type { Lookups } from "./lookups.js";
import { pageHtml } from "./modules.js";
import { PageWriter } from "./page-writer.js";
import type { SiteContext } from "./site-context.js";

const INDEX_ANCHOR = "module-index";

export function pageContent(site: SiteContext, lookups: Lookups): Content {
  const { page } = lookups;
  const writer = new PageWriter(site, lookups);
  const html = pageHtml(writer);
  const { items } = writer.outline;
  const module = page.modules[0]!;
  return {
    kind: page.kind,
    title: module.name,
    description: summaryOfModule(module, page),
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
  const writer = new PageWriter(site, lookups);
  const place = { writer, context: undefined };
  const facts = site.render("facts", { facts: factViews(site.documentation.project.facts, place) });
  let index = site.render(modules.template, modules.view());
  // Below a long README, nothing else tells that the index is there.
  if (content.toc?.length && index.trim() !== "" && !writer.anchors.all.has(INDEX_ANCHOR)) {
    index = `<span id="${escapeHtml(writer.claimIds([INDEX_ANCHOR])[0]!)}"></span>${index}`;
    content.toc.push({ title: "Module index", href: writer.hrefOf(INDEX_ANCHOR), isName: false, children: [] });
  }
  return { ...content, kind: "front", html: content.html + facts + index };
}
