// Prose as HTML. Only the elements and attributes named here come out, whatever a model holds.
import type { Element, RootContent } from "hast";
import type { Entry } from "../../model/documentation.js";
import { elementsOf, readCodeBlock, textOf } from "../../model/prose.js";
import { isAbsoluteUrl, isSafeUrl, targetOf } from "../../model/urls.js";
import { fileName } from "../page-lists.js";
import { headingDepth } from "./anchors.js";
import { escapeHtml } from "./escape.js";
import { DETAIL_RANK, PROSE_RANK } from "./outline.js";
import type { PageWriter } from "./page-writer.js";

/** Where prose stands. */
export interface ProseContext {
  writer: PageWriter;
  context: string | undefined;
  /** The entries that it describes. */
  subjects?: Entry[];
  inLink?: boolean;
}

type Handler = (element: Element, place: ProseContext, siblings: readonly RootContent[], index: number) => string;

export function proseHtml(nodes: readonly RootContent[], place: ProseContext): string {
  let html = "";
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (node.type === "text") html += escapeHtml(node.value);
    else if (node.type === "element") html += (HANDLERS.get(node.tagName) ?? contentOnly)(node, place, nodes, index);
  }
  return html;
}

/** Prose for a line of its own, such as a parameter's text, where a lone paragraph needs no element. */
export function inlineHtml(nodes: readonly RootContent[], place: ProseContext): string {
  const first = nodes[0];
  const isLoneParagraph = nodes.length === 1 && first?.type === "element" && first.tagName === "p";
  return isLoneParagraph ? contentOnly(first, place) : proseHtml(nodes, place);
}

const KEPT_TAGS = `abbr b caption cite dd del details dfn div dl dt em figcaption figure i ins kbd li mark ol p
  q rp rt ruby s samp small span strong sub summary sup tbody td tfoot thead tr u ul var`.split(/\s+/);
const KEPT_PROPERTIES = new Set(["align", "colSpan", "rowSpan", "start", "title", "lang", "width", "height"]);

const HANDLERS = new Map<string, Handler>([
  ...KEPT_TAGS.map((tag): [string, Handler] => [tag, (element, place) => tagged(tag, element, place)]),
  ...["h1", "h2", "h3", "h4", "h5", "h6"].map((tag): [string, Handler] => [tag, heading]),
  ["a", link],
  ["blockquote", quote],
  ["br", () => "<br>"],
  ["center", (element, place) => tagged("div", element, place, ' class="center"')],
  ["code", inlineCode],
  ["hr", (element, place) => `<hr${idOf(element, place)}>`],
  ["img", image],
  ["input", ({ properties }) => (properties.checked ? "☑" : "☐")],
  ["pre", codeBlock],
  ["script", () => ""],
  ["style", () => ""],
  ["table", (element, place) => `<div class="table" tabindex="0">${tagged("table", element, place)}</div>`],
  ["th", (element, place) => tagged(textOf(element).trim() === "" ? "td" : "th", element, place)],
  ["tt", inlineCode],
]);

function tagged(tag: string, element: Element, place: ProseContext, attributes: string = ""): string {
  return `<${tag}${attributes}${attributesOf(element, place)}>${proseHtml(element.children, place)}</${tag}>`;
}

function contentOnly(element: Element, place: ProseContext): string {
  const id = idOf(element, place);
  return (id && `<span${id}></span>`) + proseHtml(element.children, place);
}

function attributesOf(element: Element, place: ProseContext): string {
  let html = idOf(element, place);
  for (const name in element.properties) {
    const value = element.properties[name];
    if (value && KEPT_PROPERTIES.has(name)) html += ` ${name.toLowerCase()}="${escapeHtml(String(value))}"`;
  }
  return html;
}

function idOf({ properties }: Element, { writer }: ProseContext, anchor: unknown = properties.id): string {
  const id = typeof anchor === "string" ? writer.claimIds([anchor])[0] : undefined;
  return id === undefined ? "" : ` id="${escapeHtml(id)}"`;
}

