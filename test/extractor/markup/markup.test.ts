import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { afterEach, describe, expect, test, vi } from "vitest";
import { loadMarkup } from "../../../extractor/markup/index.js";
import { codeBlocksOf, plainText } from "../../../model/prose.js";
import { folderWith } from "../../support/commands.js";
import { testWith, which } from "../../support/programs.js";

afterEach(() => vi.unstubAllEnvs());

const htmlOf = (prose) =>
  unified()
    .use(rehypeStringify)
    .stringify(prose)
    .replace(/ data-line="\d+"/g, "");

/** Converts passages that all start at line 10. */
async function convert(name, ...passages) {
  const { markup, finish } = await loadMarkup(name);
  const warnings = [];
  const context = { parameters: new Set(["size"]), warn: (code) => warnings.push(code) };
  const all = passages.map((passage) => markup(passage, 10, context));
  warnings.push(...finish("a.lsp").map(({ code }) => code));
  return { all, prose: all[0], html: htmlOf(all[0]), warnings };
}

test("an unknown markup names the nearest, and a path is never one", async () => {
  await expect(loadMarkup("markdwn")).rejects.toThrow('did you mean "markdown"');
  await expect(loadMarkup("reader.lua")).rejects.toThrow("unknown markup");
  await expect(loadMarkup("constructor")).rejects.toThrow("unknown markup");
});

describe("Markdown", () => {
  test("has GitHub's tables, and no positions", async () => {
    const { html, prose, warnings } = await convert("markdown", "| a |\n|--:|\n| ~~b~~ |");
    expect(html).toContain('<td align="right"><del>b</del></td>');
    expect(JSON.stringify(prose)).not.toContain("position");
    expect(warnings).toEqual([]);
  });

  test.each(["", "<b>HTML</b> "])("gives code its line, language and no-run mark, after %j", async (before) => {
    const { prose } = await convert("markdown", `${before}Text\n\n\`\`\`newlisp no-run\n(exit)\n\`\`\`\n\n    (+ 1 2)`);
    expect(codeBlocksOf(prose)).toEqual([
      { code: "(exit)", line: 13, language: "newlisp", noRun: true, example: false },
      { code: "(+ 1 2)", line: 16, language: undefined, noRun: false, example: false },
    ]);
  });

  test("turns GitHub's alerts into callouts, and leaves other quotes", async () => {
    const { html } = await convert("markdown", "> [!WARNING]\n> Hot.\n\n> [!TIP]\n> - a\n\n> [!OTHER]\n> b");
    expect(html).toContain('<blockquote data-callout="warning"><p><strong>Warning:</strong> Hot.</p></blockquote>');
    expect(html).toContain('<blockquote data-callout="tip"><p><strong>Tip:</strong> </p><ul>');
    expect(html).toContain("<blockquote>\n<p>[!OTHER]");
  });

  test("keeps words in angle brackets", async () => {
    expect((await convert("markdown", "A <size> of <file-name>.")).html).toBe(
      "<p>A <var>size</var> of &#x3C;file-name>.</p>",
    );
  });

  test("keeps harmless HTML only", async () => {
    const passage =
      '<script>a()</script>\n\n<kbd onclick="a()" style="x">k</kbd> [l](javascript:a()) <img src="data:text/html,x" alt="i">';
    expect((await convert("markdown", passage)).html.trim()).toBe("<p><kbd>k</kbd> l i</p>");
  });

  test.each([">".repeat(5000), "- ".repeat(5000), "[".repeat(50_000), "<div>".repeat(500), "- a\n".repeat(20_000)])(
    "beyond a limit is plain: %#",
    async (opening) => {
      const { prose, warnings } = await convert("markdown", `${opening}kept`);
      expect(warnings).toEqual(["markup-limit"]);
      expect(plainText(prose)).toContain("kept");
    },
  );
});

