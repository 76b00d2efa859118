// Reads source into values. Symbols get their context here, and macros made with `macro` are expanded here.
import { fromCodePoint } from "../bytes.js";
import { LispError } from "../errors.js";
import { procedureOf } from "../evaluator/procedure.js";
import type { Interpreter } from "../interpreter.js";
import { TICKS } from "../meter.js";
import { wrap64 } from "../numbers.js";
import { MAX_QUOTED_LENGTH } from "../printer.js";
import { keep, List, type ListKind } from "../sequences.js";
import { Context, DynamicSymbol, Sym } from "../symbols.js";
import { BigInteger, Float, Quote, type Value } from "../values.js";
import { integerContent, stringContent } from "./literals.js";
import { MAX_NESTING } from "./syntax-tree.js";
import { Tokenizer, type Token } from "./tokenizer.js";

const LAMBDA_KEYWORDS = new Map<string, ListKind>([
  ["lambda", "lambda"],
  ["fn", "lambda"],
  ["lambda-macro", "lambda-macro"],
  ["fn-macro", "lambda-macro"],
]);
/** How much of the source an error shows. */
const EXCERPT = 40;

export class Reader {
  private readonly tokens: Tokenizer;
  private nesting = 0;
  /** Where the last top-level expression started. */
  start = 0;

  constructor(
    private readonly lisp: Interpreter,
    /** Bytes, like any newLISP string. */
    private readonly source: string,
    offset: number = 0,
    /** Told where each list stands. */
    private readonly onList?: (list: List, start: number, end: number) => void,
  ) {
    this.tokens = new Tokenizer(source, offset);
  }

  /** Just past what has been read. */
  get offset(): number {
    return this.tokens.offset;
  }

  /** The next expression, or undefined at the end. */
  read(): Value | undefined {
    const token = this.nextToken();
    if (!token) return undefined;
    this.start = token.start;
    this.nesting = 0;
    const expression = this.expression(token);
    this.lisp.spend((this.offset - this.start) >> 3);
    return expression;
  }

  /** Like `read`, for text that a program has made, and so can have read again and again. */
  readAndPay(): Value | undefined {
    const from = this.offset;
    try {
      return this.read();
    } finally {
      this.lisp.charge((this.offset - from) * TICKS.readByte);
    }
  }

  /** Like `read`, but after an error it stands behind the faulty expression, so that reading can go on. */
  readOrSkip(): Value | undefined {
    try {
      return this.read();
    } catch (error) {
      this.tokens.offset = this.start;
      let open = 0;
      for (let token = this.nextToken(); token; token = this.nextToken()) {
        open += token.kind === "open" ? 1 : token.kind === "close" ? -1 : 0;
        if (open <= 0 && token.kind !== "quote") break;
      }
      throw error;
    }
  }

  private nextToken(): Token | undefined {
    let token = this.tokens.next();
    while (token?.kind === "comment") token = this.tokens.next();
    return token;
  }

  private spelling({ start, end }: Token): string {
    return this.source.slice(start, end);
  }

  private expression(token: Token): Value {
    switch (token.kind) {
      case "open":
      case "quote":
        return this.nested(token);
      case "string":
        return this.string(token);
      case "integer":
        return integerOf(this.spelling(token));
      case "float":
        return new Float(Number(this.spelling(token)));
      case "colon":
        return this.lisp.main.intern(":");
      case "symbol":
        return this.symbol(token);
      default:
        throw this.missingParenthesis();
    }
  }

  private nested(opener: Token): Value {
    if (++this.nesting > MAX_NESTING) throw new LispError("nesting level to deep");
    const value = opener.kind === "open" ? this.list(opener) : this.quoted();
    this.nesting--;
    return value;
  }

  private quoted(): Quote {
    const token = this.nextToken();
    if (token && token.kind !== "close") return new Quote(this.expression(token));
    if (token) this.tokens.offset = token.start;
    return new Quote(null);
  }

  private list(open: Token): Value {
    let token = this.nextToken();
    const kind = token?.kind === "symbol" ? this.lambdaKind(token) : undefined;
    if (kind) token = this.nextToken();
    const items: Value[] = [];
    for (; token?.kind !== "close"; token = this.nextToken()) {
      if (!token) throw this.missingParenthesis();
      items.push(this.expression(token));
    }
    const list = this.expanded(new List(items, kind));
    if (list instanceof List) this.onList?.(list, open.start, token.end);
    return list;
  }

  private lambdaKind(token: Token): ListKind | undefined {
    const initial = this.source[token.start];
    return initial === "f" || initial === "l" ? LAMBDA_KEYWORDS.get(this.spelling(token)) : undefined;
  }

  private expanded(list: List): Value {
    const head = list.at(0);
    if (!(head instanceof Sym && head.expands && head.value instanceof List) || list.kind !== "list") return list;
    return keep(procedureOf(head.value, this.lisp).call(list.items.slice(1), head.context, list));
  }

  private string(token: Token): string {
    const tagged = this.source[token.start] === "[";
    if (tagged && token.unclosed) throw new LispError("end of text [/text] tag");
    const spelling = this.spelling(token);
    const content = token.unclosed ? spelling.slice(1) : stringContent(spelling, fromCodePoint);
    if (token.unclosed || (!tagged && content.length > MAX_QUOTED_LENGTH + 1)) {
      throw new LispError("string token too long", content.slice(0, EXCERPT));
    }
    return content;
  }

  private symbol(token: Token): Value {
    const name = this.spelling(token);
    if (token.unclosed) throw new LispError("illegal token or expression", name.slice(0, EXCERPT));
    if (this.source[token.end] === ":") return this.qualifiedSymbol(name, token);
    if (this.lambdaKind(token)) throw new LispError("invalid lambda expression", this.from(token.start - 1));
    return this.lisp.symbolNamed(name);
  }

  private qualifiedSymbol(prefix: string, first: Token): Value {
    const { lisp } = this;
    this.tokens.offset++;
    const token = this.nextToken();
    if (token?.kind !== "symbol" || this.source[token.end] === ":") {
      throw new LispError("symbol expected", this.from(first.start));
    }
    const name = this.spelling(token);
    const global = lisp.main.find(prefix);
    const isContext = global?.value instanceof Context && global.value.name === prefix;
    const holder = isContext ? undefined : (lisp.context.find(prefix) ?? global);
    return holder ? new DynamicSymbol(holder, name) : lisp.contextNamed(prefix).intern(name);
  }

  private from(offset: number): string {
    return this.source.slice(Math.max(offset, 0), offset + MAX_QUOTED_LENGTH);
  }

  private missingParenthesis(): LispError {
    return new LispError(
      "missing parenthesis",
      `...${this.source.slice(Math.max(0, this.offset - EXCERPT), this.offset)}`,
    );
  }
}

function integerOf(spelling: string): Value {
  if (/^(-?[1-9]\d{0,14}|0)$/.test(spelling)) return Number(spelling);
  const { value, big } = integerContent(spelling);
  return big ? new BigInteger(value) : wrap64(value);
}
