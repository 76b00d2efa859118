// JSON as lists. Like newLISP's reader, this one allows a comma at an array's end and ignores what follows the value.
import type { Builtins } from "../../builtin.js";
import { beforeZero, fromCodePoint } from "../../bytes.js";
import { INT64_MAX, INT64_MIN, wrap64 } from "../../numbers.js";
import { List } from "../../sequences.js";
import type { Context } from "../../symbols.js";
import { asString } from "../../unpack.js";
import { Float, type Value } from "../../values.js";
import { FaultLog, Scanner } from "./scanning.js";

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
const PLAIN_TEXT = /[^"\\]*/y;
const CODE_UNIT = /[\da-fA-F]{4}/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

class JsonReader extends Scanner {
  constructor(
    text: string,
    private readonly main: Context,
  ) {
    super(text);
  }

  value(): Value {
    if (this.sees('"')) return this.string();
    if (this.accept("{")) return new List(this.nested(() => this.members()));
    if (this.accept("[")) return new List(this.nested(() => this.elements()));
    if (this.accept("true")) return true;
    if (this.accept("false")) return this.main.intern("false");
    if (this.accept("null")) return this.main.intern("null");
    return this.number();
  }

  private sees(mark: string): boolean {
    this.skipBlanks();
    return this.accept(mark);
  }

  private members(): Value[] {
    const members: Value[] = [];
    if (this.sees("}")) return members;
    do {
      if (!this.sees('"')) this.fail("missing key");
      const key = this.string();
      if (!this.sees(":")) this.fail("missing : colon");
      members.push(new List([key, this.value()]));
    } while (this.sees(","));
    return this.accept("}") ? members : this.fail("invalid JSON object");
  }

  private elements(): Value[] {
    const elements: Value[] = [];
    do {
      if (this.sees("]")) return elements;
      elements.push(this.value());
    } while (this.sees(","));
    return this.accept("]") ? elements : this.fail("invalid JSON array format");
  }

  private number(): Value {
    const numeral = this.take(NUMBER) || this.fail("invalid JSON value format");
    if (/[^\x00-\x20,\]}]/.test(this.text.charAt(this.at))) this.fail("invalid JSON number format");
    if (/[.eE]/.test(numeral)) return new Float(Number(numeral));
    if (numeral.length < 16) return Number(numeral) + 0;
    const big = BigInt(numeral);
    return wrap64(big > INT64_MAX ? INT64_MAX : big < INT64_MIN ? INT64_MIN : big);
  }

  private string(): string {
    let content = this.take(PLAIN_TEXT);
    while (this.accept("\\")) content += this.escape() + this.take(PLAIN_TEXT);
    return this.accept('"') ? content : this.fail("missing closing quote", this.text.length + 1);
  }

  private escape(): string {
    const letter = this.text.charAt(this.at++);
    if (letter !== "u") return ESCAPES[letter] ?? letter;
    return fromCodePoint(parseInt(this.take(CODE_UNIT) || this.fail("invalid unicode", this.at + 3), 16));
  }
}
