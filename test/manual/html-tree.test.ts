import fc from "fast-check";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { htmlTree } from "../../manual/html-tree.js";
import { codeOf } from "../../manual/markup.js";
import { elementsOf } from "../../model/prose.js";

const parse = (html) => unified().use(rehypeParse).parse(html);
const essentials = ({ type, tagName, properties, value, children, position }) => ({
  ...{ type, tagName: tagName?.toLowerCase(), properties, value, children: children?.map(essentials) },
  start: type === "element" && position && [position.start.line, position.start.column],
});

const PIECES = {
  elements: [
    ..."p pre table td tr colgroup b a title template svg style textarea select body h2 li form"
      .split(" ")
      .flatMap((name) => [`<${name}>`, `</${name}>`]),
    ...['<td colspan="2">', '<a class="x  y">', "<br/>", "<br />", "<input checked>", '<path d="m"/>', "<P>"],
    ...['<body id="b">', "<!DOCTYPE html>", "<!doctype x>", "<plaintext>", "<![CDATA[", "]]>", "<!-- a > b", "-->"],
    ...["&amp;", "&lt", "&#38", "&#32;", "& ", "<", ">", "\n", "\r\n", "  ", "\0", "two lines\nof text", "a &rarr; b"],
  ],
  tags: [
    "<a",
    "<B",
    "</a",
    "<",
    "/",
    ">",
    ">",
    " ",
    " ",
    "\n",
    "=",
    "=",
    '"',
    "'",
    "id",
    "X",
    "&lt",
    "&amp;",
    "é",
    "\0",
  ],
  comments: ["<!--", "<!", "<?", "</", "-", "--", "!", ">", "<", "x", " ", "<!doctype", "\0"],
  scripts: ["<script>", "</script>", "</SCRIPT ", "<script", "<!--", "-->", "-", ">", "x", " ", "&lt;", "\0"],
};

test.each(Object.keys(PIECES))("irregular %s give the tree and the positions that rehype-parse gives", (kind) => {
  const documents = fc
    .array(fc.constantFrom(...PIECES[kind]), { maxLength: 25, size: "max" })
    .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(documents, (html) => {
      expect(htmlTree(html, "m.html").children.map(essentials)).toEqual(parse(html).children.map(essentials));
    }),
    { seed: 7, numRuns: Number(process.env.NLDOC_FUZZ_RUNS ?? 300) },
  );
});

test.each([
  ["<pre>code", 1],
  ["<pre>\ncode", 2],
  ['<pre\nclass="x">\n\ncode', 4],
  ["<pre>\n<b>code</b>", 2],
  ["<xmp>\ncode", 2],
])("the code of %j starts on line %i", (html, line) => {
  const block = elementsOf(htmlTree(html, "m.html")).find(({ tagName }) => tagName === "pre" || tagName === "xmp");
  expect(codeOf(block)).toEqual({ code: "code", line });
});
