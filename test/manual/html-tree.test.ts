import fc from "fast-check";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { htmlTree } from "../../manual/html-tree.js";

const parse = (html) => unified().use(rehypeParse).parse(html);
const pointOf = (point) => point && [point.line, point.column];
const essentials = ({ type, tagName, properties, value, children, position }) => ({
  ...{ type, tagName: tagName?.toLowerCase(), properties, value, children: children?.map(essentials) },
  ...{ start: pointOf(position?.start), end: type === "text" && pointOf(position?.end) },
});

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
  ...[
    '<td colspan="2">',
    '<a class="x  y">',
    "<br/>",
    "<br />",
    "<input checked>",
    '<path d="m"/>',
    "<P>",
    "\r\n",
    "😀",
    "\0",
  ],
];

test("the tree and its positions are those that rehype-parse gives", () => {
  const documents = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 25, size: "max" })
    .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(documents, (html) => {
      expect(htmlTree(html).children.map(essentials)).toEqual(parse(html).children.map(essentials));
    }),
    { seed: 7, numRuns: 500 },
  );
});
