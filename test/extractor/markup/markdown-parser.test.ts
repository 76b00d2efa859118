import fc from "fast-check";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../../extractor/markup/markdown-parser.js";

const whole = unified().use(remarkParse).use(remarkGfm).freeze();
const LINES = [
  ...["", "", "", "text", "  text", "    code", "# Title", "===", "---", "```", "<div>", "<!--", "-->"],
  ...["- item", "  - inner", "1. item", "> quote", "a | b", "-|-"],
  ...["[a] and [b][] and [^n]", "[a]: /one", "> [B]: /two", '"a title', 'ends"', "[^n]: note"],
];

test("Markdown reads the same in pieces as in one go", () => {
  const texts = fc.array(fc.constantFrom(...LINES), { maxLength: 25, size: "max" }).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 40 }), (text, window) => {
      expect(parseMarkdown(text, window).children).toEqual(whole.parse(text).children);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["paragraphs that are each below the limit", `${"*a* ".repeat(500)}\n\n`.repeat(20), /long paragraphs/],
  ["a paragraph behind what only looks like a fence", `<div>\n\`\`\`\n\n${"[a]".repeat(9000)}`, /long paragraphs/],
  ["a quote continued without marks", `> a\n${"b\n".repeat(9000)}`, /long lists, quotes/],
  ["short rows under a wide head", `${"a|".repeat(500)}\n${"-|".repeat(500)}\n${"x\n".repeat(300)}`, /table cells/],
  ["too many lines", "a\n\n".repeat(30_000), /50000 lines/],
])("refuses %s", (_, text, reason) => {
  expect(() => parseMarkdown(text)).toThrow(reason);
});

test("long blocks of code and HTML are not paragraphs", () => {
  const text = `${"    (* a[i] b_j)\n".repeat(2000)}\n<table>\n${"<tr><td>a</td></tr>\n".repeat(2000)}`;
  expect(parseMarkdown(text).children.map(({ type }) => type)).toEqual(["code", "html"]);
});
