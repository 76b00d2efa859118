import { posix } from "node:path";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { entryMarkdown } from "../../emitters/markdown/entry.js";
import { testWith } from "../support/programs.js";
import { AREA, files, guide, installedManual, LIBRARY, MANUAL, saying, single } from "./models.js";

const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const nodesOf = (markdown) => flatten(unified().use(remarkParse).use(remarkGfm).parse(markdown));

/** Each link within `output`, and whether its file and anchor exist. */
function linksOf(output) {
  return Object.entries(output).flatMap(([path, content]) =>
    nodesOf(content)
      .filter(({ type, url }) => type === "link" && !/^\w+:/.test(url))
      .map(({ url }) => {
        const [file, anchor] = url.split("#").map(decodeURIComponent);
        const target = output[file ? posix.join(posix.dirname(path), file) : path];
        return { url, works: target !== undefined && (!anchor || target.includes(`<a id="${anchor}">`)) };
      }),
  );
}

test.each([false, true])("every link works (single file: %s)", async (singleFile) => {
  const links = linksOf(await files("markdown", LIBRARY, { singleFile }));
  expect(links.length).toBeGreaterThan(6);
  expect(links.filter(({ works }) => !works)).toEqual([]);
});

test("a name links to its entry, but not from that entry", async () => {
  const output = await files("markdown", LIBRARY);
  expect(output["index.md"]).toContain("[`Geo:area`](lib/geo.lsp.md#Geo_area)");
  expect(output["lib/geo.lsp.md"]).toContain("Unlike [`width`](#Geo_width), `area` needs *num-w*.");
});

test("a single file keeps the anchors of its pages apart", async () => {
  const ids = (await single("markdown", LIBRARY)).match(/id="[^"]*"/g);
  expect(ids).toContain('id="index/start"');
  expect(new Set(ids).size).toBe(ids.length);
});

test("a folder has an llms.txt and the pictures", async () => {
  const output = await files("markdown", LIBRARY, { images: [{ path: "a.svg", content: "<svg/>" }] });
  expect(output["a.svg"]).toBe("<svg/>");
  expect(output["llms.txt"]).toBe(
    "# Shapes\n\n## Guides\n\n- [Read me](index.md)\n\n## Modules\n\n- [geo](lib/geo.lsp.md): Plane geometry\n",
  );
});

test("users' text stays text", async () => {
  const words = '"><script>x</script> *a* [b](c) ``` | # d';
  const nodes = nodesOf(await single("markdown", saying(words)));
  const markup = nodes.filter(({ type }) => type === "html").map(({ value }) => value);
  expect(markup.join("").replace(/<a id="[^"<>]*"><\/a>/g, "")).toBe("");
  expect(nodes.filter(({ type }) => type === "link")).toEqual([]);
  expect(nodes.filter(({ type }) => type === "tableCell").at(-2).children[0].value).toBe(words);
});

test("emphasis gives up its spaces, a cell keeps its breaks, and an unsafe link is text", async () => {
  const source = '<p>a<em> b </em>c <a href="javascript:x()">d</a></p><table><tr><td>e<br>f<td><b>g<br>h</b></table>';
  expect(await single("markdown", guide(source))).toBe(
    "# guide\n\na *b* c d\n\n| | |\n| - | - |\n| e<br>f | **g**<br>**h** |\n",
  );
});

test("one entry starts with its call patterns and has no relative links", () => {
  expect(entryMarkdown(AREA)).toMatch(/^```lisp\n\(Geo:area num-w \[num-h\]\)\n```\n\nMeasures[^]*`Geo:height`\n$/);
  expect(entryMarkdown(AREA, { heading: true })).toMatch(/^### `Geo:area` \(deprecated\)\n/);
});

testWith(MANUAL)("every link of the manual works", async () => {
  const output = await single("markdown", installedManual().model);
  const ids = new Set([...output.matchAll(/<a id="([^"]*)">/g)].map(([, id]) => id));
  const anchors = [...output.matchAll(/\]\(#([^)]*)\)/g)].map(([, anchor]) => decodeURIComponent(anchor));
  expect(anchors.length).toBeGreaterThan(1500);
  expect(anchors.filter((anchor) => !ids.has(anchor))).toEqual([]);
});
