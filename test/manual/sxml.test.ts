import fc from "fast-check";
import { expect, test } from "vitest";
import { UsageError } from "../../model/diagnostics.js";
import { elementsOf } from "../../model/prose.js";
import { isSafeUrl } from "../../model/urls.js";
import { cleaned, htmlOf, proseOf, read } from "./support.js";

const LINK = '<p id="x"><a href="#x">a &#x3C;b> "c"</a></p>';

test.each([
  ["@ attributes", '(html (body (p (@ (id "x")) (a (@ (href "#" "x")) "a <b" "> \\"c\\""))))'],
  ["plain attributes", '(html (body (p ((id "x")) (a ((href "#x")) {a <b> } [text]"c"[/text]))))'],
  [
    "Scheme's nodes",
    `; note\n'(*TOP* (*PI* xml "v") (P (@ (id "x")) (*COMMENT* "no") (a (@ (href "#x")) "a " (& "lt") "b> \\"c\\"")))`,
  ],
  ["xml-parse's result", '((html (p ((id "x")) (a ((href "#x")) "a &lt;b&gt; &quot;c&quot;"))))'],
])("reads %s", (_, source) => {
  expect(cleaned(source, "m.sxml")).toBe(LINK);
  expect(read(source, "m.sxml").diagnostics).toEqual([]);
});

test("gives the properties that the HTML parser gives", () => {
  const { document, entries } = read(
    '(html (@ (xml.lang "ja"))\n(h2 (span (@ (class "big function")) "f")))',
    "no-extension",
  );
  expect(document.children[0].properties).toEqual({ xmlLang: "ja" });
  expect(entries.get("f").source.line).toBe(2);
});

test("a truncated tree converts as far as it goes", () => {
  const source = '(html (body (p "one")\n (p "two" "thr';
  expect(cleaned(source, "m.sxml")).toBe("<p>one</p><p>two</p>");
  expect(read(source, "m.sxml").diagnostics[0]).toMatchObject({ code: "sxml-syntax", line: 2 });
});

test("refuses what is no tree, and one that is too deep", () => {
  expect(() => read("<p>html</p>", "m.sxml")).toThrow(/not SXML/);
  for (const depth of [600, 100_000])
    expect(() => read("(b ".repeat(depth), "m.sxml")).toThrow(/m.sxml:1: .* 512 deep/);
});

const SAFE_TAGS = /^(p|a|span|code|pre|em|var|strong|br|img|ul|li|table|thead|tbody|tr|td|h[4-6])$/;
const SAFE_PROPERTIES = /^(id|href|src|alt|colSpan|dataLine|dataExample)$/;
const PIECES = [
  ..."(p (a (h2 (h4 (pre (script (img (ul (li (table (tr (td (b (tt (@ (<x> (__proto__ (constructor ( ) ) ) ' : 1".split(
    " ",
  ),
  ...['"', "{", "[text]", "\n", ";", '"<script>"', '"syntax: (f)"', '"&lt;"', '(span (@ (class "function")) "f")'],
  ...['(@ (href "javascript:f()") (src "javascript:f()") (onclick "f()"))', '((id "x") (href "#x") (colspan "2"))'],
];

test("any input gives safe prose or a clear error", () => {
  const source = fc.array(fc.oneof({ arbitrary: fc.constantFrom(...PIECES), weight: 12 }, fc.string()), {
    size: "large",
  });
  let converted = 0;
  const property = fc.property(source, (pieces) => {
    let module;
    try {
      ({ module } = read(pieces.join(" "), "m.sxml"));
    } catch (error) {
      return void expect(error).toBeInstanceOf(UsageError);
    }
    converted++;
    for (const prose of proseOf(module)) {
      expect(htmlOf(prose).replace(/="[^"]*"/g, "")).not.toContain("<script");
      for (const { tagName, properties } of elementsOf(prose)) {
        expect(tagName).toMatch(SAFE_TAGS);
        for (const name of Object.keys(properties)) expect(name).toMatch(SAFE_PROPERTIES);
        expect(isSafeUrl(String(properties.href ?? properties.src ?? ""))).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
  expect(converted).toBeGreaterThan(150);
});
