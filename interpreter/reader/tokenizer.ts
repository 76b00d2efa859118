// Splits newLISP source into tokens, by the same rules as newLISP. It accepts any text and never throws, so the
// evaluator, the extractor and the highlighter can share it. The text may be bytes or decoded characters.

export type TokenKind =
  | "open"
  | "close"
  | "quote"
  | "colon"
  /** In `"…"`, `{…}` or `[text]…[/text]`. */
  | "string"
  /** Decimal, hexadecimal, octal, binary, or big with an `L`. */
  | "integer"
  | "float"
  /** Also a lone comma, and `[any name]`. `Ctx:name` is a symbol, a colon and a symbol. */
  | "symbol"
  /** From `;` or `#` up to the line end. */
  | "comment";

export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
  /** A string or `[symbol]` that was never closed. It reaches to the end of the text. */
  unclosed: boolean;
}

const NUMBER_PARTS =
  /[+-]?0[0-7]+|[+-]?0(?=[89])|0[xX][\da-fA-F]*|0[bB][01]*|[+-]?\d+L|([+-]?(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|[+-]?\d+[eE][+-]?\d+)|[+-]?\d+/y;
/** By character code. Symbols are too short to repay a regular expression's start. */
const ENDS_SYMBOL = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(code <= 32 || `"'():,`.includes(String.fromCharCode(code))),
);
const QUOTE_OR_ESCAPE = /["\\]/g;
const ANY_BRACE = /[{}]/g;
const LINE_END = /[\n\r]/g;
const OPEN = 0x28;
const CLOSE = 0x29;
const BRACKET = 0x5b;
const BRACE = 0x7b;
/** The semicolon. Above it, only a bracket or a brace may start something other than a symbol. */
const LAST_SIGN = 0x3b;

export class Tokenizer {
  constructor(
    readonly text: string,
    /** Where the next token is looked for. */
    public offset: number = 0,
  ) {}

  /** The next token, or undefined at the end of the text. */
  next(): Token | undefined {
    const { text } = this;
    let start = this.offset;
    while (start < text.length && text.charCodeAt(start) <= 32) start++;
    this.offset = start;
    if (start >= text.length) return undefined;

    const code = text.charCodeAt(start);
    if (code === OPEN) return this.take("open", start + 1);
    if (code === CLOSE) return this.take("close", start + 1);
    if (code > LAST_SIGN && code !== BRACKET && code !== BRACE) return this.take("symbol", this.endOfSymbol(start));
    return this.rarerToken(start);
  }

  private rarerToken(start: number): Token {
    const { text } = this;
    switch (text[start]) {
      case "'":
        return this.take("quote", start + 1);
      case ":":
        return this.take("colon", start + 1);
      case ",":
        return this.take("symbol", start + 1);
      case ";":
      case "#":
        return this.take("comment", this.search(LINE_END, start) ?? text.length);
      case '"':
        return this.take("string", this.endOfQuoted(start));
      case "{":
        return this.take("string", this.endOfBraced(start));
      case "[":
        return text.startsWith("[text]", start)
          ? this.take("string", this.endOf("[/text]", start))
          : this.take("symbol", this.endOf("]", start));
      default:
        return this.number(start) ?? this.take("symbol", this.endOfSymbol(start));
    }
  }

  private take(kind: TokenKind, end: number | undefined): Token {
    const token = { kind, start: this.offset, end: end ?? this.text.length, unclosed: end === undefined };
    this.offset = token.end;
    return token;
  }

  private number(start: number): Token | undefined {
    NUMBER_PARTS.lastIndex = start;
    const match = NUMBER_PARTS.exec(this.text);
    return match ? this.take(match[1] === undefined ? "integer" : "float", NUMBER_PARTS.lastIndex) : undefined;
  }

  private endOfSymbol(start: number): number {
    const { text } = this;
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 && ENDS_SYMBOL[code] === 1) break;
    }
    return end;
  }

  private endOf(closer: string, start: number): number | undefined {
    const at = this.text.indexOf(closer, start);
    return at < 0 ? undefined : at + closer.length;
  }

  private endOfQuoted(start: number): number | undefined {
    let at = this.search(QUOTE_OR_ESCAPE, start + 1);
    while (at !== undefined && this.text[at] === "\\") at = this.search(QUOTE_OR_ESCAPE, at + 2);
    return at === undefined ? undefined : at + 1;
  }

  private endOfBraced(start: number): number | undefined {
    let depth = 0;
    for (let at: number | undefined = start; at !== undefined; at = this.search(ANY_BRACE, at + 1)) {
      depth += this.text[at] === "{" ? 1 : -1;
      if (depth === 0) return at + 1;
    }
    return undefined;
  }

  private search(character: RegExp, from: number): number | undefined {
    character.lastIndex = from;
    return character.test(this.text) ? character.lastIndex - 1 : undefined;
  }
}

export function tokenize(text: string): Token[] {
  const tokenizer = new Tokenizer(text);
  const tokens: Token[] = [];
  for (let token = tokenizer.next(); token; token = tokenizer.next()) tokens.push(token);
  return tokens;
}
