import fc from "fast-check";
import { expect, test } from "vitest";
import { entryText } from "../../emitters/text/entry.js";
import { displayWidth } from "../../emitters/text/width.js";
import { wrap } from "../../emitters/text/wrap.js";
import { BLOCK_TAGS, elementsOf } from "../../model/prose.js";
import { testWith } from "../support/programs.js";
import {
  AREA,
  documentation,
  entry,
  files,
  guide,
  html,
  installedManual,
  LIBRARY,
  MANUAL,
  page,
  single,
  withEntries,
} from "./models.js";

/** The lines below the title. */
const linesOf = async (source, options = {}) => (await single("text", guide(source), options)).split("\n").slice(4, -1);

test("a module", async () => {
  const output = await files("text", LIBRARY);
  expect(Object.keys(output)).toEqual(["contents.txt", "index.txt", "lib/geo.lsp.txt"]);
  expect(output["lib/geo.lsp.txt"]).toBe(`===
geo
===

Plane geometry

Version: 1.10 second
Author: The project

See the start <../index.txt#start> and nothing.


    Geo:area (deprecated)


        syntax: (Geo:area num-w [num-h])

        Measures a rectangle. Unlike width, area needs num-w.

        Parameters:

          num-w  The width.

        Returns: The area.

        Example:

            (Geo:area 2 3) => 6

        See also: Geo:height <#Geo_height>


Sides
=====


    Geo:width, Geo:height


        syntax: (Geo:width box)
        syntax: (Geo:height box)

        Gives one side.

Undocumented
------------

    (Geo:helper x)


Earlier versions
================

  * 1.9 first
`);
});

test("links show their target unless it is their text, or links are off", async () => {
  const source = '<p id="x"><a href="#x">here</a> <a href="https://example.org/">https://example.org/</a></p>';
  expect(await linesOf(source)).toEqual(["here <#x> https://example.org/"]);
  expect(await linesOf(source, { links: false })).toEqual(["here https://example.org/"]);
});

test("wide characters count as two, and lines break between them but not before a stop", async () => {
  expect(await linesOf("<p>これは日本語。次の文です</p>", { width: 12 })).toEqual(["これは日本", "語。次の文で", "す"]);
  expect(displayWidth("e\u0301😀")).toBe(3);
});

test("wrapping keeps every word and the width", () => {
  const words = fc.array(fc.stringMatching(/^[a-zé日]{1,6}$/), { minLength: 1 });
  const holds = (all, width) => {
    const lines = wrap([{ text: all.join(" ") }], width);
    expect(lines.join("").replaceAll(" ", "")).toBe(all.join(""));
    expect(Math.max(...lines.map(displayWidth))).toBeLessThanOrEqual(width);
  };
  fc.assert(fc.property(words, fc.integer({ min: 12, max: 40 }), holds), { seed: 1 });
});

test("a table is aligned, and its widest column wraps", async () => {
  const rows = "<tr><th>key<th>meaning<tr><td rowspan=2>日本語<td>one two three four five<tr><td>six";
  expect(await linesOf(`<table>${rows}</table>`, { width: 26 })).toEqual([
    "  key     meaning",
    "  ------  ----------------",
    "  日本語  one two three",
    "          four five",
    "          six",
  ]);
});

test("code is verbatim, and starts at a tab stop if it has tabs", async () => {
  const lines = await linesOf("<pre>(a   long line)\n\n  (b)</pre><table><tr><td><pre>a\tb</pre></table>", {
    width: 12,
  });
  expect(lines).toEqual(["    (a   long line)", "", "      (b)", "", "        a\tb"]);
});

test("lists nest, and powers stay apart from their base", async () => {
  expect(await linesOf("<ol start=9><li>2<sup>31</sup><ul><li>x<sub>i+1</sub></ul><li>b<br>c</ol>")).toEqual([
    "   9. 2^31",
    "        * x_(i+1)",
    "  10. b",
    "      c",
  ]);
});

test("a call pattern is never wrapped, and one that heads a part of the manual's text stands only there", async () => {
  const description = html("<p>Adds.</p><h4><code>(f first second)</code></h4><p>Joins.</p>");
  const entries = [entry("f", { syntax: ["(f)", "(f first second)"], description })];
  const output = await single("text", documentation(page("m", [{ type: "entries", entries }], {}, "manual")), {
    width: 20,
  });
  expect(output).toContain("    f\n\n\n        syntax: (f)\n\n        Adds.\n\n        syntax: (f first second)\n");
});

test("colours change no layout of one entry", () => {
  const coloured = entryText(AREA, {
    width: 30,
    paint: (text, role) => `\x1b[${role === "parameter" ? 3 : 1}m${text}\x1b[0m`,
  });
  expect(coloured).toContain("\x1b[3mnum-w\x1b[0m");
  expect(coloured.replace(/\x1b\[\dm/g, "")).toBe(entryText(AREA, { width: 30 }));
  expect(entryText(AREA)).toMatch(/^Geo:area \(deprecated\)\n\n {2}\(Geo:area num-w \[num-h\]\)\n/);
});

test("the quick reference follows headings, or the declared groups", async () => {
  expect(await single("quickref", LIBRARY)).toBe(
    "geo\n===\n\n(Geo:area num-w [num-h])\n\nSides\n-----\n(Geo:width box)\n(Geo:height box)\n\nUndocumented\n------------\n(Geo:helper x)\n",
  );
  const model = withEntries(entry("a", { syntax: ["(a)", "(a x)"] }), entry("b"));
  model.pages[0].modules[0].groups = [{ title: "First", names: ["a", "missing"] }];
  expect(await single("quickref", model)).toContain("First\n-----\n(a)\n(a x)\n\nOther\n-----\nb\n");
});

testWith(MANUAL)("the manual's text has every word, and the layout that Emacs searches", async () => {
  const { model, document } = installedManual();
  const output = await single("text", model, { links: false });
  expect(output.match(/^ {8}syntax: /gm)).toHaveLength(532);
  expect(output).toContain("\n    append\n\n\n        syntax: (append ");

  const parts = ({ tagName }) => BLOCK_TAGS.has(tagName) || /^(br|td|th|sub|sup)$/.test(tagName);
  const spaced = (node) =>
    node.type === "text"
      ? node.value
      : ["", (node.children ?? []).map(spaced).join(""), ""].join(parts(node) ? " " : "");
  const wordsIn = (text) => text.match(/[\p{L}\d]+/gu);
  const counts = new Map();
  for (const word of wordsIn(output)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const body = elementsOf(document).find(({ tagName }) => tagName === "body");
  const lost = wordsIn(spaced(body)).filter((word) => counts.set(word, (counts.get(word) ?? 0) - 1).get(word) < 0);
  expect(lost).toEqual([]);
});
