// The chapters as XHTML. The site's links and pictures are turned into the book's, or into text if it lacks their target.
import type { Element, ElementContent } from "hast";
import { elementsOf, prose } from "../../model/prose.js";
import { targetOf, urlOf } from "../../model/urls.js";
import type { OutputFile } from "../emitter.js";
import { UniqueNames } from "../html/anchors.js";
import type { Asset } from "../html/options.js";
import { escapeXml, XML_DECLARATION } from "../xml.js";
import type { Chapter } from "./chapters.js";

const EMPTY_ELEMENTS = new Set(["br", "hr", "img"]);
/** The formats that every reader must show, by how their files begin. A file's extension may be wrong. */
const PICTURE_FORMATS: [extension: string, start: RegExp][] = [
  ["png", /^\x89PNG/],
  ["jpg", /^\xff\xd8\xff/],
  ["gif", /^GIF8/],
  ["svg", /^(\xef\xbb\xbf)?\s*<[^]*(?<=<)svg[\s>]/],
];

export interface DocumentHead {
  title: string;
  lang: string;
  styles: readonly string[];
}

export function xhtmlDocument({ title, lang, styles }: DocumentHead, body: string): string {
  const links = styles.map((path) => `<link rel="stylesheet" type="text/css" href="${escapeXml(urlOf(path))}"/>\n`);
  return `${XML_DECLARATION}<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${lang}" xml:lang="${lang}">
<head>
<title>${escapeXml(title)}</title>
${links.join("")}</head>
<body>
${body}
</body>
</html>
`;
}

export class ChapterWriter {
  /** Those that the chapters written so far show, by their path in the site. */
  readonly pictures = new Map<string, OutputFile>();
  private readonly files = new Map<Chapter, string>();
  private readonly ids = new Map<Element, string>();
  /** The book's URL of each file of the site, and of each `file#anchor`. */
  private readonly urls = new Map<string, string>();
  private readonly images: ReadonlyMap<string, Asset>;

  constructor(chapters: readonly Chapter[], images: readonly Asset[]) {
    this.images = new Map(images.map((image) => [image.path, image]));
    chapters.forEach((chapter, index) => this.nameParts(chapter, `chapter-${index + 1}.xhtml`));
  }

  fileOf(chapter: Chapter): string {
    return this.files.get(chapter)!;
  }

  urlOfHeading(chapter: Chapter, heading: Element): string {
    return `${this.fileOf(chapter)}#${this.ids.get(heading)}`;
  }

  body({ blocks, siteFile }: Chapter): string {
    return this.nodes(blocks, siteFile);
  }

  /** Readers disagree on how to decode a link to an anchor such as `atom?`, so ids get plain characters. */
  private nameParts(chapter: Chapter, file: string): void {
    const { siteFile, blocks, headings } = chapter;
    const unique = new UniqueNames();
    const listed = new Set(headings.map(({ element }) => element));
    this.files.set(chapter, file);
    if (!this.urls.has(siteFile)) this.urls.set(siteFile, file);
    for (const element of elementsOf(prose(blocks))) {
      const anchor = element.properties.id;
      if (anchor === undefined && !listed.has(element)) continue;
      const id = unique.claim(`id-${String(anchor ?? "heading").replace(/[^\w-]/g, "_")}`);
      this.ids.set(element, id);
      if (anchor !== undefined) this.urls.set(`${siteFile}#${anchor}`, `${file}#${id}`);
    }
  }

  private nodes(nodes: readonly ElementContent[], from: string): string {
    return nodes.map((node) => (node.type === "element" ? this.element(node, from) : escapeXml(node.value))).join("");
  }

  private element(node: Element, from: string): string {
    const { href, src, className, ...plain } = node.properties;
    const { tagName, children } = node;
    const id = this.ids.get(node);
    const attributes = { ...plain, id, class: Array.isArray(className) ? className.join(" ") : undefined };
    if (tagName === "img") {
      const picture = this.picture(String(src), from);
      return picture
        ? tag("img", { alt: "", ...attributes, src: picture }, "")
        : tag("span", { id }, escapeXml(String(plain.alt ?? "")));
    }
    const link = href === undefined ? undefined : this.link(String(href), from);
    return tag(tagName === "a" && !link ? "span" : tagName, { ...attributes, href: link }, this.nodes(children, from));
  }

  private link(href: string, from: string): string | undefined {
    const target = targetOf(from, href);
    return target ? (this.urls.get(`${target.file}#${target.anchor}`) ?? this.urls.get(target.file)) : strictUrl(href);
  }

  private picture(src: string, from: string): string | undefined {
    const image = this.images.get(targetOf(from, src)?.file ?? "");
    if (!image) return undefined;
    const { path, content } = image;
    const start = typeof content === "string" ? content : String.fromCharCode(...content.subarray(0, 4096));
    const extension = PICTURE_FORMATS.find(([, pattern]) => pattern.test(start))?.[0];
    if (extension && !this.pictures.has(path)) {
      this.pictures.set(path, { path: `pictures/${this.pictures.size + 1}.${extension}`, content });
    }
    return this.pictures.get(path)?.path;
  }
}

function tag(name: string, attributes: Record<string, unknown>, content: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key.toLowerCase()}="${escapeXml(String(value))}"`,
  );
  return `<${name}${written.join("")}${EMPTY_ELEMENTS.has(name) ? "/>" : `>${content}</${name}>`}`;
}

/** An absolute URL with only the characters that RFC 3986 allows, or undefined if it cannot be made one. */
function strictUrl(href: string): string | undefined {
  if (!URL.canParse(href)) return undefined;
  const { href: whole, protocol, hostname, pathname } = new URL(href);
  const isHost = hostname.split(".").every((label) => /^(?!-)[a-z\d-]+(?<!-)$/.test(label));
  if (protocol === "mailto:" ? pathname === "" : !isHost) return undefined;
  const [address, ...fragment] = whole.split("#");
  const encoded = (part: string): string =>
    part.replace(/[^\w\-.~!$&'()*+,;=:@/?%]|%(?![\da-f]{2})/gi, encodeURIComponent);
  return fragment.length === 0 ? encoded(address!) : `${encoded(address!)}#${encoded(fragment.join("#"))}`;
}
