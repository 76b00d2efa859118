// Turns twenty years of hand-written markup into clean items. Every element of the result is made here, from the
// tables below, and none is copied from the source: that is what sanitizes the prose.
import type { Element, ElementContent, Parents, Properties, RootContent } from "hast";
import { codeBlock, element, elementsOf, textOf } from "../model/prose.js";
import { isSafeUrl } from "../model/urls.js";
import { type Item, elementsFrom } from "./items.js";
import { type Links, anchorsOf } from "./links.js";
import { codeOf, findElement, hasClass, lineOf } from "./markup.js";
import { ParagraphWriter, type InlineStyle } from "./paragraphs.js";
import { syntaxLinesOf } from "./syntax-lines.js";

/** What surrounds a node. */
interface Context {
  links: Links;
  /** The anchors met so far. Only the first of a name counts. */
  placed: Set<string>;
  items: Item[];
  writer: ParagraphWriter;
  styles: InlineStyle[];
  centered: boolean;
}

type Handler = (node: Element, context: Context) => void;

function rows(tags: string, handler: Handler): [string, Handler][] {
  return tags.split(" ").map((tag) => [tag, handler]);
}

/** Any other element stands for its content. */
const HANDLERS: ReadonlyMap<string, Handler> = new Map([
  ...rows("head script style template iframe noembed noframes rp", anchorsOnly),
  ...rows("p div center address article aside details summary figure figcaption fieldset form", division),
  ...rows("header footer main nav section caption tr td th li dt dd option", division),
  ...rows("h1 h2 h3 h4 h5 h6", heading),
  ...rows("pre xmp listing plaintext", preformatted),
  ...rows("ul menu dir", unlessLayout(list("ul"))),
  ...rows("ol", unlessLayout(list("ol"))),
  ...rows("dl", unlessLayout(list("dl"))),
  ...rows("table", unlessLayout(table)),
  ...rows("blockquote", unlessLayout(quotation)),
  ...rows("tt code samp", styled("code")),
  ...rows("em i u cite dfn", styled("em")),
  ...rows("b strong", styled("strong")),
  ...rows("s strike del", styled("del")),
  ...["var", "kbd", "sub", "sup", "ruby"].flatMap((tag) => rows(tag, styled(tag))),
  ...rows("rt", rubyText),
  ...rows("a", link),
  ...rows("img", image),
  ...rows("br", (_, { writer }) => writer.lineBreak()),
  ...rows("hr", (_, { writer }) => writer.end()),
]);

export function flowOf(document: Parents, links: Links): Item[] {
  return itemsOf(document.children, { links, placed: new Set(), styles: [], centered: false });
}

function itemsOf(nodes: RootContent[], around: Omit<Context, "items" | "writer">): Item[] {
  const items: Item[] = [];
  // Spreading into a wider object is slow, and gives each result a shape of its own.
  const { links, placed, styles, centered } = around;
  const context = { links, placed, styles, centered, items, writer: new ParagraphWriter(items) };
  visitAll(nodes, context);
  context.writer.end();
  return items;
}

function visitAll(nodes: RootContent[], context: Context): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (node.type === "text") context.writer.text(node.value, context.styles);
    else if (node.type === "element") visit(node, context);
  }
}

function visit(node: Element, context: Context): void {
  placeAnchors(node, context);
  const syntaxLines = syntaxLinesOf(node);
  if (syntaxLines || isOrnament(node)) {
    anchorsOnly(node, context);
    if (syntaxLines) add(syntaxLines, context);
    return;
  }
  const handler = HANDLERS.get(node.tagName);
  if (handler) handler(node, context);
  else visitAll(node.children, context);
}

/** The `( § )` between chapters. */
function isOrnament(node: Element): boolean {
  return hasClass(node, "divider") && !/[\p{L}\p{N}]/u.test(textOf(node));
}

function add(items: Item[], context: Context): void {
  context.writer.end();
  for (const item of items) context.items.push(item);
}

