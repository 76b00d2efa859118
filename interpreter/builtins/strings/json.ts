// JSON as lists. Like newLISP's reader, this one allows a comma at an array's end and ignores what follows the value.
import type { Builtins } from "../../builtin.js";
import { beforeZero, fromCodePoint } from "../../bytes.js";
import { INT64_MAX, INT64_MIN, wrap64 } from "../../numbers.js";
import { List } from "../../sequences.js";
import type { Context } from "../../symbols.js";
import { asString } from "../../unpack.js";
import { Float, type Value } from "../../values.js";
import { EXACT_DIGITS } from "./numerals.js";
import { Byte, FaultLog, TextScanner } from "./scanning.js";

class JsonLog extends FaultLog {}

export const json: Builtins = {
  "json-parse": {
    syntax: ["(json-parse str-json-data)"],
    summary: "Reads JSON: objects become association lists, and arrays lists. Gives nil if it is malformed.",
    run([data], lisp) {
      const reader = new JsonReader(beforeZero(asString(data)), lisp.main);
      return lisp.extension(JsonLog).attempt(() => reader.value());
    },
  },
  "json-error": {
    syntax: ["(json-error)"],
    summary: "Gives the reason and the offset at which the last json-parse failed.",
    run: (_, lisp) => lisp.extension(JsonLog).fault,
  },
};

const NUMBER = /[+-]?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?/y;
const CODE_UNIT = /[\da-fA-F]{4}/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

function endsNumber(code: number): boolean {
  return code <= Byte.Space || code === Byte.Comma || code === Byte.CloseBracket || code === Byte.CloseBrace;
}

class JsonReader extends TextScanner {
  constructor(
    text: string,
    private readonly main: Context,
  ) {
    super(text);
  }

  value(): Value {
    if (this.sees(Byte.Quote)) return this.string();
    const isObject = this.acceptByte(Byte.OpenBrace);
    if (isObject || this.acceptByte(Byte.OpenBracket)) {
      const start = this.pendingCount;
      this.descend();
      if (isObject) this.addMembers();
      else this.addElements();
      this.ascend();
      return this.listFrom(start);
    }
    if (this.peek() <= Byte.Nine) return this.shortNumber() ?? this.number();
    if (this.accept("true")) return true;
    if (this.accept("false")) return this.main.intern("false");
    if (this.accept("null")) return this.main.intern("null");
    return this.number();
  }

  private sees(mark: Byte): boolean {
    this.skipBlanks();
    return this.acceptByte(mark);
  }

  private addMembers(): void {
    if (this.sees(Byte.CloseBrace)) return;
    do {
      if (!this.sees(Byte.Quote)) this.fail("missing key");
      const key = this.string(true);
      if (!this.sees(Byte.Colon)) this.fail("missing : colon");
      this.add(new List([key, this.value()]));
    } while (this.sees(Byte.Comma));
    if (!this.acceptByte(Byte.CloseBrace)) this.fail("invalid JSON object");
  }

  private addElements(): void {
    do {
      if (this.sees(Byte.CloseBracket)) return;
      this.add(this.value());
    } while (this.sees(Byte.Comma));
    if (!this.acceptByte(Byte.CloseBracket)) this.fail("invalid JSON array format");
  }

  /** The usual number, read without a pattern. For any other, the position stays. */
  private shortNumber(): Value | undefined {
    let whole = 0;
    let scale = 0;
    let length = 0;
    for (let code = this.peek(); !endsNumber(code); code = this.peek(++length)) {
      if (code === Byte.Point && scale === 0 && length > 0) scale = 1;
      else if (code < Byte.Zero || code > Byte.Nine || length >= EXACT_DIGITS) return undefined;
      else {
        whole = 10 * whole + (code - Byte.Zero);
        scale *= 10;
      }
    }
    if (length === 0) return undefined;
    this.at += length;
    // Both are exact, so their quotient is the nearest float.
    return scale === 0 ? whole : new Float(whole / scale);
  }

  private number(): Value {
    const numeral = this.take(NUMBER) || this.fail("invalid JSON value format");
    if (!endsNumber(this.peek())) this.fail("invalid JSON number format");
    if (/[.eE]/.test(numeral)) return new Float(Number(numeral));
    if (numeral.length <= EXACT_DIGITS) return Number(numeral) + 0;
    const big = BigInt(numeral);
    return wrap64(big > INT64_MAX ? INT64_MAX : big < INT64_MIN ? INT64_MIN : big);
  }

  private string(isKey: boolean = false): string {
    const start = this.at;
    this.passPlainText();
    let content = isKey ? this.nameBetween(start, this.at) : this.text.slice(start, this.at);
    while (this.acceptByte(Byte.Backslash)) {
      content += this.escape();
      const from = this.at;
      this.passPlainText();
      content += this.text.slice(from, this.at);
    }
    return this.acceptByte(Byte.Quote) ? content : this.fail("missing closing quote", this.text.length + 1);
  }

  private passPlainText(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== Byte.Quote && bytes[at] !== Byte.Backslash) at++;
    this.at = at;
  }

  private escape(): string {
    const letter = this.text.charAt(this.at++);
    if (letter !== "u") return ESCAPES[letter] ?? letter;
    return fromCodePoint(parseInt(this.take(CODE_UNIT) || this.fail("invalid unicode", this.at + 3), 16));
  }
}
