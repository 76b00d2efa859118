// Reads SXML into the same tree that the HTML parser gives.
import { decodeHTML } from "entities/decode";
import type { Element, ElementContent, Properties, Root } from "hast";
import { find, html } from "property-information";
import { type ListNode, LineMap, type SyntaxNode, parseSyntax } from "../interpreter/reader/syntax-tree.js";
import { type Report, UsageError, warning } from "../model/diagnostics.js";
import { MAX_DEPTH, MAX_ELEMENTS, tooDeep, tooManyElements } from "./limits.js";

const NAME = /^[a-z][\w.:-]*$/i;
const ENTITY = /&#?\w{1,32};/g;
/** Scheme's nodes that are no content. */
const SKIPPED: ReadonlySet<string> = new Set(["*PI*", "*COMMENT*", "*DECL*", "*NAMESPACES*", "@", "@@"]);

export function parseSxml(text: string, file: string, report: Report): Root {
  const lines = new LineMap(text);
  const { forms, faults } = parseSyntax(text);
  const deep = faults.find(({ kind }) => kind === "too-deep");
  if (deep) throw tooDeep(file, lines.lineAt(deep.offset));
  for (const { message, offset } of faults.slice(0, 10)) {
    const at = { file, ...lines.positionAt(offset) };
    report(warning("sxml-syntax", `${message}; the page is converted as far as it goes`, at));
  }
  // `xml-parse` gives a list of trees, and leaves entities as they were written.
  const [first] = forms;
  const fromXmlParse = first?.type === "list" && first.items[0]?.type === "list";
  const children = new SxmlReader(file, lines, report, fromXmlParse).contentOf(forms, 0);
  if (children.some(({ type }) => type === "element")) return { type: "root", children };
  throw new UsageError(`${file}:1: this is not SXML: expected a tree such as (html (body (p "text")))`);
}

class SxmlReader {
  private elements = 0;

  constructor(
    private readonly file: string,
    private readonly lines: LineMap,
    private readonly report: Report,
    private readonly hasEntities: boolean,
  ) {}

  contentOf(nodes: SyntaxNode[], depth: number, content: ElementContent[] = []): ElementContent[] {
    for (const node of nodes) {
      if (depth > MAX_DEPTH) throw tooDeep(this.file, this.lines.lineAt(node.start));
      if (node.type === "list") this.addList(node, depth, content);
      else if (node.type === "quote") this.contentOf(node.quoted ? [node.quoted] : [], depth + 1, content);
      else addText(node.type === "string" ? this.decoded(node.value) : ` ${node.value} `, content);
    }
    return content;
  }

  private addList(list: ListNode, depth: number, content: ElementContent[]): void {
    const head = headOf(list);
    const rest = list.items.slice(1);
    if (head === undefined) this.contentOf(list.items, depth + 1, content);
    else if (NAME.test(head)) content.push(this.elementOf(head.toLowerCase(), list, depth));
    else if (head === "*ENTITY*" || head === "&") addText(decodeHTML(`&${valueOf(rest.slice(-1))};`), content);
    else if (!SKIPPED.has(head)) {
      if (head !== "*TOP*") this.warn(`${head} is no name for an element; only its content is kept`, list);
      this.contentOf(rest, depth + 1, content);
    }
  }

  private elementOf(tagName: string, list: ListNode, depth: number): Element {
    if (++this.elements > MAX_ELEMENTS) throw tooManyElements(this.file);
    const attributes = attributesOf(list.items[1]);
    const children = this.contentOf(list.items.slice(attributes ? 2 : 1), depth + 1);
    const start = this.lines.positionAt(list.start);
    const position = { start, end: start };
    return { type: "element", tagName, properties: this.propertiesOf(attributes ?? []), children, position };
  }

  private propertiesOf(attributes: SyntaxNode[]): Properties {
    const properties = new Map<string, Properties[string]>();
    for (const attribute of attributes) {
      const name = attribute.type === "list" ? headOf(attribute) : undefined;
      if (
        attribute.type !== "list" ||
        name === undefined ||
        !NAME.test(name) ||
        name.toLowerCase() in Object.prototype
      ) {
        this.warn('this attribute is left out; write it as (name "value")', attribute);
        continue;
      }
      // A colon would make a context, so newLISP writes a dot.
      const info = find(html, name.toLowerCase().replace(/^(xml|xmlns|xlink)\./, "$1:"));
      const value = this.decoded(valueOf(attribute.items.slice(1)));
      if (info.spaceSeparated) properties.set(info.property, value.match(/\S+/g) ?? []);
      else properties.set(info.property, info.boolean && value === "" ? true : value);
    }
    return Object.fromEntries(properties);
  }

  private decoded(value: string): string {
    return this.hasEntities ? value.replace(ENTITY, (entity) => decodeHTML(entity)) : value;
  }

  private warn(message: string, node: SyntaxNode): void {
    this.report(warning("sxml-syntax", message, { file: this.file, ...this.lines.positionAt(node.start) }));
  }
}

function headOf({ items: [head] }: ListNode): string | undefined {
  return head?.type === "symbol" ? head.value : undefined;
}

/** The pairs in `(@ (href "x"))` or in `((href "x"))`. */
function attributesOf(node: SyntaxNode | undefined): SyntaxNode[] | undefined {
  if (node?.type !== "list") return undefined;
  if (headOf(node) === "@") return node.items.slice(1);
  return node.items.every(({ type }) => type === "list") ? node.items : undefined;
}

/** A long value comes as several strings. */
function valueOf(nodes: SyntaxNode[]): string {
  return nodes.map((node) => ("value" in node ? node.value : "")).join("");
}

function addText(value: string, content: ElementContent[]): void {
  const last = content.at(-1);
  if (last?.type === "text") last.value += value;
  else if (value !== "") content.push({ type: "text", value });
}
