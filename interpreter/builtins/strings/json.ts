// JSON as lists. Like newLISP's reader, this one allows a comma at an array's end and ignores what follows the value.
import type { Builtins } from "../../builtin.js";
import { beforeZero, fromCodePoint } from "../../bytes.js";
import { INT64_MAX, INT64_MIN, wrap64 } from "../../numbers.js";
import { List } from "../../sequences.js";
import type { Context } from "../../symbols.js";
import { asString } from "../../unpack.js";
import { Float, type Value } from "../../values.js";
import { Byte, FaultLog, Scanner } from "./scanning.js";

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
/** So many digits are always exact in a number. */
const EXACT_DIGITS = 15;
const CODE_UNIT = /[\da-fA-F]{4}/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

function endsNumber(code: number): boolean {
  return code <= Byte.Space || code === Byte.Comma || code === Byte.CloseBracket || code === Byte.CloseBrace;
}

class JsonReader extends Scanner {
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
      this.descend();
      const items = isObject ? this.members() : this.elements();
      this.ascend();
      return new List(items);
    }
    if (this.peek() <= Byte.Nine) return this.smallInteger() ?? this.number();
    if (this.accept("true")) return true;
    if (this.accept("false")) return this.main.intern("false");
    if (this.accept("null")) return this.main.intern("null");
    return this.number();
  }

  private sees(mark: Byte): boolean {
    this.skipBlanks();
    return this.acceptByte(mark);
  }

  private members(): Value[] {
    const members: Value[] = [];
    if (this.sees(Byte.CloseBrace)) return members;
    do {
      if (!this.sees(Byte.Quote)) this.fail("missing key");
      const key = this.string();
      if (!this.sees(Byte.Colon)) this.fail("missing : colon");
      members.push(new List([key, this.value()]));
    } while (this.sees(Byte.Comma));
    return this.acceptByte(Byte.CloseBrace) ? members : this.fail("invalid JSON object");
  }

  private elements(): Value[] {
    const elements: Value[] = [];
    do {
      if (this.sees(Byte.CloseBracket)) return elements;
      elements.push(this.value());
    } while (this.sees(Byte.Comma));
    return this.acceptByte(Byte.CloseBracket) ? elements : this.fail("invalid JSON array format");
  }

  /** The usual number, read without a pattern. For any other, the position stays. */
  private smallInteger(): number | undefined {
    let integer = 0;
    let digits = 0;
    for (let code = this.peek(); code >= Byte.Zero && code <= Byte.Nine; code = this.peek(++digits)) {
      integer = 10 * integer + (code - Byte.Zero);
    }
    if (digits === 0 || digits > EXACT_DIGITS || !endsNumber(this.peek(digits))) return undefined;
    this.at += digits;
    return integer;
  }

  private number(): Value {
    const numeral = this.take(NUMBER) || this.fail("invalid JSON value format");
    if (!endsNumber(this.peek())) this.fail("invalid JSON number format");
    if (/[.eE]/.test(numeral)) return new Float(Number(numeral));
    if (numeral.length <= EXACT_DIGITS) return Number(numeral) + 0;
    const big = BigInt(numeral);
    return wrap64(big > INT64_MAX ? INT64_MAX : big < INT64_MIN ? INT64_MIN : big);
  }

  private string(): string {
    let content = this.plainText();
    while (this.acceptByte(Byte.Backslash)) content += this.escape() + this.plainText();
    return this.acceptByte(Byte.Quote) ? content : this.fail("missing closing quote", this.text.length + 1);
  }

  private plainText(): string {
    const start = this.at;
    for (let code = this.peek(); code !== 0 && code !== Byte.Quote && code !== Byte.Backslash; code = this.peek()) {
      this.at++;
    }
    return this.text.slice(start, this.at);
  }

  private escape(): string {
    const letter = this.text.charAt(this.at++);
    if (letter !== "u") return ESCAPES[letter] ?? letter;
    return fromCodePoint(parseInt(this.take(CODE_UNIT) || this.fail("invalid unicode", this.at + 3), 16));
  }
}