function addBlock(block: Element, context: Context): void {
  add([{ type: "block", element: block }], context);
}

function placeAnchors(node: Element, { placed, writer }: Context): void {
  if (node.properties.id === undefined && node.properties.name === undefined) return;
  for (const anchor of anchorsOf(node)) {
    if (!placed.has(anchor)) writer.anchor(anchor);
    placed.add(anchor);
  }
}

function anchorsOnly(node: Element, context: Context): void {
  for (const inner of elementsOf(node)) placeAnchors(inner, context);
}

function division(node: Element, context: Context): void {
  context.writer.end();
  visitAll(node.children, node.tagName === "center" ? { ...context, centered: true } : context);
  context.writer.end();
}

/** A heading that was never closed holds the blocks after it too. Its first paragraph is its title. */
function heading(node: Element, context: Context): void {
  const items = itemsOf(node.children, { ...context, styles: [] });
  const first = items.findIndex(({ type }) => type !== "anchor");
  const title = items[first];
  if (title?.type !== "block" || title.element.tagName !== "p") return add(items, context);
  const name = findElement(node, (inner) => hasClass(inner, "function"));
  const rest = items.splice(first).slice(1);
  const anchorsAfter = rest.every(({ type }) => type === "anchor") ? rest.splice(0) : [];
  const anchorsWithin = elementsOf(title.element).flatMap(takeAnchor);
  add([...items, ...anchorsWithin, ...anchorsAfter], context);
  context.items.push({
    type: "heading",
    level: Number(node.tagName[1]),
    content: title.element.children,
    centered: context.centered,
    functionText: name && textOf(name),
    line: lineOf(node),
  });
  add(rest, context);
}

function takeAnchor({ properties }: Element): Item[] {
  const { id } = properties;
  delete properties.id;
  return id === undefined ? [] : [{ type: "anchor", id: String(id) }];
}

/** One that was never closed ends at the next heading. */
function preformatted(node: Element, context: Context): void {
  const next = node.children.findIndex((child) => isHeading(child) || findElement(child, isHeading));
  const own = next < 0 ? node : { ...node, children: node.children.slice(0, next) };
  const code = codeOf(own);
  if (code.code !== "") addBlock(codeBlock(code), context);
  anchorsOnly(own, context);
  visitAll(node.children.slice(own.children.length), context);
}

function isHeading(node: ElementContent): boolean {
  return node.type === "element" && /^h[1-6]$/.test(node.tagName);
}

/** An element that holds chapters or entries lays out the page, or was never closed. */
function unlessLayout(handler: Handler): Handler {
  return (node, context) =>
    (findElement(node, ({ tagName }) => tagName === "h1" || tagName === "h2") ? division : handler)(node, context);
}

/** Older editions indent code and tables with `blockquote`. */
function quotation(node: Element, context: Context): void {
  const items = itemsOf(node.children, context);
  const isIndent = items.some((item) => item.type !== "block" || item.element.tagName !== "p");
  if (isIndent || items.length === 0) add(items, context);
  else addBlock(element("blockquote", elementsFrom(items)), context);
}

function list(tagName: string): Handler {
  const itemTags = tagName === "dl" ? ["dd", "dt"] : ["li"];
  return (node, context) => {
    // Whatever stands between two items belongs to the first.
    const parts: { tagName: string; nodes: ElementContent[] }[] = [{ tagName: itemTags[0]!, nodes: [] }];
    for (const child of node.children) {
      if (child.type === "element" && itemTags.includes(child.tagName))
        parts.push({ tagName: child.tagName, nodes: [] });
      parts.at(-1)!.nodes.push(child);
    }
    const items = parts
      .map((part) => element(part.tagName, contentOf(part.nodes, context)))
      .filter(({ children }) => children.length > 0);
    if (items.length > 0) addBlock(element(tagName, items, numbersOf(node, ["start"])), context);
  };
}

