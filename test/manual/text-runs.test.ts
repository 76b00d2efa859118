import fc from "fast-check";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { parseQuickly } from "../../manual/text-runs.js";

const parse = (html) => unified().use(rehypeParse).parse(html);
const withLinesOnly = (tree) =>
  JSON.stringify(tree, (key, value) => (key === "column" || key === "offset" ? 0 : value));

const PIECES = [
  ...[
    "<p>",
    "</p>",
    "<pre>\n",
    "</pre>",
    "<table>",
    "<tr><td>",
    "<b>",
    "</b>",
    "<title>",
    "</title>",
    "<script>",
    "</script>",
  ],
  ...["<!-- a > b", "-->", '<a title="x>', '">', "<template>", "&amp;", "&lt", "&#38", "& ", "<", ">", "\n", "  "],
  ...["some longer words", "two lines\nof text here", 'a "quoted" word=1', "a &lt; b &rarr; c", "&nbsp;&amp;lt;"],
  ...["<svg>", "<![CDATA[", "]]>", "<style>", "<textarea>", "<select>", "12"],
];

test("setting text aside changes neither the tree nor its lines", () => {
  const documents = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 25, size: "max" })
    .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(documents, (html) => {
      expect(withLinesOnly(parseQuickly(html, parse))).toBe(withLinesOnly(parse(html)));
    }),
    { seed: 7, numRuns: 1500 },
  );
});
