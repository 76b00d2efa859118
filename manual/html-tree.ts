// HTML as hast, straight from parse5. rehype-parse gives the same tree, but keeps the position of every tag and
// attribute on the way, and on the manual that and its general conversion take longer than the parsing itself.
import type { Element, Properties, Root, RootContent } from "hast";
import {
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Parsed,
  defaultTreeAdapter,
  html as names,
  Parser,
  type Token,
} from "parse5";
import { find, html, type Info, svg } from "property-information";
import { QuickTokenizer } from "./html-tokenizer.js";

type Position = NonNullable<Element["position"]>;

/** parse5 copies an element's location whenever it learns more of it. Here an element has that of its start tag. */
class QuickParser extends Parser<DefaultTreeAdapterMap> {
  constructor() {
    super({ sourceCodeLocationInfo: true, scriptingEnabled: false, treeAdapter: TREE_ADAPTER });
    this.tokenizer = new QuickTokenizer(this.options, this);
  }

  override _attachElementToTree(
    ...[element, location, place]: Parameters<Parser<DefaultTreeAdapterMap>["_attachElementToTree"]>
  ): void {
    super._attachElementToTree(element, null, place);
    element.sourceCodeLocation = location;
  }

  override _setEndLocation(): void {}
}

const TREE_ADAPTER: typeof defaultTreeAdapter = {
  ...defaultTreeAdapter,
  updateNodeSourceCodeLocation: (node, end) => Object.assign(node.sourceCodeLocation!, end),
};

/** An element's position is that of its start tag. The content of a `template` is left out. */
export function htmlTree(text: string): Root {
  const parser = new QuickParser();
  parser.tokenizer.write(text, true);
  return { type: "root", children: parser.document.childNodes.map(nodeOf) };
}

function nodeOf(node: Parsed.ChildNode): RootContent {
  const position = node.sourceCodeLocation ? positionOf(node.sourceCodeLocation) : undefined;
  if ("value" in node) return { type: "text", value: node.value, position };
  if ("data" in node) return { type: "comment", value: node.data, position };
  if (!("tagName" in node)) return { type: "doctype", position };
  const children = node.childNodes.map(nodeOf) as Element["children"];
  return { type: "element", tagName: node.tagName, properties: propertiesOf(node), children, position };
}

function positionOf({ startLine, startCol, endLine, endCol }: Token.Location): Position {
  return { start: { line: startLine, column: startCol }, end: { line: endLine, column: endCol } };
}

function propertiesOf({ attrs, namespaceURI }: Parsed.Element): Properties {
  const properties: Properties = {};
  for (const { prefix, name, value } of attrs) {
    if (name in Object.prototype) continue;
    const info = find(namespaceURI === names.NS.SVG ? svg : html, prefix ? `${prefix}:${name}` : name);
    properties[info.property] = valueOf(value, info);
  }
  return properties;
}

function valueOf(value: string, info: Info): Properties[string] {
  const number = (item: string): string | number => (info.number && item && !Number.isNaN(+item) ? +item : item);
  if (info.spaceSeparated) return (value.match(/[^ \t\n\f\r]+/g) ?? []).map(number);
  if (info.commaOrSpaceSeparated) return (value.match(/[^ \t\n\f\r,]+/g) ?? []).map(number);
  if (info.commaSeparated) return value.split(",").map((item) => number(item.trim()));
  const isOn = (info.boolean || info.overloadedBoolean) && ["", info.attribute].includes(value.toLowerCase());
  return isOn || number(value);
}
