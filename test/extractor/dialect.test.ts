import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { newlispdoc, plain } from "../../extractor/markup/markup.js";
import { entriesOfPage, proseOfEntry } from "../../model/entries.js";
import { codeBlocksOf, elementsOf } from "../../model/prose.js";
import { html, read } from "./support.js";

const inline = (passage, context?) => html(newlispdoc(passage, 1, context)).replace(/^<p>|<\/p>$/g, "");

describe("inline markup", () => {
  test.each([
    ["Pass <num-x> or <a + b>.", "Pass <var>num-x</var> or <var>a + b</var>."],
    ["Reads v[i] if a < b and c > d, or a<b and c>d.", "Reads v[i] if a &lt; b and c > d, or a&lt;b and c>d."],
    ["Pass 'x' or 'y' here.", "Pass <code>x</code> or <code>y</code> here."],
    ["It's the users' file, and Al's.", "It's the users' file, and Al's."],
    ["Takes '(1 2) or 'a, not 'nil'.", "Takes '(1 2) or 'a, not <code>nil</code>."],
    ["Use '(set 'x <n>)' or `y`.", "Use <code>(set 'x <var>n</var>)</code> or <code>y</code>."],
    ["The '<div>' tag, or <title>x</title>.", "The <code>&lt;div></code> tag, or &lt;title>x&lt;/title>."],
    ["<tt>a</tt> <code>b</code> <i>c", "<code>a</code> <code>b</code> <i>c</i>"],
    ["A <table> of <s> rows", "A <var>table</var> of <var>s</var> rows"],
    ["&rarr; &#65; &#x42; &lt/p&gt; &constructor; &#0;", "→ A B &lt;/p> &amp;constructor; \ufffd"],
    ["<br>one<br>\ntwo<br><br>three<br>", "one<br>two</p><p>three"],
    ["<b><i>crossed</b></i> over", "<b><i>crossed</i></b> over"],
  ])("%s", (passage, expected) => expect(inline(passage)).toBe(expected));

  test("takes one of newlispdoc's tags for a parameter where the entry has one of that name", () => {
    expect(inline("Adds <b>, <b>fast</b>.", { parameters: new Set(["b"]) })).toBe("Adds <var>b</var>, <b>fast</b>.");
  });
});

describe("links", () => {
  const link = (href, label = href) => `<a href="${href}">${label}</a>`;
  test.each([
    ["@link http://a/ A and @link http://b/ B now", `${link("http://a/", "A")} and ${link("http://b/", "B")} now`],
    ["Home: @link http://d/\nLast line.", `Home: ${link("http://d/")} Last line.`],
    ["See @link x.html two&nbsp;words .", `See ${link("x.html", "two words")}.`],
    ["See @link http://a/ here. Or @link http://b/ .", `See ${link("http://a/", "here")}. Or ${link("http://b/")}.`],
    ["(at https://a.example/x).", `(at ${link("https://a.example/x")}).`],
    ["<al@a.example>", `&lt;${link("mailto:al@a.example", "al@a.example")}>`],
    ['<a href="y.html" onclick="z()">y</a>', link("y.html", "y")],
  ])("%s", (passage, expected) => expect(inline(passage)).toBe(expected));

  test.each(["@link javascript:alert(3) here", "@link java&#9;script:x here", '<a href="data:x">here</a>'])(
    "%s is no link",
    (passage) => {
      const warnings = [];
      const shown = inline(`Intro\n${passage}`, { warn: (code, _, line) => warnings.push([code, line]) });
      expect(shown).not.toContain("href");
      expect(shown).toContain("here");
      expect(warnings).toEqual([["unsafe-link", 2]]);
    },
  );
});

