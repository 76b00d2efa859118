import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compileTemplates } from "../../../emitters/html/custom-templates.js";
import { emitHtml } from "../../../emitters/html/index.js";
import { TEMPLATE_NAMES } from "../../../emitters/html/templates.js";
import { UsageError } from "../../../model/diagnostics.js";
import { block, build, documentation, entry, heading, linkFaults, linksIn, p, page, sample } from "./sample.js";

const GEO = "lib/geo.lsp.html";
const contentsOf = (html) =>
  linksIn(/<nav class="toc[^]*?<\/nav>/.exec(html)?.[0] ?? "").map((link) => link.split(" → ")[0]);
const CUSTOM = {
  css: [{ path: "custom/a.css", content: "p { background: url(../docs/dot.svg) } /* </style> */" }, "newlispdoc.css"],
  js: [{ path: "custom/a.js", content: 'console.log("</script>")' }],
  fonts: [{ path: "custom/Fine Sans.woff2", content: new Uint8Array([0, 255]) }, "Gill Sans"],
};

test("the table of contents can be cut short or left out", () => {
  expect(contentsOf(build()[GEO])).toEqual(["Setting up", "Functions", "area", "a->b", "atom?"]);
  expect(contentsOf(build(sample(), { maxDepth: 1 })[GEO])).toEqual(["Setting up", "Functions"]);
  expect(contentsOf(build(sample(), { toc: false })[GEO])).toEqual([]);
});

test("style sheets, scripts and fonts are copied, and linked after the theme's", () => {
  const site = build(sample(), CUSTOM);
  expect([...site[GEO].matchAll(/(?:stylesheet" href|script src)="(.*?)"/g)].map((match) => match[1])).toEqual([
    "../theme/theme.css",
    "../theme/chosen-fonts.css",
    "../custom/a.css",
    "../newlispdoc.css",
    "../theme/theme.js",
    "../custom/a.js",
  ]);
  expect(site["theme/chosen-fonts.css"]).toMatch(/url\("..\/custom\/Fine%20Sans.woff2"\)[^]*"Fine Sans", "Gill Sans"/);
  expect(site["custom/Fine Sans.woff2"]).toEqual(new Uint8Array([0, 255]));
});

describe("themes", () => {
  test("only theme files are editable", () => {
    const editable = [...emitHtml(sample(), { sourcePages: true, ...CUSTOM })].filter((file) => file.editable);
    expect(editable.map(({ path }) => path).sort()).toEqual(["theme/theme.css", "theme/theme.js"]);
  });

  test("a folder replaces the style sheet, and keeps the script unless it has its own", () => {
    const site = build(sample(), {
      theme: [
        { path: "mine.css", content: "p {}" },
        { path: "art/logo.png", content: "x" },
      ],
    });
    expect(
      Object.keys(site)
        .filter((path) => path.startsWith("theme/"))
        .sort(),
    ).toEqual(["theme/art/logo.png", "theme/mine.css", "theme/theme.js"]);
    expect(linkFaults(site)).toEqual([]);
    expect(build(sample(), { theme: [{ path: "theme.js", content: "mine()" }] })["theme/theme.js"]).toBe("mine()");
  });
});

describe("templates", () => {
  const withTemplates = (texts) =>
    build(sample(), { templates: compileTemplates(Object.entries(texts).map(([file, text]) => ({ file, text }))) });

  test("copies of the built-in ones, which Handlebars itself runs, give the same site", () => {
    const textOf = (name) => readFileSync(new URL(`../../../templates/${name}.hbs`, import.meta.url), "utf8");
    const copies = Object.fromEntries(TEMPLATE_NAMES.map((name) => [`t/${name}.hbs`, textOf(name)]));
    expect(withTemplates(copies)).toEqual(build(sample()));
  });

  test("are replaced one at a time, and may include new ones", () => {
    const site = withTemplates({
      "t/footer.hbs": "<footer>{{> credit}}</footer>",
      "t/credit.hbs": "Made for {{project}}",
      "t/entry.hbs": "{{#each heads}}[{{@index}} {{name}}]{{/each}}{{> facts}}",
    });
    expect(site[GEO]).toMatch(/\[0 Geo:a-&gt;b\][^]*<footer>Made for Shapes<\/footer>/);
    expect(site[GEO]).toContain('class="undocumented"');
  });

  test.each([
    [{ "t/footer.hbs": "a\n{{#if x}}" }, /^t\/footer\.hbs:2: /],
    [{ "t/footer.hbs": "{{shout project}}" }, /^t\/footer\.hbs: .*shout/],
    [{ "t/footer.hbs": "{{> footer}}" }, /^t\/footer\.hbs: /],
    [{ "t/foter.hbs": "" }, /did you mean footer\.hbs/],
  ])("a faulty one is named: %j", (texts, message) => {
    expect(() => withTemplates(texts)).toThrow(UsageError);
    expect(() => withTemplates(texts)).toThrow(message);
  });
});

describe("a single file", () => {
  test("holds every page, with unique ids and working links", () => {
    const site = build(sample(), { singleFile: true });
    expect(Object.keys(site)).toEqual(["index.html"]);
    expect(linkFaults(site)).toEqual([]);
    expect(site["index.html"]).toMatch(/id="Functions"[^]*id="Functions-2"[^]*id="Functions-3"/);
    expect(linksIn(site["index.html"])).toEqual(expect.arrayContaining(["tour → #Functions", "Geo:area → #Geo_area"]));
  });

  test("embeds images, fonts, style sheets and scripts", () => {
    const html = build(sample(), { singleFile: true, ...CUSTOM })["index.html"];
    expect(html).toContain('<img src="data:image/svg+xml;base64,');
    expect(html).toContain('url("data:font/woff2;base64,AP8=")');
    expect(html).toMatch(/background: url\("data:image\/svg.*<\\\/style>/);
    expect(html).toContain('console.log("\\x3c/script>")');
  });

  test("of the manual alone opens with the manual, and keeps its anchors", () => {
    const body = [heading("Introduction", 2, ["intro", "old"]), block(entry("+", [p("Adds.")], { anchors: ["plus"] }))];
    const site = build(documentation([page("manual", body, { kind: "manual" })]), { singleFile: true });
    expect(/<h1.*/.exec(site["index.html"])[0]).toBe("<h1>manual</h1>");
    expect(site["index.html"]).toMatch(/id="intro"[^]*id="old"[^]*id="plus"/);
    expect(linkFaults(site)).toEqual([]);
  });
});

test("a user's templates have all of Handlebars, also below a built-in one", () => {
  const templates = compileTemplates([
    { file: "footer.hbs", text: '{{#> box}}{{lookup this "project"}}{{/box}}' },
    { file: "box.hbs", text: "[{{> @partial-block}} of {{@root.project}}]" },
  ]);
  expect(build(undefined, { templates })["index.html"]).toContain("[Shapes of Shapes]");
});
