// The files that tell a reader what a book holds: the package document, and the table of contents.
import type { Project } from "../../model/documentation.js";
import { mediaTypeOf } from "../../model/media-types.js";
import { oneLine } from "../../model/prose.js";
import { urlOf } from "../../model/urls.js";
import { slugOf } from "../html/anchors.js";
import { limitDepth, PageOutline, type TocItem } from "../html/outline.js";
import { escapeXml, XML_DECLARATION } from "../xml.js";

export const BOOK_FOLDER = "EPUB";
export const PACKAGE_FILE = "package.opf";
export const CONTENTS_FILE = "contents.xhtml";
/** The format demands a date. The true one would make each build differ. */
export const FIXED_YEAR = 2000;

export const CONTAINER = `${XML_DECLARATION}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles>
<rootfile full-path="${BOOK_FOLDER}/${PACKAGE_FILE}" media-type="application/oebps-package+xml"/>
</rootfiles>
</container>
`;

/** `paths` are those of all other files. The XHTML among them is read in their order. */
export function packageDocument(
  { title, version, description, facts }: Project,
  lang: string,
  paths: string[],
): string {
  const authors = facts.filter(({ label }) => /^authors?$/i.test(label)).map(({ value }) => oneLine(value));
  const fullTitle = version === undefined ? title : `${title} ${version}`;
  const metadata = [
    ["title", fullTitle],
    ["language", lang],
    ["description", description],
    ...authors.map((name) => ["creator", name]),
  ];
  const items = paths.map((path, index) => {
    const role = path === CONTENTS_FILE ? ' properties="nav"' : "";
    return `<item id="item-${index + 1}" href="${escapeXml(urlOf(path))}" media-type="${mediaTypeOf(path)}"${role}/>\n`;
  });
  const order = paths.map((path, index) => (path.endsWith(".xhtml") ? `<itemref idref="item-${index + 1}"/>\n` : ""));
  return `${XML_DECLARATION}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="identifier">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="identifier">nldoc:${escapeXml(slugOf(fullTitle))}</dc:identifier>
${metadata.map(([name, value]) => (value?.trim() ? `<dc:${name}>${escapeXml(value)}</dc:${name}>\n` : "")).join("")}<meta property="dcterms:modified">${FIXED_YEAR}-01-01T00:00:00Z</meta>
</metadata>
<manifest>
${items.join("")}</manifest>
<spine>
${order.join("")}</spine>
</package>
`;
}

export function contentsBody(headings: { title: string; level: number; href: string }[], maxDepth: number): string {
  const outline = new PageOutline();
  for (const { title, level, href } of headings) outline.add(level, { title, href, isName: false });
  return `<nav epub:type="toc">\n<h1>Contents</h1>\n${listOf(limitDepth(outline.items, maxDepth))}\n</nav>`;
}

function listOf(items: TocItem[]): string {
  const rows = items.map(
    ({ title, href, children }) => `<li><a href="${href}">${escapeXml(title)}</a>${listOf(children)}</li>\n`,
  );
  return items.length === 0 ? "" : `<ol>\n${rows.join("")}</ol>`;
}