describe("blocks", () => {
  test.each([
    ["Steps:\n- one\n  more\n- two\n\nDone.", "<p>Steps:</p><ul><li>one more</li><li>two</li></ul><p>Done.</p>"],
    ["1. a\n   - b\n2. c", "<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol>"],
    ["It takes x\n- y seconds.", "<p>It takes x - y seconds.</p>"],
    ["<ul><li>a\n<li>b</ul>", "<ul><li>a</li><li>b</li></ul>"],
    ["<table><tr><td>a<td>b</table>", "<table><tbody><tr><td>a</td><td>b</td></tr></tbody></table>"],
    [
      "A:<pre>\n (if (< a b) &amp; <b>c</b>)\n</pre>B",
      "<p>A:</p><pre><code>(if (&lt; a b) &amp; c)</code></pre><p>B</p>",
    ],
    ["Note:\n  this goes on as prose.", "<p>Note: this goes on as prose.</p>"],
  ])("%j", (passage, expected) => expect(html(newlispdoc(passage, 1))).toBe(expected));

  test("of code are fenced, indented, or calls with results, and know their lines", () => {
    const passage = "```sh no-run\nls\n```\nTry:\n  (f 1)\n\n  (f 2)\nOr\n(g) => 3\n<pre>\n(h)\n</pre>";
    expect(codeBlocksOf(newlispdoc(passage, 10))).toMatchObject([
      { code: "ls", line: 11, language: "sh", noRun: true },
      { code: "(f 1)\n\n(f 2)", line: 14 },
      { code: "(g) => 3", line: 18 },
      { code: "(h)", line: 20 },
    ]);
  });
});

test("plain markup has only paragraphs", () => {
  expect(html(plain("'a' <b>\n\nc", 1))).toBe("<p>'a' &lt;b></p><p>c</p>");
});

describe("any comment", () => {
  const PIECES = [
    ..."<>'`\"&;()[]{}#@ \t\n-:",
    ...["\n;; ", "\n;; ", "\n; ", "\n\n", "\n;;   ", "- ", "1. ", "```", "-----", "word", "é", "\ud800", "__proto__"],
    ...["@module ", "@index ", "@syntax ", "@param ", "@return ", "@example", "@link ", "@location ", "@see ", "@x "],
    ...["Usage: ", "Returns: ", "Example:", "Parameters:", "(f <x>)", "\n(define (f x) ", '"Doc."', "(doc f ", "(def "],
    ...["script", "b", "pre", "ul", "li", "td", "table", "h2", "a", "p", "svg"].flatMap((tag) => [
      `<${tag}>`,
      `</${tag}>`,
    ]),
    ...[
      "<br>",
      '<a href="',
      "<img src=x onerror=y>",
      '<b onclick="x">',
      "javascript:x",
      "&#106;avascript:x",
      "&lt;",
      "http://a",
    ],
  ];
  const TAGS = /^(p|a|b|br|code|var|pre|ul|ol|li|table|tbody|tr|td|h2|h4)$/;
  const PROPERTIES = /^(href|start|dataLine|dataExample|dataLanguage|dataNoRun)$/;

  test("gives only harmless elements, and unique names and anchors", () => {
    const source = fc.array(fc.constantFrom(...PIECES), { maxLength: 80, size: "max" });
    const property = fc.property(source, (pieces) => {
      const { page } = read(`;; ${pieces.join("")}`);
      if (!page) return;
      const entries = entriesOfPage(page).map(({ entry }) => entry);
      const trees = page.modules.flatMap(({ description, versions, facts, body }) =>
        [description, ...versions, ...facts.map(({ value }) => value), ...body.map(({ prose }) => prose)].filter(
          Boolean,
        ),
      );
      for (const { tagName, properties } of [...trees, ...entries.flatMap(proseOfEntry)].flatMap((tree) =>
        elementsOf(tree),
      )) {
        expect(tagName).toMatch(TAGS);
        for (const name of Object.keys(properties)) expect(name).toMatch(PROPERTIES);
        expect(properties.href ?? "").not.toMatch(/^\s*javascript:/i);
      }
      for (const keys of [entries.map(({ name }) => name), entries.flatMap(({ anchors }) => anchors)]) {
        expect(new Set(keys).size).toBe(keys.length);
      }
    });
    fc.assert(property, { seed: 2026, numRuns: 3000 });
  });

  test.each(["<b>", "<blockquote>", "<table><td>", "<ul><li>"])("stays shallow under many %s", (tag) => {
    const depthOf = (node) => 1 + Math.max(0, ...(node.children ?? []).map(depthOf));
    expect(depthOf(newlispdoc(`${`${tag}x`.repeat(3000)}${"</table>".repeat(3000)}`, 1))).toBeLessThan(50);
  });
});
