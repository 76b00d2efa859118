import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { isGuideFile, readGuides, siteTitleOf, withTitledFrontPage } from "../../../extractor/guides/index.js";
import { codeBlocksOf, elementsOf, plainText, prose, summaryOf } from "../../../model/prose.js";
import { folderWith, run } from "../../support/commands.js";
import { testWith } from "../../support/programs.js";

afterEach(() => vi.unstubAllEnvs());

const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

function read(files, options = {}, root = folderWith(files)) {
  const guides = Object.entries(files).filter(([file]) => isGuideFile(file));
  return readGuides(
    guides.map(([file, content]) => ({ file, bytes: Buffer.from(content) })),
    { root, ...options },
  );
}

const bodyOf = (page) => page.modules[0].body;
const proseOf = (page) => prose(bodyOf(page).flatMap((block) => block.prose?.children ?? []));
const propertiesOf = (page, name) => elementsOf(proseOf(page)).flatMap(({ properties }) => properties[name] ?? []);

test("the README and documents under doc/ and docs/ are guides", () => {
  const files = [
    "README",
    "readme.org",
    "docs/a/b.md",
    "doc/x.docx",
    "NOTES.md",
    "docs/a.png",
    "docs/images/keep.txt",
    "src/README.md",
  ];
  expect(files.filter(isGuideFile)).toEqual(files.slice(0, 4));
});

test("the README is the front page, and no two guides share a path", async () => {
  const { pages, diagnostics } = await read({
    "docs/a.md": "A",
    "docs/a.txt": "B",
    "README.txt": "C",
    "README.md": "D",
  });
  expect(pages.map(({ path, file }) => `${file} ${path}`)).toEqual([
    "README.md index",
    "README.txt README",
    "docs/a.md docs/a",
    "docs/a.txt docs/a.txt",
  ]);
  expect(diagnostics).toEqual([]);
});

test("headings get GitHub's anchors", async () => {
  const { pages } = await read({
    "README.md": "# Geo\n\n## What's `new`?\n\n### Größe\n\n## What's new\n\n## <a name=\"old\"></a>API",
  });
  expect(pages[0].modules[0].name).toBe("Geo");
  expect(propertiesOf(pages[0], "id")).toEqual(["geo"]);
  expect(bodyOf(pages[0]).filter(({ type }) => type === "heading")).toMatchObject([
    { depth: 2, title: "What's new?", anchors: ["whats-new"] },
    { depth: 3, title: "Größe", anchors: ["größe"] },
    { depth: 2, anchors: ["whats-new-1"] },
    { anchors: ["api", "old"] },
  ]);
});

test.each(["\n", "  \n"])("front matter gives the title, and does not shift lines that end in %j", async (end) => {
  const { pages } = await read({
    "docs/a.md": `${["---", 'title: "Setting up"', "---", "# First"].join(end)}\n\`\`\`\n(f)\n\`\`\``,
  });
  expect(pages[0].modules[0].name).toBe("Setting up");
  expect(bodyOf(pages[0])[0]).toMatchObject({ depth: 2, title: "First" });
  expect(codeBlocksOf(proseOf(pages[0]))).toMatchObject([{ code: "(f)", line: 6 }]);
});

test("links lead to pages, and know their line", async () => {
  const links = [
    "../README.md#top",
    "b%20c.md",
    "/lib/x.lsp",
    "../lib/x.lsp#L3-L5",
    "../LICENSE",
    "#own",
    "gone.md",
    "..",
  ];
  const files = {
    "README.md": "",
    "docs/a.md": links.map((href) => `[l](${href})`).join("\n"),
    "docs/b c.md": "",
    LICENSE: "",
  };
  const pages = [{ file: "lib/x.lsp", path: "lib/x.lsp", language: "newlisp", source: "" }];
  const guide = (await read(files, { pages, sourcePages: true, sourceRoot: "https://example.org/blob/main/" }))
    .pages[1];
  expect(propertiesOf(guide, "href")).toEqual([
    "../index.html#top",
    "b%20c.html",
    "../lib/x.lsp.html",
    "../lib/x.lsp.src.html#L3",
    "https://example.org/blob/main/LICENSE",
    "#own",
    "gone.md",
    "../index.html",
  ]);
  expect(propertiesOf(guide, "dataLine")).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
});

