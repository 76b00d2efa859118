// A whole site in one file that needs no other.
import type { Documentation } from "../../model/documentation.js";
import { pageFile } from "../../model/urls.js";
import { FRONT_FILE, SingleFileAddresses } from "./addresses.js";
import { frontContent, pageContent } from "./content.js";
import { digestOf } from "./digest.js";
import { escapeHtml } from "./escape.js";
import { Indexes } from "./indexes.js";
import { type Content, Layout } from "./layout.js";
import { NameLinks } from "./name-links.js";
import type { HtmlOptions } from "./options.js";
import type { SiteContext } from "./page-writer.js";
import { searchScript } from "./search-data.js";
import { createRender } from "./templates.js";

export function singleFileHtml(documentation: Documentation, options: HtmlOptions): string {
  const { pages, collections, project } = documentation;
  const indexes = new Indexes(documentation);
  const generated = indexes.namesFile === undefined ? [FRONT_FILE] : [FRONT_FILE, indexes.namesFile];
  const addresses = new SingleFileAddresses(pages, generated, options.images ?? []);
  const site: SiteContext = {
    documentation,
    names: new NameLinks(documentation, addresses, options.externalNames),
    addresses,
    render: createRender(options.templates),
    sourcePages: new Map(),
  };
  const digests = pages.map((page) => digestOf(page, addresses));
  const parts = pages.filter((page) => pageFile(page) !== FRONT_FILE).map((page) => pageContent(site, page));
  // A lone page, such as the manual, needs no page to introduce it.
  const isAlone = pages.length === 1 && parts.length === 1 && collections.length + project.facts.length === 0;
  const front = isAlone
    ? { file: FRONT_FILE, html: "" }
    : frontContent(site, indexes.modules(site, digests, false)[0]!);
  const names = indexes.names(site, digests, false).map((part) => ({ file: part.file, html: part.html() }));
  const chapters: Pick<Content, "file" | "html" | "title" | "toc">[] = [front, ...parts, ...names];

  const html = chapters.map(
    ({ file, html }) => `<div class="part" id="${escapeHtml(addresses.id(file))}">${html}</div>\n`,
  );
  const toc = chapters.flatMap(({ file, title, toc = [] }) =>
    title === undefined ? [] : [{ title, href: addresses.linkTo(FRONT_FILE, file), isName: false, children: toc }],
  );
  return new Layout(site, options, indexes.namesFile).html(
    { file: FRONT_FILE, kind: "single", html: html.join(""), toc: isAlone ? parts[0]!.toc : toc },
    { script: searchScript(digests.map(({ search }) => search)) },
  );
}
