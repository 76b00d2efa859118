// A source file, highlighted, with an anchor on each line and links back to the documentation.
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { pageFile, sourcePageFile } from "../../model/urls.js";
import { forgeUrl } from "../source-links.js";
import { escapeHtml } from "./escape.js";
import { Highlighter } from "./highlight/index.js";
import type { Lookups } from "./lookups.js";
import type { SiteContext } from "./site-context.js";

export function sourceHtml(site: SiteContext, lookups: Lookups): string {
  const { page, file } = lookups;
  const forge = forgeUrl(site.documentation.project, page.file);
  return site.render("source", {
    file: page.file,
    links: [
      { title: "documentation", href: site.addresses.linkTo(file, pageFile(page)) },
      ...(forge === undefined ? [] : [{ title: "repository", href: forge }]),
    ],
    code: withLineAnchors(new Highlighter(lookups).source(page.source!), backLinksOf(site, page)),
  });
}

/** By the line of each definition. */
function backLinksOf({ addresses }: SiteContext, page: Page): Map<number, string> {
  const links = new Map<number, string>();
  for (const { entry } of entriesOfPage(page)) {
    if (entry.source.file !== page.file || entry.inheritedFrom || links.has(entry.source.line)) continue;
    const href = escapeHtml(addresses.linkTo(sourcePageFile(page), pageFile(page), entry.anchors[0]));
    links.set(
      entry.source.line,
      `<a class="back" href="${href}" title="Documentation of ${escapeHtml(entry.name)}"></a>`,
    );
  }
  return links;
}

/** The style sheet writes the numbers, so that they are neither copied nor found by the browser's search. */
function withLineAnchors(html: string, backLinks: Map<number, string>): string {
  let anchored = "";
  for (let line = 1, start = 0; start < html.length; line++) {
    const end = html.indexOf("\n", start) + 1 || html.length;
    anchored += `<i id="L${line}">${backLinks.get(line) ?? ""}</i>${html.slice(start, end)}`;
    start = end;
  }
  return anchored;
}
