// XML as lists. Like newLISP's reader, this one is lenient, and leaves entities as they are.
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import type { Context, Sym } from "../../symbols.js";
import type { Value } from "../../values.js";
import { Byte, TextScanner } from "./scanning.js";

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

const DOCTYPE_PART = /[^[>]*/y;

export class XmlReader extends TextScanner {
  /** A document repeats few names. */
  private readonly symbols = new Map<string, Sym>();
  private readonly attributesMark: Sym;

  constructor(
    text: string,
    lisp: Interpreter,
    private readonly settings: XmlSettings,
  ) {
    super(text);
    this.attributesMark = lisp.main.intern("@");
  }

  document(): List {
    this.addNodes(undefined);
    return this.listFrom(0);
  }

  /** Adds the nodes up to the closing tag of `parent`, or to the end. Text outside all elements is dropped. */
  private addNodes(parent: string | undefined): void {
    for (let start = this.next(Byte.Less); start >= 0; start = this.next(Byte.Less)) {
      if (parent !== undefined && this.keepsTextBefore(start)) {
        this.add(tagged(this.settings.tags[0], this.text.slice(this.at, start)));
      }
      this.at = start + 1;
      if (this.acceptByte(Byte.Slash)) {
        this.close(parent, start);
        break;
      }
      if (this.acceptByte(Byte.Question)) this.through("?>", "expecting closing tag sequence '?>'", start);
      else if (this.peek() === Byte.Bang && this.accept("!DOCTYPE")) this.skipDoctype(start);
      else {
        const node = this.peek() === Byte.Bang ? this.declaration(start) : this.element(start);
        this.settings.report?.(node, start, this.at - start);
        if (node !== null) this.add(node);
      }
    }
  }

  private has(option: number): boolean {
    return (this.settings.options & option) !== 0;
  }

  private next(mark: Byte): number {
    const { bytes } = this;
    for (let at = this.at; at < bytes.length; at++) if (bytes[at] === mark) return at;
    return -1;
  }

  private keepsTextBefore(end: number): boolean {
    if (!this.has(XmlOption.noBlankText)) return end > this.at;
    for (let at = this.at; at < end; at++) if (this.bytes[at]! > Byte.Space) return true;
    return false;
  }

  private passTagEnd(complaint: string, start: number): void {
    const end = this.next(Byte.Greater);
    this.at = end < 0 ? this.fail(complaint, start) : end + 1;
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
    this.passTagEnd("missing closing >", start);
  }

  private skipDoctype(start: number): void {
    const complaint = "error in DTD: expected '>'";
    this.take(DOCTYPE_PART);
    if (this.accept("[")) this.through("]", complaint, start);
    this.passTagEnd(complaint, start);
  }

  private declaration(start: number): Value {
    const [, cdataTag, commentTag] = this.settings.tags;
    if (this.accept("![CDATA[")) return tagged(cdataTag, this.through("]]>", "expected closing tag: ]]>", start));
    if (!this.accept("!--")) return this.element(start);
    const comment = this.through("-->", "expected closing tag: -->", start);
    return this.has(XmlOption.noComments) ? null : tagged(commentTag, comment);
  }

  private element(start: number): List {
    this.passTagEnd("expected closing tag: >", start);
    const isEmpty = this.peek(-2) === Byte.Slash;
    const after = this.at;
    const end = after - (isEmpty ? 2 : 1);
    this.at = start + 1;
    this.skipBlanks();
    const name = this.takeName(Byte.Greater, end);
    const tag = this.settings.tags[3];
    const first = this.pendingCount;
    if (tag !== null) this.add(tag);
    this.add(this.named(name));
    this.addAttributeList(end);
    this.at = after;
    const firstChild = this.pendingCount;
    if (!isEmpty) {
      this.descend();
      this.addNodes(name);
      this.ascend();
    }
    if (tag !== null) this.add(this.listFrom(firstChild));
    return this.listFrom(first);
  }

  private addAttributeList(end: number): void {
    const start = this.pendingCount;
    if (this.has(XmlOption.sxml)) this.add(this.attributesMark);
    const firstAttribute = this.pendingCount;
    this.addAttributes(end);
    if (this.pendingCount > firstAttribute || !this.has(XmlOption.noEmptyAttributes)) this.add(this.listFrom(start));
    else this.pendingCount = start;
  }

  private addAttributes(end: number): void {
    for (;;) {
      this.skipBlanks();
      const name = this.takeName(Byte.Equals, end);
      if (name === "") return;
      this.skipBlanks();
      if (!this.acceptByte(Byte.Equals)) this.fail("expected '=' in attributes");
      this.skipBlanks();
      const quote = this.peek();
      if (!this.acceptByte(Byte.Quote) && !this.acceptByte(Byte.Apostrophe))
        this.fail(`attribute values must be delimited by " or ' `);
      const valueEnd = this.next(quote);
      if (valueEnd < 0 || valueEnd >= end) this.fail("incorrect attribute", end);
      this.add(new List([this.named(name), this.text.slice(this.at, valueEnd)]));
      this.at = valueEnd + 1;
    }
  }

  private takeName(closer: Byte, end: number): string {
    const start = this.at;
    for (let code = this.peek(); code > Byte.Space && code !== closer && code !== Byte.Greater; code = this.peek()) {
      this.at++;
    }
    return this.nameBetween(start, (this.at = Math.min(this.at, end)));
  }

  private named(name: string): Value {
    if (!this.has(XmlOption.symbols)) return name;
    let symbol = this.symbols.get(name);
    if (!symbol) this.symbols.set(name, (symbol = this.settings.context.intern(name.replaceAll(":", "."))));
    return symbol;
  }
}

function tagged(tag: Value, content: string): Value {
  return tag === null ? content : new List([tag, content]);
}
