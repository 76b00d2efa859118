// A source file, highlighted, with an anchor on each line and links back to the documentation.
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { entryUrl, pageFile, sourcePageFile, urlOf } from "../../model/urls.js";
import { escapeHtml } from "./escape.js";
import { Highlighter } from "./highlight/index.js";
import { nameLinker } from "./name-links.js";
import { forgeUrl, type SiteContext } from "./page-writer.js";

export function sourceHtml({ names, addresses, render, documentation }: SiteContext, page: Page): string {
  const file = sourcePageFile(page);
  const backLinks = new Map<number, string>();
  for (const { entry } of entriesOfPage(page)) {
    if (entry.source.file !== page.file || backLinks.has(entry.source.line)) continue;
    const href = escapeHtml(addresses.link(file, entryUrl(page, entry)));
    backLinks.set(
      entry.source.line,
      `<a class="back" href="${href}" title="Documentation of ${escapeHtml(entry.name)}"></a>`,
    );
  }
  const highlighter = new Highlighter(page.language, nameLinker(names, addresses, page, file));
  const lines = highlighter.html(page.source!.replace(/\n$/, "")).split("\n");
  // The style sheet writes the numbers, so that they are neither copied nor found by the browser's search.
  const numbered = lines.map((line, index) => `<i id="L${index + 1}"></i>${line}`);
  for (const [line, link] of backLinks) {
    if (line >= 1 && line <= lines.length) numbered[line - 1] = `<i id="L${line}">${link}</i>${lines[line - 1]}`;
  }
  const forge = forgeUrl(documentation, page.file);
  return render("source", {
    file: page.file,
    links: [
      { title: "documentation", href: addresses.link(file, urlOf(pageFile(page))) },
      ...(forge === undefined ? [] : [{ title: "repository", href: forge }]),
    ],
    code: numbered.join("\n"),
  });
}
