import fc from "fast-check";
import { expect, test } from "vitest";
import { equal } from "../../interpreter/compare.js";
import { LispError } from "../../interpreter/errors.js";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { wrap64 } from "../../interpreter/numbers.js";
import { show } from "../../interpreter/printer.js";
import { Reader } from "../../interpreter/reader/reader.js";
import { LineMap, parseSyntax } from "../../interpreter/reader/syntax-tree.js";
import { tokenize } from "../../interpreter/reader/tokenizer.js";
import { List } from "../../interpreter/sequences.js";
import { BigInteger, Float, Quote } from "../../interpreter/values.js";

const newLisp = () => new Interpreter({ host: new SandboxHost() });

test("what is printed reads back as the same value", () => {
  const lisp = newLisp();
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(null, true),
      fc.bigInt().map(wrap64),
      fc.bigInt().map((big) => new BigInteger(big)),
      // Sixteen digits are printed, which not every float fits in.
      fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((float) => new Float(Number(float.toPrecision(15)))),
      fc.uint8Array().map((bytes) => String.fromCharCode(...bytes)),
      fc.constantFrom("a", "+", "a->b?", "[a b]", ",", "é").map((name) => lisp.symbolNamed(name)),
      fc.constant(lisp.contextNamed("Other").intern("x")),
      tie("value").map((quoted) => new Quote(quoted)),
      fc
        .tuple(fc.array(tie("value")), fc.constantFrom("list", "lambda", "lambda-macro"))
        .map(([items, kind]) => new List(items, kind)),
    ),
  }));
  fc.assert(
    fc.property(value, (original) => equal(new Reader(lisp, show(original, lisp)).read(), original, lisp)),
    { seed: 1, numRuns: 1000 },
  );
});

test("no text crashes a reader, and the tokens cover all but white space", () => {
  const pieces = [..."()'\"{}[]:;#,\\\n .-+e0x19Lé\0", "[text]", "[/text]", "fn", "nil", "\n("];
  const lisp = newLisp();
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: "max" }), (text) => {
      const squeeze = (spaced) => spaced.replace(/[\0- ]/g, "");
      expect(
        squeeze(
          tokenize(text)
            .map(({ start, end }) => text.slice(start, end))
            .join(""),
        ),
      ).toBe(squeeze(text));
      expect(parseSyntax(text).forms.every(({ start, end }) => start < end && end <= text.length)).toBe(true);
      try {
        for (const reader = new Reader(lisp, text); reader.read() !== undefined;);
      } catch (error) {
        expect(error).toBeInstanceOf(LispError);
      }
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test.each([
  ["(a)\n(b (c)\n\n(d)", "unclosed-list", 2, 3],
  ['(a)\n(b "c)\n(d)', "unclosed-string", 2, 3],
  ["(a))\n(b)", "stray-parenthesis", 1, 2],
  [`(a)\n${"(".repeat(3000)}`, "too-deep", 2, 1],
])("%#: a fault is placed, and the forms around it are kept", (text, kind, line, forms) => {
  const tree = parseSyntax(text);
  expect([tree.faults[0].kind, new LineMap(text).lineAt(tree.faults[0].offset), tree.forms.length]).toEqual([
    kind,
    line,
    forms,
  ]);
});

test("a body of 100,000 expressions evaluates, again and again", () => {
  const lisp = newLisp();
  const body = "(++ n) ".repeat(100_000);
  expect(lisp.evaluateSource(`(set 'n 0) (begin ${body}) (define (f) ${body}) (f) (length (list ${body})) n`)).toBe(
    300_000,
  );
});
