// HTML as hast, which parse5 builds directly. rehype-parse gives the same tree, but on the manual its conversion and the
// positions that it keeps of every text and attribute take longer than the parsing itself.
import type { Comment, Doctype, Element, Properties, Root, RootContent, Text } from "hast";
import { html as names, Parser, type Token, type TreeAdapter, type TreeAdapterTypeMap } from "parse5";
import { find, html, type Info, svg } from "property-information";
import { HtmlTokenizer } from "./html-tokenizer.js";
import { MAX_DEPTH, MAX_ELEMENTS, tooDeep, tooManyElements } from "./limits.js";

/** The parser moves nodes, and asks an element for what it was made from. */
type Child = RootContent & { parent?: Parent };
type Parent = Root | ParsedElement;
type ParsedElement = Element & { parent?: Parent; namespace: names.NS; attributes: Token.Attribute[] };
type Tree = TreeAdapterTypeMap<
  Root | Child,
  Parent,
  Child,
  Root,
  Root,
  ParsedElement,
  Comment,
  Text,
  ParsedElement,
  Doctype
>;

/** An element's position runs from its start to that of its content. The content of a `template` is left out. */
export function htmlTree(text: string, file: string): Root {
  const parser = new HastParser(file);
  new HtmlTokenizer(text, parser).run();
  return parser.document;
}

class HastParser extends Parser<Tree> {
  private elements = 0;

  constructor(private readonly file: string) {
    super({ scriptingEnabled: false, treeAdapter: treeAdapter() as TreeAdapter<Tree> });
  }

  /** This method is internal to parse5, whose version is therefore pinned. */
  override _attachElementToTree(
    element: ParsedElement,
    location: Token.Location | null,
    place: Parameters<Parser<Tree>["_attachElementToTree"]>[2],
  ): void {
    super._attachElementToTree(element, null, place);
    if (++this.elements > MAX_ELEMENTS) throw tooManyElements(this.file);
    if (!location) return;
    const { startLine, startCol, endLine, endCol } = location;
    // The parser's time grows with the square of the depth.
    if (this.openElements.stackTop > MAX_DEPTH) throw tooDeep(this.file, startLine);
    element.position = { start: { line: startLine, column: startCol }, end: { line: endLine, column: endCol } };
  }
}

/** The part of the interface that parsing uses. */
function treeAdapter(): Partial<TreeAdapter<Tree>> {
  let mode = names.DOCUMENT_MODE.NO_QUIRKS;
  const templates = new Map<ParsedElement, Root>();
  return {
    createDocument: () => ({ type: "root", children: [] }),
    createDocumentFragment: () => ({ type: "root", children: [] }),
    createCommentNode: (value) => ({ type: "comment", value }),
    createElement: (tagName, namespace, attributes) => ({
      type: "element",
      tagName,
      properties: attributes.length === 0 ? {} : propertiesOf(attributes, namespace),
      children: [],
      position: undefined,
      parent: undefined,
      namespace,
      attributes,
    }),
    adoptAttributes: ({ properties, namespace }, attributes) => {
      for (const [name, value] of Object.entries(propertiesOf(attributes, namespace))) properties[name] ??= value;
    },
    appendChild: (parent, node) => insert(parent, node, parent.children.length),
    insertBefore: (parent, node, next) => insert(parent, node, indexIn(parent, next)),
    insertText: (parent, value) => insertText(parent, value, parent.children.length),
    insertTextBefore: (parent, value, next) => insertText(parent, value, indexIn(parent, next)),
    detachNode: (node) => {
      node.parent?.children.splice(indexIn(node.parent, node), 1);
      node.parent = undefined;
    },
    getAttrList: (element) => element.attributes,
    getChildNodes: (parent) => parent.children,
    getNamespaceURI: (element) => element.namespace,
    getParentNode: (node) => (node as Child).parent ?? null,
    getTagName: (element) => element.tagName,
    getTemplateContent: (template) => templates.get(template)!,
    setTemplateContent: (template, content) => templates.set(template, content),
    getDocumentMode: () => mode,
    setDocumentMode: (_, given) => (mode = given),
    setDocumentType: (document) => document.children.push({ type: "doctype" }),
  };
}

function insert(parent: Parent, node: Child, index: number): void {
  const children: RootContent[] = parent.children;
  // Most elements have one child, and the first `push` would make room for seventeen.
  if (children.length === 0) parent.children = [node];
  else if (index === children.length) children.push(node);
  else children.splice(index, 0, node);
  node.parent = parent;
}

function insertText(parent: Parent, value: string, index: number): void {
  const before = index > 0 ? parent.children[index - 1] : undefined;
  if (before?.type === "text") before.value += value;
  else insert(parent, { type: "text", value, parent }, index);
}

/** The parser works at the end of an element. */
function indexIn(parent: Parent, node: Child): number {
  return (parent.children as RootContent[]).lastIndexOf(node);
}

function propertiesOf(attributes: Token.Attribute[], namespace: names.NS): Properties {
  const properties: Properties = {};
  for (const { prefix, name, value } of attributes) {
    if (name in Object.prototype) continue;
    const info = find(namespace === names.NS.SVG ? svg : html, prefix ? `${prefix}:${name}` : name);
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
