// A whole site in one file that needs no other.
import type { Documentation } from "../../model/documentation.js";
import { pageFile } from "../../model/urls.js";
import { FRONT_FILE, SingleFileAddresses } from "./addresses.js";
import { frontContent, frontPage, pageContent } from "./content.js";
import { escapeHtml } from "./escape.js";
import { Indexes } from "./indexes.js";
import { type Content, Layout } from "./layout.js";
import { embeddedHtml } from "./lazy-files.js";
import { Lookups } from "./lookups.js";
import type { HtmlOptions, Templates } from "./options.js";
import { externalPreviews, singleFilePreviews } from "./previews.js";
import { searchData, searchScript } from "./search-data.js";
import { siteContext } from "./site-context.js";

/** What would be a file of the site. */
type Part = Omit<Content, "kind"> & { file: string };

export function singleFileHtml(documentation: Documentation, options: HtmlOptions): string {
  const { pages, collections, project } = documentation;
  const indexes = new Indexes(documentation, false);
  const generated = indexes.namesFile === undefined ? [FRONT_FILE] : [FRONT_FILE, indexes.namesFile];
  const addresses = new SingleFileAddresses(documentation, generated, options.images ?? []);
  const templates = options.templates && withInnerLinks(options.templates, addresses);
  const site = siteContext(documentation, { ...options, templates }, addresses);
  const search = { script: searchScript(pages.map((page) => searchData(site, page))) };
  const own = pages
    .filter((page) => pageFile(page) !== FRONT_FILE)
    .map((page): Part => ({ file: pageFile(page), ...pageContent(site, new Lookups(site, page)) }));
  // A lone page, such as the manual, needs no page to introduce it.
  const isAlone = pages.length === 1 && own.length === 1 && collections.length + project.facts.length === 0;
  const opening = frontPage(documentation);
  const front = isAlone ? { html: "" } : frontContent(site, new Lookups(site, opening), indexes.modules(site)[0]!);
  const rest = [...indexes.names(site), ...(site.playground ? [site.playground.part] : [])].map(
    ({ file, template, view }) => ({ file, html: site.render(template, view()) }),
  );
  const parts: Part[] = [{ file: FRONT_FILE, ...front }, ...own, ...rest];

  const html = parts.map(({ file, html, lang }) => {
    const language = lang && lang !== opening.lang ? ` lang="${escapeHtml(lang)}"` : "";
    return `<div class="part" id="${escapeHtml(addresses.id(file))}"${language}>${html}</div>\n`;
  });
  html.push(...[singleFilePreviews(pages, addresses), externalPreviews(options.externalPreviews)].map(embeddedHtml));
  html.push(...(site.playground?.lazyFiles() ?? []).map(embeddedHtml));
  const toc = parts.flatMap(({ file, title, toc = [] }) =>
    title === undefined ? [] : [{ title, href: addresses.linkTo(FRONT_FILE, file), isName: false, children: toc }],
  );
  const layout = new Layout(site, options, indexes.namesFile, search);
  const content = { lang: opening.lang, html: html.join(""), toc: isAlone ? own[0]!.toc : toc };
  return layout.html(layout.frame(FRONT_FILE), { kind: "single", ...content });
}

/** A user's template may name a page of the site outright, as in `{{root}}index.html`. */
function withInnerLinks(templates: Templates, addresses: SingleFileAddresses): Templates {
  const relinked = (html: string): string =>
    html.replace(/(<a\s(?:[^<>]*\s)?href=")([^"#:]+\.html(?:#[^"]*)?)"/g, (whole, start: string, url: string) => {
      const inner = addresses.link(FRONT_FILE, url);
      return inner.startsWith("#") ? `${start}${escapeHtml(inner)}"` : whole;
    });
  return new Map(
    [...templates].map(([name, template]) => [name, (view, options) => relinked(template(view, options))]),
  );
}