test("images are copied, but only images, and only from the project", async () => {
  const outside = folderWith({ "b.png": PNG });
  const sources = ["../img/a.png", "../../b.png", "..%2F..%2Fb.png", "link.png", "../.env", "gone.png", "run.svg"];
  const files = {
    "docs/a.md": `${sources.map((source) => `![alt](${source})`).join("\n")}\n<img src="/img/a.png">`,
    "docs/run.svg": '<svg onload="a()"/>',
    "img/a.png": PNG,
    ".env": "",
  };
  const root = folderWith(files);
  symlinkSync(join(outside, "b.png"), join(root, "docs/link.png"));
  const { pages, images, diagnostics } = await read(files, {}, root);
  expect(images).toEqual([{ path: "img/a.png", bytes: PNG }]);
  expect(propertiesOf(pages[0], "src")).toEqual(["../img/a.png", "../img/a.png"]);
  expect(diagnostics.map(({ code, line }) => `${code} ${line}`)).toEqual(
    [2, 3, 4, 5, 6, 7].map((line) => `missing-image ${line}`),
  );
});

test("a Common Lisp library's guides spell names in its package", async () => {
  const pages = [{ file: "a.lisp", path: "a.lisp", language: "common-lisp", modules: [{ context: "geo" }] }];
  expect((await read({ "README.md": "Text" }, { pages })).pages).toMatchObject([
    { language: "common-lisp", modules: [{ context: "geo" }] },
  ]);
});

test("another encoding or line end gives the same page", async () => {
  const text = "# Größe\n\n```\na\nb\n```\n";
  const { pages } = await read({ "README.md": text });
  for (const bytes of [Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text.replaceAll("\n", "\r\n"), "latin1")]) {
    expect((await read({ "README.md": bytes })).pages).toEqual(pages);
  }
});

test("a guide that is huge or no text is left out, with a warning", async () => {
  const { pages, diagnostics } = await read({
    "docs/a.md": "x".repeat(3 << 20),
    "docs/b.md": PNG,
    "docs/c.md": "Kept",
  });
  expect(pages.map(({ file }) => file)).toEqual(["docs/c.md"]);
  expect(diagnostics.map(({ code }) => code)).toEqual(["too-large", "binary-file"]);
});

const OTHER_FORMATS = {
  "docs/a.org": "#+TITLE: From Org\n* Part\nSee [[file:b.rst][b]].",
  "docs/b.rst": "From reST\n=========\n\nText.",
  "docs/c.1": ".TH GEO 1\n.SH NAME\ngeo",
};

testWith("pandoc")("other formats go through pandoc", async () => {
  const { pages, diagnostics } = await read(OTHER_FORMATS);
  expect(pages.map(({ modules }) => modules[0].name)).toEqual(["From Org", "From reST", "GEO"]);
  expect(propertiesOf(pages[0], "href")).toEqual(["b.html"]);
  expect(diagnostics).toEqual([]);
});

testWith("pandoc")("a Word document brings its title and images", async () => {
  const folder = folderWith({ "a.md": "% From Word\n\n# Part\n\nText ![alt](a.png)", "a.png": PNG });
  run("pandoc", ["a.md", "-o", "a.docx"], { cwd: folder });
  const { pages, images, diagnostics } = await read({ "docs/a.docx": readFileSync(join(folder, "a.docx")) });
  expect(pages[0].modules[0].name).toBe("From Word");
  expect(images.map(({ bytes }) => Buffer.from(bytes))).toEqual([PNG]);
  expect(propertiesOf(pages[0], "src").map((source) => `docs/${source}`)).toEqual([images[0].path]);
  expect(diagnostics).toEqual([]);
});