function table(node: Element, context: Context): void {
  const allRows = partsOf(node, ["thead", "tbody", "tfoot", "tr"], context)
    .flatMap((part) => (part.tagName === "tr" ? [part] : partsOf(part, ["tr"], context)))
    .map((row) => partsOf(row, ["td", "th"], context).map((cell) => tableCell(cell, context)))
    .filter((cells) => cells.length > 0);
  if (allRows.length === 0) return;
  const headRows = allRows.length > 1 && allRows[0]!.every(({ tagName }) => tagName === "th") ? 1 : 0;
  const made = allRows.map((cells) => element("tr", cells));
  const head = headRows > 0 ? [element("thead", made.slice(0, headRows))] : [];
  addBlock(element("table", [...head, element("tbody", made.slice(headRows))]), context);
}

function tableCell(cell: Element, context: Context): Element {
  return element(cell.tagName, contentOf([cell], context), numbersOf(cell, ["colSpan", "rowSpan"]));
}

/** The children of a table's part that have these tags. Any other, such as a caption, goes before the table. */
function partsOf(parent: Element, tagNames: string[], context: Context): Element[] {
  placeAnchors(parent, context);
  const isPart = (child: ElementContent): child is Element =>
    child.type === "element" && tagNames.includes(child.tagName);
  visitAll(
    parent.children.filter((child) => !isPart(child)),
    context,
  );
  return parent.children.filter(isPart);
}

function numbersOf({ properties }: Element, names: string[]): Properties {
  const numbers = names.map((name) => [name, Number(properties[name])] as const);
  return Object.fromEntries(numbers.filter(([, value]) => Number.isInteger(value) && value > 1 && value <= 1000));
}

/** The content of a cell or list item. A lone paragraph needs no `p`. */
function contentOf(nodes: ElementContent[], context: Context): ElementContent[] {
  const blocks = elementsFrom(itemsOf(nodes, context));
  const [first, ...rest] = blocks;
  if (first?.tagName !== "p" || rest.some(({ tagName }) => tagName === "p")) return blocks;
  const anchor = first.properties.id === undefined ? [] : [element("span", [], first.properties)];
  return [...anchor, ...first.children, ...rest];
}

function styled(tagName: string): Handler {
  return (node, context) => visitInStyle(node, { tagName }, context);
}

function visitInStyle(node: Element, style: InlineStyle, context: Context): void {
  const { styles } = context;
  context.styles = withStyle(style, styles);
  visitAll(node.children, context);
  context.styles = styles;
}

function withStyle(style: InlineStyle, styles: InlineStyle[]): InlineStyle[] {
  if (styles.length === 0) return [style];
  if (styles.some(({ tagName }) => tagName === style.tagName)) return styles;
  // Other formats can put code in a link, but no link in code.
  const goesAroundCode = style.tagName === "a" && styles.at(-1)!.tagName === "code";
  return styles.toSpliced(goesAroundCode ? -1 : styles.length, 0, style);
}

/** A link that leads nowhere leaves its text. */
function link(node: Element, context: Context): void {
  const { href } = node.properties;
  const destination = href === undefined ? undefined : context.links.follow(String(href));
  const works = destination !== undefined && "href" in destination && destination.href !== "#";
  if (works) visitInStyle(node, { tagName: "a", properties: { href: destination.href } }, context);
  else visitAll(node.children, context);
}

function image({ properties }: Element, { writer, styles }: Context): void {
  const src = String(properties.src ?? "");
  const alt = String(properties.alt ?? "");
  if (src !== "" && isSafeUrl(src)) writer.write(element("img", [], { src, alt }), styles);
  else writer.text(alt, styles);
}

/** The parentheses show in the formats that have no ruby. */
function rubyText(node: Element, context: Context): void {
  context.writer.text("(", withStyle({ tagName: "rp" }, context.styles));
  visitInStyle(node, { tagName: "rt" }, context);
  context.writer.text(")", withStyle({ tagName: "rp" }, context.styles));
}