function heading(element: Element, place: ProseContext): string {
  const { writer } = place;
  const depth = headingDepth(element);
  if (depth === undefined) return contentOnly(element, place);
  const anchor = writer.anchors.headings.get(element);
  const title = textOf(element).trim();
  const item = anchor === undefined ? undefined : { title, href: writer.hrefOf(anchor), isName: false };
  const level = writer.outline.add((place.subjects ? DETAIL_RANK : PROSE_RANK) + depth, item);
  return `<h${level}${idOf(element, place, anchor)}>${proseHtml(element.children, place)}</h${level}>`;
}

function quote(element: Element, place: ProseContext): string {
  const kind = element.properties.dataCallout;
  return tagged("blockquote", element, place, kind ? ` data-callout="${escapeHtml(String(kind))}"` : "");
}

function link(element: Element, place: ProseContext): string {
  const { href } = element.properties;
  const { file, site } = place.writer;
  if (typeof href !== "string" || place.inLink || !leadsSomewhere(href, place) || isBlank(element)) {
    return contentOnly(element, place);
  }
  const target = site.addresses.proseLink(file, href);
  if (target === undefined) return contentOnly(element, place);
  // Browsers do not open a file that is embedded in a link, but they save it.
  const download = target.startsWith("data:") ? ` download="${escapeHtml(fileName(href))}"` : "";
  return tagged("a", element, { ...place, inLink: true }, ` href="${escapeHtml(target)}"${download}`);
}

function leadsSomewhere(href: string, { writer }: ProseContext): boolean {
  if (!href.startsWith("#")) return isSafeUrl(href);
  const anchor = targetOf(writer.file, href)?.anchor ?? "";
  return anchor === "" || anchor === "top" || writer.anchors.all.has(anchor);
}

function isBlank(element: Element): boolean {
  return textOf(element).trim() === "" && !elementsOf(element).some(({ tagName }) => tagName === "img");
}

function image(element: Element, place: ProseContext): string {
  const { file, site } = place.writer;
  const src = String(element.properties.src ?? "");
  const alt = escapeHtml(String(element.properties.alt ?? "") || (place.inLink ? "image" : ""));
  if (src === "" || !isSafeUrl(src)) return alt;
  // A page fetches nothing from another site, so an image that lives there becomes a link to it.
  if (isAbsoluteUrl(src.replace(/[\x00-\x20]/g, "").replaceAll("\\", "/"))) {
    return place.inLink ? alt : `<a href="${escapeHtml(src)}">${alt || "image"}</a>`;
  }
  return `<img src="${escapeHtml(site.addresses.image(file, src))}" alt="${alt}"${attributesOf(element, place)}>`;
}

/** A name, or a call that starts with one. */
const NAME_OR_CALL = /^(?:([^\s()]+)$|\(([^\s()]+))/;

function inlineCode(element: Element, place: ProseContext, siblings: readonly RootContent[], index: number): string {
  const code = textOf(element);
  const { 1: name, 2: called } = (!place.inLink && element.children.length === 1 && NAME_OR_CALL.exec(code)) || [];
  const written = element.children[0]?.type === "text" ? (name ?? called) : undefined;
  const { writer, context, subjects } = place;
  const phrase = called === undefined ? { siblings, index } : undefined;
  const href = written && writer.lookups.linkName(written, { context, subjects, phrase })?.href;
  if (!href) return tagged("code", element, place);
  const start = `<a href="${escapeHtml(href)}">`;
  if (called === undefined) return `${start}${tagged("code", element, place)}</a>`;
  return `<code${idOf(element, place)}>(${start}${escapeHtml(called)}</a>${escapeHtml(code.slice(called.length + 1))}</code>`;
}

function codeBlock(element: Element, place: ProseContext): string {
  const { code, example, language } = readCodeBlock(element);
  const shown = code.replace(/^\n+/, "").trimEnd();
  const html = place.inLink ? escapeHtml(shown) : place.writer.highlighter.html(shown, place.context, language);
  const label = example && place.writer.page.kind === "module" ? '<div class="label">Example</div>' : "";
  const run = place.inLink ? "" : (place.writer.site.playground?.attributeOf(element, place.writer.lookups) ?? "");
  return `${label}<div class="code"${idOf(element, place)}${run}><pre tabindex="0"><code>${html}</code></pre></div>`;
}
