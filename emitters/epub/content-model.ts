// Browsers accept any nesting of elements, but an EPUB must be valid. What stands in a wrong place becomes a `div` or
// a `span`, so that it looks the same and no text is lost.
import type { Element, ElementContent, Properties } from "hast";
import { element } from "../../model/prose.js";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

const INLINE = words("a abbr b br cite code del em i img ins kbd mark q ruby s samp small span strong sub sup u var");
/** Blocks that hold only running text. */
const TEXT_BLOCKS = words("p pre h1 h2 h3 h4 h5 h6");
const CONTAINERS = words("article blockquote div dl hr ol section table ul");
/** The elements that stand only in certain others. */
const PARENTS = new Map([
  ["li", words("ol ul")],
  ["dt", words("dl")],
  ["dd", words("dl")],
  ["rt", words("ruby")],
  ["rp", words("ruby")],
  ["caption", words("table")],
  ["thead", words("table")],
  ["tbody", words("table")],
  ["tr", words("thead tbody")],
  ["td", words("tr")],
  ["th", words("tr")],
]);
/** What the names of an element's children must spell. Text is `#`. */
const CHILDREN = new Map([
  ["dl", /^((dt )+(dd )+)*$/],
  ["ruby", /^((# )+(rt |rp rt rp ))+$/],
  ["table", /^(caption )?(thead )?(tbody )*$/],
]);

/** Where an element stands. */
interface ContentPosition {
  parent: string;
  isInline: boolean;
  /** Within a term or a table's head, which can hold no heading. */
  isLabel: boolean;
}

export function validContent(nodes: readonly ElementContent[]): ElementContent[] {
  return validChildren(nodes, { parent: "body", isInline: false, isLabel: false });
}

function validChildren(nodes: readonly ElementContent[], place: ContentPosition): ElementContent[] {
  return nodes.flatMap((node): ElementContent[] =>
    node.type === "element" ? [validElement(node, place)] : node.type === "text" ? [node] : [],
  );
}

function validElement(node: Element, place: ContentPosition): Element {
  const children = arranged(node);
  const fits = isAllowed(node.tagName, place) && (CHILDREN.get(node.tagName)?.test(spelling(children)) ?? true);
  const isRunning = /^(dfn|ruby|r[pt])$/.test(node.tagName);
  const tagName = fits ? node.tagName : place.isInline || isRunning ? "span" : "div";
  const properties = validProperties(node.properties, tagName);
  if (tagName === "span" && !fits && !isRunning) properties.className = ["block"];
  const inner: ContentPosition = {
    parent: tagName,
    isInline: place.isInline || tagName === "span" || INLINE.has(tagName) || TEXT_BLOCKS.has(tagName),
    isLabel: place.isLabel || /^(dt|th|caption)$/.test(tagName),
  };
  return element(tagName, validChildren(children, inner), properties);
}

function isAllowed(tagName: string, { parent, isInline, isLabel }: ContentPosition): boolean {
  if (PARENTS.has(tagName)) return PARENTS.get(tagName)!.has(parent);
  if (INLINE.has(tagName)) return true;
  if (isInline || (isLabel && /^(h\d|article|section|table)$/.test(tagName))) return false;
  return TEXT_BLOCKS.has(tagName) || CONTAINERS.has(tagName);
}

/** The children of lists and tables, in the form that those require. */
function arranged({ tagName, children }: Element): ElementContent[] {
  if (!/^(ol|ul|dl|table)$/.test(tagName)) return children;
  const items = children.filter(isNotBlank);
  if (tagName === "dl")
    return items.flatMap((item) => (isElement(item, "div") ? item.children.filter(isNotBlank) : item));
  if (tagName === "table")
    return items.map((item) => (isElement(item, "tfoot") ? { ...item, tagName: "tbody" } : item));
  return items.map((item) => (isElement(item, "li") ? item : element("li", [item], { className: ["unmarked"] })));
}

function isNotBlank(node: ElementContent): boolean {
  return node.type === "element" || (node.type === "text" && node.value.trim() !== "");
}

function isElement(node: ElementContent, tagName: string): node is Element {
  return node.type === "element" && node.tagName === tagName;
}

function spelling(children: ElementContent[]): string {
  return children.map((child) => (child.type === "element" ? `${child.tagName} ` : "# ")).join("");
}

/** The attributes that are kept: on which elements, and with which values. */
const ATTRIBUTES: [name: string, tags: RegExp, value: RegExp][] = [
  ["id", /./, /./s],
  ["className", /./, /./],
  ["title", /./, /./s],
  ["href", /^a$/, /^/],
  ["src", /^img$/, /^/],
  ["alt", /^img$/, /^/],
  ["width", /^img$/, /^\d+$/],
  ["height", /^img$/, /^\d+$/],
  ["start", /^ol$/, /^-?\d+$/],
  ["colSpan", /^t[dh]$/, /^[1-9]\d{0,2}$/],
  ["rowSpan", /^t[dh]$/, /^[1-9]\d{0,2}$/],
  ["lang", /./, /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i],
];

function validProperties(given: Properties, tagName: string): Properties {
  const properties: Properties = {};
  for (const [name, tags, value] of ATTRIBUTES) {
    if (name in given && tags.test(tagName) && value.test(String(given[name]))) properties[name] = given[name];
  }
  if (/^(left|center|right)$/.test(String(given.align))) properties.style = `text-align: ${given.align}`;
  return properties;
}
