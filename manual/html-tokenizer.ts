// HTML's tokens, for parse5 to build the tree from. Its own tokenizer reads a character at a time, and makes a token of
// every word and every space. This one takes a whole text or tag name in one step, which is several times as fast.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { html, InsertionMode, type Parser, parse, Token, TokenizerMode, type TreeAdapterTypeMap } from "parse5";

const { TokenType } = Token;
const { TAG_ID } = html;

/** Any other `<` is text. */
const MARKUP_START = /<(?:[a-z!?]|\/[^])/gi;
const TAG_NAME = /[a-z][^\t\n\f />]*/iy;
/** What parts it from the one before, its name, and its value in any of three quotings. Last in a tag, only the first. */
const ATTRIBUTE =
  /([\t\n\f /]*)(?:([^>][^\t\n\f />=]*)(?:[\t\n\f ]*=[\t\n\f ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f >]*)))?)?/y;
const COMMENT = /<!--(?:-?>|([^]*?)(?:--!?>|(?:--!|--?)?$))/y;
const CDATA = /<!\[CDATA\[([^]*?)(?:\]\]>|$)/y;
const DOCTYPE = /<!doctype[^>]*>?/iy;
/** Markup that means nothing, such as `<?xml … ?>`, counts as a comment. */
const BOGUS_COMMENT = /<[!/]?([^>]*)>?/y;
/** After `<!--` in a script, a `<script>` hides the next `</script>`. */
const SCRIPT_MARKUP = /<!(?=--)|-->|<\/?script[\t\n\f />]/gi;
const LEADING_SPACE = /^[\t\n\f\r ]*/;

/** A name from here compares faster than an equal one that was cut out of the text. */
const KNOWN_NAMES: ReadonlyMap<string, string> = new Map(
  Object.values(html.TAG_NAMES).map((name) => [name.toLowerCase(), name.toLowerCase()]),
);

export class HtmlTokenizer<Tree extends TreeAdapterTypeMap> {
  private readonly text: string;
  private readonly hasNulls: boolean;
  private offset = 0;
  private line = 0;
  private lineStart = 0;
  private nextLineStart = 0;

  constructor(
    text: string,
    private readonly parser: Parser<Tree>,
  ) {
    this.text = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    this.hasNulls = text.includes("\0");
  }

  run(): void {
    const { text } = this;
    while (this.offset < text.length) {
      const start = this.nextMarkup();
      if (start > this.offset) this.characters(decoded(text.slice(this.offset, start)));
      this.offset = start;
      if (start < text.length && !this.tag()) this.otherMarkup();
    }
    this.parser.onEof({ type: TokenType.EOF, location: null });
  }

  private nextMarkup(): number {
    MARKUP_START.lastIndex = this.offset;
    if (!MARKUP_START.test(this.text)) return this.text.length;
    return MARKUP_START.lastIndex - (this.text[MARKUP_START.lastIndex - 2] === "/" ? 3 : 2);
  }

  private characters(chars: string): void {
    const { parser } = this;
    if (this.hasNulls && chars.includes("\0")) {
      chars.split(/\0+/).forEach((part, index) => {
        if (index > 0) parser.onNullCharacter({ type: TokenType.NULL_CHARACTER, chars: "\0", location: null });
        this.characters(part);
      });
      return;
    }
    // The parser treats white space at the start of a text specially, except in the midst of the body.
    const isInBody = parser.insertionMode === InsertionMode.IN_BODY && !parser.framesetOk && !parser.skipNextNewLine;
    const space = isInBody ? "" : LEADING_SPACE.exec(chars)![0];
    const rest = chars.slice(space.length);
    if (space) parser.onWhitespaceCharacter({ type: TokenType.WHITESPACE_CHARACTER, chars: space, location: null });
    if (rest) parser.onCharacter({ type: TokenType.CHARACTER, chars: rest, location: null });
  }

  /** False if the markup here is no tag. One that the end of the text cuts short is dropped. */
  private tag(): boolean {
    const { text, parser, offset: start } = this;
    const isEnd = text[start + 1] === "/";
    const nameStart = start + (isEnd ? 2 : 1);
    TAG_NAME.lastIndex = nameStart;
    if (!TAG_NAME.test(text)) return false;
    this.offset = TAG_NAME.lastIndex;
    const spelling = text.slice(nameStart, this.offset);
    const tagName = KNOWN_NAMES.get(spelling) ?? nameOf(spelling);
    const token: Token.TagToken = {
      type: isEnd ? TokenType.END_TAG : TokenType.START_TAG,
      tagName,
      tagID: html.getTagID(tagName),
      selfClosing: false,
      ackSelfClosing: false,
      attrs: [],
      location: null,
    };
    if (text[this.offset] !== ">") this.attributes(token);
    if (this.offset++ >= text.length) return true;
    if (isEnd) parser.onEndTag(token);
    else this.startTag(token, start);
    return true;
  }