test("Texinfo needs no pandoc", async () => {
  vi.stubEnv("PATH", "");
  const { html, prose, warnings } = await convert(
    "texinfo",
    "@c hidden\n@section Use\nCall @code{f} with\n@var{a} < @@b.\n\n@lisp\n(f @{1@})\n@end lisp\n@itemize\n@item One\n@end itemize",
  );
  expect(html.replaceAll("\n", " ").trim()).toBe(
    "<h3>Use</h3> <p>Call <code>f</code> with <var>a</var> &#x3C; @b. </p> <pre><code>(f {1})</code></pre> <ul> <li>One </li></ul>",
  );
  expect(codeBlocksOf(prose)[0].line).toBe(16);
  expect(warnings).toEqual([]);
});

describe("pandoc", () => {
  testWith("pandoc")("links Org's references to headings, and Sphinx's to guides", async () => {
    expect((await convert("org", "[[*Two Words]]")).html).toBe('<p><a href="#two-words">Two Words</a></p>');
    const { html } = await convert("rst", ":doc:`Set up <../setup>` :doc:`javascript:x`");
    expect(html).toMatch(/^<p><a href="..\/setup">Set up<\/a> <code/);
  });

  testWith("pandoc")("gives an admonition as a callout, and Org's `lisp` as the project's", async () => {
    expect((await convert("rst", ".. note:: Mind it.")).html).toBe(
      '<blockquote data-callout="note"><p><strong>Note:</strong> Mind it.</p></blockquote>',
    );
    const { prose } = await convert("org", "#+BEGIN_SRC lisp\n(f)\n#+END_SRC");
    expect(codeBlocksOf(prose)[0].language).toBe("lisp");
  });

  testWith("pandoc")("converts all passages in one process, each by itself", async () => {
    const folder = folderWith({ pandoc: `#!/bin/sh\necho run >> "$0.log"\nexec ${which("pandoc")} "$@"\n` });
    chmodSync(join(folder, "pandoc"), 0o755);
    vi.stubEnv("PATH", folder);
    const { all, warnings } = await convert(
      "org",
      "#+begin_src lisp\n(never closed",
      ...Array(50).fill("/Bold/ ~code~"),
    );
    expect(all.slice(1).map(htmlOf)).toEqual(Array(50).fill("<p><em>Bold</em> <code>code</code></p>"));
    expect(readFileSync(join(folder, "pandoc.log"), "utf8")).toBe("run\n");
    expect(warnings).toEqual([]);
  });

  testWith("pandoc")("finds the line of code", async () => {
    const { prose } = await convert("rst", "Text\n\n.. code:: newlisp\n   :class: no-run\n\n   (exit)");
    expect(codeBlocksOf(prose)).toMatchObject([{ code: "(exit)", line: 15, language: "newlisp", noRun: true }]);
  });

  testWith("pandoc")("reads no other file, and passes no script", async () => {
    const other = join(folderWith({ "other.txt": "Unpublished" }), "other.txt");
    const { html, warnings } = await convert(
      "rst",
      `Kept\n\n.. include:: ${other}\n\n.. raw:: html\n\n   <script>a()</script>`,
    );
    expect(html.trim()).toBe("<p>Kept</p>");
    expect(warnings).toEqual(["include-refused"]);
  });

  testWith("pandoc")("shows plain only the passage that it cannot read", async () => {
    const { all, warnings } = await convert("latex", "\\emph{a}", "\\begin{itemize} }", "\\emph{b}");
    expect(all.map(htmlOf)).toEqual(["<p><em>a</em></p>", "<p>\\begin{itemize} }</p>", "<p><em>b</em></p>"]);
    expect(warnings).toEqual(["bad-markup"]);
  });

  test("where it is missing, leaves the text plain, with one warning", async () => {
    vi.stubEnv("PATH", folderWith());
    const { all, warnings } = await convert("org", "/a/", "/b/");
    expect(all.map(plainText)).toEqual(["/a/", "/b/"]);
    expect(warnings).toEqual(["no-pandoc"]);
  });
});
