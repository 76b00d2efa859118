// XML as lists. Like newLISP's reader, this one is lenient, and leaves entities as they are.
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import type { Context } from "../../symbols.js";
import type { Value } from "../../values.js";
import { Scanner } from "./scanning.js";

const XmlOption = { noBlankText: 1, noEmptyAttributes: 2, noComments: 4, symbols: 8, sxml: 16 } as const;

/** What heads each kind of node. Nil leaves the head out. */
export type TypeTags = [text: Value, cdata: Value, comment: Value, element: Value];

export interface XmlSettings {
  tags: TypeTags;
  options: number;
  /** Where names become symbols. */
  context: Context;
  /** Hears of each node but text when it is complete. */
  report: ((node: Value, start: number, length: number) => void) | undefined;
}

const ELEMENT_NAME = /[^\x00-\x20>]*/y;
const ATTRIBUTE_NAME = /[^\x00-\x20=>]*/y;
const DOCTYPE_PART = /[^[>]*/y;

export class XmlReader extends Scanner {
  constructor(
    text: string,
    private readonly lisp: Interpreter,
    private readonly settings: XmlSettings,
  ) {
    super(text);
  }

  /** The nodes up to the closing tag of `parent`, or to the end. Text outside all elements is dropped. */
  nodes(parent?: string): Value[] {
    const nodes: Value[] = [];
    for (let start = this.text.indexOf("<", this.at); start >= 0; start = this.text.indexOf("<", this.at)) {
      const text = this.text.slice(this.at, start);
      if (parent !== undefined && this.keeps(text)) nodes.push(tagged(this.settings.tags[0], text));
      this.at = start;
      if (this.accept("</")) {
        this.close(parent, start);
        break;
      }
      if (this.accept("<?")) this.through("?>", "expecting closing tag sequence '?>'", start);
      else if (this.accept("<!DOCTYPE")) this.skipDoctype(start);
      else {
        const node = this.node(start);
        this.settings.report?.(node, start, this.at - start);
        if (node !== null) nodes.push(node);
      }
    }
    return nodes;
  }

  private has(option: keyof typeof XmlOption): boolean {
    return (this.settings.options & XmlOption[option]) !== 0;
  }

  private keeps(text: string): boolean {
    return this.has("noBlankText") ? /[^\x00-\x20]/.test(text) : text !== "";
  }

  /** Moves past `closer`, and gives what came before it. */
  private through(closer: string, complaint: string, start: number): string {
    const end = this.text.indexOf(closer, this.at);
    if (end < 0) this.fail(complaint, start);
    const content = this.text.slice(this.at, end);
    this.at = end + closer.length;
    return content;
  }

  private close(parent: string | undefined, start: number): void {
    if (parent === undefined) this.fail("closing tag has no opening", start);
    if (!this.accept(parent)) this.fail("closing tag doesn't match", start);
    this.through(">", "missing closing >", start);
  }

  private skipDoctype(start: number): void {
    const complaint = "error in DTD: expected '>'";
    this.take(DOCTYPE_PART);
    if (this.accept("[")) this.through("]", complaint, start);
    this.through(">", complaint, start);
  }

  private node(start: number): Value {
    const [, cdataTag, commentTag] = this.settings.tags;
    if (this.accept("<![CDATA[")) return tagged(cdataTag, this.through("]]>", "expected closing tag: ]]>", start));
    if (!this.accept("<!--")) return this.element(start);
    const comment = this.through("-->", "expected closing tag: -->", start);
    return this.has("noComments") ? null : tagged(commentTag, comment);
  }

  private element(start: number): List {
    const isEmpty = this.through(">", "expected closing tag: >", start).endsWith("/");
    const after = this.at;
    const end = after - (isEmpty ? 2 : 1);
    this.at = start + 1;
    this.skipBlanks();
    const name = this.takeName(ELEMENT_NAME, end);
    const head = [this.named(name)];
    const attributes = this.attributes(end);
    if (attributes.length > 0 || !this.has("noEmptyAttributes")) {
      head.push(new List(this.has("sxml") ? [this.lisp.main.intern("@"), ...attributes] : attributes));
    }
    this.at = after;
    const children = isEmpty ? [] : this.nested(() => this.nodes(name));
    const tag = this.settings.tags[3];
    return new List(tag === null ? head.concat(children) : [tag, ...head, new List(children)]);
  }

  private attributes(end: number): Value[] {
    const attributes: Value[] = [];
    for (;;) {
      this.skipBlanks();
      const name = this.takeName(ATTRIBUTE_NAME, end);
      if (name === "") return attributes;
      this.skipBlanks();
      if (!this.accept("=")) this.fail("expected '=' in attributes");
      this.skipBlanks();
      const quote = this.text.charAt(this.at);
      if (!this.accept('"') && !this.accept("'")) this.fail(`attribute values must be delimited by " or ' `);
      const value = this.through(quote, "incorrect attribute", end);
      if (this.at > end) this.fail("incorrect attribute", end);
      attributes.push(new List([this.named(name), value]));
    }
  }

  private takeName(pattern: RegExp, end: number): string {
    const start = this.at;
    this.take(pattern);
    return this.text.slice(start, (this.at = Math.min(this.at, end)));
  }

  private named(name: string): Value {
    return this.has("symbols") ? this.settings.context.intern(name.replaceAll(":", ".")) : name;
  }
}

function tagged(tag: Value, content: string): Value {
  return tag === null ? content : new List([tag, content]);
}