  /** Of several with one name, the first counts. */
  private attributes(token: Token.TagToken): void {
    let names: Set<string> | undefined;
    while (this.offset < this.text.length && this.text[this.offset] !== ">") {
      const found = this.take(ATTRIBUTE)!;
      if (found[2] === undefined) token.selfClosing = found[1]!.endsWith("/");
      else {
        const name = nameOf(found[2]);
        const value = found[3] ?? found[4] ?? found[5] ?? "";
        if (token.attrs.length > 0) names ??= new Set([token.attrs[0]!.name]);
        if (!names?.has(name)) token.attrs.push({ name, value: this.withoutNulls(decodeHTMLAttribute(value)) });
        names?.add(name);
      }
    }
  }

  private startTag(token: Token.TagToken, startOffset: number): void {
    const { parser } = this;
    const startCol = this.columnAt(startOffset);
    const startLine = this.line;
    const dropsLineEnd = token.tagID === TAG_ID.PRE || token.tagID === TAG_ID.LISTING;
    const endOffset = this.offset + (dropsLineEnd && this.text[this.offset] === "\n" ? 1 : 0);
    const endCol = this.columnAt(endOffset);
    token.location = { startLine, startCol, startOffset, endLine: this.line, endCol, endOffset };
    parser.onStartTag(token);
    if (parser.tokenizer.state !== TokenizerMode.DATA) this.rawText(token.tagName);
  }

  /** The content of an element that holds no markup, such as `style`. The parser tells its own tokenizer of those. */
  private rawText(tagName: string): void {
    const { tokenizer } = this.parser;
    const start = this.offset;
    this.offset = this.endOfRawText(tagName);
    const chars = this.withoutNulls(this.text.slice(start, this.offset));
    this.characters(tokenizer.state === TokenizerMode.RCDATA ? decoded(chars) : chars);
    tokenizer.state = TokenizerMode.DATA;
  }

  private endOfRawText(tagName: string): number {
    if (tagName === "plaintext") return this.text.length;
    const markup = tagName === "script" ? SCRIPT_MARKUP : new RegExp(`</${tagName}[\\t\\n\\f />]`, "gi");
    let within: "text" | "comment" | "inner script" = "text";
    markup.lastIndex = this.offset;
    for (let found; (found = markup.exec(this.text));) {
      if (found[0] === "-->") within = "text";
      else if (found[0] === "<!") within = within === "text" ? "comment" : within;
      else if (!found[0].startsWith("</")) within = within === "comment" ? "inner script" : within;
      else if (within === "inner script") within = "comment";
      else return found.index;
    }
    return this.text.length;
  }

  private otherMarkup(): void {
    const { parser } = this;
    const cdata = parser.tokenizer.inForeignNode && this.take(CDATA);
    if (cdata) return this.characters(cdata[1]!);
    const doctype = this.take(DOCTYPE);
    if (doctype) return this.doctype(doctype[0]);
    const [markup, data = ""] = this.take(COMMENT) ?? this.take(BOGUS_COMMENT)!;
    if (markup !== "</>") parser.onComment({ type: TokenType.COMMENT, data: this.withoutNulls(data), location: null });
  }

  /** All that matters of one is whether it opens the page and turns the quirks of old browsers on. */
  private doctype(markup: string): void {
    const { parser } = this;
    const forceQuirks =
      parser.insertionMode === InsertionMode.INITIAL && parse(markup).mode === html.DOCUMENT_MODE.QUIRKS;
    const location = null;
    parser.onDoctype({ type: TokenType.DOCTYPE, name: "html", forceQuirks, publicId: null, systemId: null, location });
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  /** Moves `line` on to that of `offset`. */
  private columnAt(offset: number): number {
    while (this.nextLineStart <= offset) {
      this.line++;
      this.lineStart = this.nextLineStart;
      this.nextLineStart = this.text.indexOf("\n", this.lineStart) + 1 || Infinity;
    }
    return offset - this.lineStart + 1;
  }

  private withoutNulls(chars: string): string {
    return this.hasNulls ? chars.replaceAll("\0", "\ufffd") : chars;
  }
}

function decoded(chars: string): string {
  return chars.includes("&") ? decodeHTML(chars) : chars;
}

function nameOf(spelling: string): string {
  return spelling.replace(/[A-Z\0]/g, (letter) => (letter === "\0" ? "\ufffd" : letter.toLowerCase()));
}