test("without pandoc, they are plain, with one warning", async () => {
  vi.stubEnv("PATH", folderWith());
  const { pages, diagnostics } = await read(OTHER_FORMATS);
  expect(pages.map((page) => plainText(proseOf(page)))).toEqual(Object.values(OTHER_FORMATS));
  expect(diagnostics.map(({ code }) => code)).toEqual(["no-pandoc"]);
});

test.each([
  ["README.md", "#Pantry\n\nKeeps jars.\n\n##Use\n\n```\n#x\n```", "Pantry"],
  ["README.md", "![logo](http://a/b.png)\n\n### Pantry\n\n### Use", "Pantry"],
  ["README", "Pantry\n======\n\nKeeps jars.", "Pantry"],
  ["README", "# Pantry\n\nKeeps *jars*.", "Pantry"],
  ["README.md", "Keeps jars.\n\n## Installation", "from-git"],
  ["README", "Keeps jars.", "from-git"],
])("the site with this %s takes its title: %j", async (file, text, title) => {
  const { pages } = await read({ [file]: text });
  expect(siteTitleOf(pages, [], () => "from-git")).toBe(title);
  expect(withTitledFrontPage(pages, title)[0].modules[0].name).toBe(title);
  expect(plainText(proseOf(pages[0]))).not.toMatch(/#[A-Z]|==/);
});

test("plain text wraps, but for what is laid out, and its code is not run", async () => {
  const { pages } = await read({
    README: "It keeps jars, and\nlids. See http://a.example/.\n\n    (open jar) => 1\n\nkey   use\nq     quit",
  });
  expect(plainText(proseOf(pages[0]))).toMatch(/^It keeps jars, and lids\. See/);
  expect(propertiesOf(pages[0], "href")).toEqual(["http://a.example/"]);
  expect(codeBlocksOf(proseOf(pages[0]))).toMatchObject([
    { code: "(open jar) => 1", noRun: true },
    { code: "key   use\nq     quit" },
  ]);
});

test("a folder's index comes first, and a copy of the README is no second page", async () => {
  const { pages } = await read({
    "docs/a.md": "A",
    "docs/b/c.md": "C",
    "docs/b/index.md": "B",
    "docs/index.md": "I",
    README: "R",
    "README.md": "R",
  });
  expect(pages.map(({ path }) => path)).toEqual(["index", "docs/index", "docs/a", "docs/b/index", "docs/b/c"]);
});

test("a guide's language is the one that it states, or plainly has", async () => {
  const { pages } = await read({
    "docs/a.md": "---\nlang: pt_BR\n---\nA",
    "docs/b.html": '<html class="x" lang="ja"><p>B',
    "docs/c.md": "Das Modul ist klein und wird mit der Funktion geladen, wenn es nicht da ist.",
    "docs/d.md": "このモジュールは文字列を扱うための関数を提供します。",
    "docs/e.md": "It turns 東京 into Tokyo, and das Haus into the house.",
  });
  expect(pages.map(({ lang }) => lang)).toEqual(["pt-BR", "ja", "de", "ja", undefined]);
});

test("a link back is not what a guide is about", async () => {
  const { pages } = await read({ "docs/a.md": "[« Back to the index](http://a/)\n\nSets it up." });
  expect(summaryOf(proseOf(pages[0]))).toBe("Sets it up.");
});

test("MathML, as pandoc 3.11 writes it, shows each formula once", async () => {
  const math = (formula, tex) =>
    `<math><semantics>${formula}<annotation encoding="application/x-tex">${tex}</annotation></semantics></math>`;
  const area = math("<mrow><mi>A</mi><mo>=</mo><mi>π</mi><msup><mi>r</mi><mn>2</mn></msup></mrow>", "A=\\pi r^2");
  const { pages } = await read({
    "docs/a.html": `<p>${area}, ${math("<mfrac><mi>a</mi><mi>b</mi></mfrac>", "\\frac{a}{b}")}`,
  });
  expect(plainText(proseOf(pages[0]))).toBe("A = πr2, $\\frac{a}{b}$");
  expect(elementsOf(proseOf(pages[0])).filter(({ tagName }) => tagName === "sup")).toHaveLength(1);
});
