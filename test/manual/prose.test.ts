import { expect, test } from "vitest";
import { codeBlocksOf } from "../../model/prose.js";
import { cleaned, proseOf, read } from "./support.js";

test.each([
  [
    "loose text",
    "one <b> two </b>\n three<br><br><br>four<br>five<br>",
    "<p>one <strong>two</strong> three</p><p>four<br>five</p>",
  ],
  [
    "presentation",
    "<center><font size=1><tt>x</tt>&nbsp; <i>y</i></font></center><hr><p>&nbsp;</p>",
    "<p><code>x</code> <em>y</em></p>",
  ],
  ["an ornament", '<p>a</p><span class="divider">( § )</span>', "<p>a</p>"],
  ["a style around blocks", "<b><p>a</p><p>b</p></b>", "<p><strong>a</strong></p><p><strong>b</strong></p>"],
  ["a quotation", "<blockquote>a</blockquote>", "<blockquote><p>a</p></blockquote>"],
  [
    "indented code",
    "<blockquote><pre>\n\n  (a\t<b>b</b>)<br>c \n</pre></blockquote>",
    "<pre><code>  (a\tb)\nc</code></pre>",
  ],
  [
    "a list in a list",
    "<ol start=3><li><p>a</p></li><ul><li>b</ul><li>c</ol>",
    '<ol start="3"><li>a<ul><li>b</li></ul></li><li>c</li></ol>',
  ],
  ["definitions", "<dl><dt>a<dd>b</dl>", "<dl><dt>a</dt><dd>b</dd></dl>"],
  [
    "a table",
    "<table width=9><caption>c</caption><tr><th>a<th>b<tr><td colspan=2 align=left>&nbsp;1</table>",
    '<p>c</p><table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td colspan="2">1</td></tr></tbody></table>',
  ],
  ["anchors", '<a name="a"></a><p>x <a name="b">y</a><a name="a"></a></p>', '<p id="a">x <span id="b"></span>y</p>'],
  ["a link in code", '<p id="x"><tt><a href="m.html#x">x</a></tt>', '<p id="x"><a href="#x"><code>x</code></a></p>'],
  ["a link without #", '<p id="x"><a href="x">x</a>', '<p id="x"><a href="#x">x</a></p>'],
  ["a dead link", '<a href="#nowhere">x</a> <a href="b.html#c">y</a>', '<p>x <a href="b.html#c">y</a></p>'],
  [
    "scripts",
    '<p onclick="f()">a<script>f()</script><a href=" java\nscript:f()">b</a><img src="data:x" alt="c">',
    "<p>abc</p>",
  ],
  ["wrapped Japanese", "<p>これは\n日本語</p>", "<p>これは日本語</p>"],
  ["ruby", "<ruby>表<rt>ひょう</rt></ruby>", "<p><ruby>表<rp>(</rp><rt>ひょう</rt><rp>)</rp></ruby></p>"],
  ["a syntax line outside an entry", "<b>syntax: (f x)</b>", "<p>syntax: <code>(f x)</code></p>"],
])("cleans %s", (_, source, expected) => {
  expect(cleaned(source)).toBe(expected);
});

test("a code block knows the line of its code", () => {
  const { module } = read("<pre>a</pre>\n<pre>\nb\n</pre>\n<pre>\n\n<b>c</b></pre>");
  expect(codeBlocksOf(proseOf(module)[0]).map(({ line }) => line)).toEqual([1, 3, 7]);
});
