import { describe, expect, test } from "vitest";
import { loadEmitter } from "../../emitters/formats.js";
import { entryText } from "../../emitters/text/entry.js";
import { codeBlock, textOf } from "../../model/prose.js";
import { block, build, code, documentation, DOT, el, elementsIn, entry, heading } from "./html/sample.js";
import { linkFaults, linksIn, mainOf, p, page, proseBlock } from "./html/sample.js";

const FORGE = "https://forge.example/blob/main/";
const compact = (...entries) => ({ type: "undocumented", entries });
const call = (caller, file, line) => ({ caller, source: { file, line }, code: "(if (< a b) (:area s))" });

function classes(project = {}) {
  const users = Array.from({ length: 30 }, (_, n) => `user${n}`);
  const area = entry("Shape:area", [p("Its surface.")], {
    anchors: ["Shape_area", "S_area"],
    aliases: ["S:area"],
    since: "v1.2",
    usedBy: ["main", ...users],
    calls: [call("main", "two.lsp", 2), ...users.map((user) => call(user, "one.lsp", 1))],
  });
  const source = "(a)\n(b)\n";
  return documentation(
    [
      page("one.lsp", [compact(entry("main"))], { source, role: "script" }),
      page("rect.lsp", [
        block(entry("Rect:area", [p("Its surface.")], { overrides: "Shape:area" })),
        block(entry("unrelated", [p("Stands after the class.")])),
        compact(
          entry("Rect", [], { kind: "context", syntax: [], parent: "Shape" }),
          entry("Rect:describe", [p("Says what it is. At length.")], { inheritedFrom: "Shape:describe" }),
        ),
      ]),
      page("shape.lsp", [
        block(entry("Shape", [p("A figure.")], { kind: "context", syntax: [], subclasses: ["Rect"] })),
        block(area),
        block(entry("Shape:describe", [p("Says what it is. At length.")])),
        compact(entry("Shape:Shape")),
      ]),
      page("two.lsp", [compact(entry("main"))], { source, role: "test" }),
    ],
    project,
  );
}

async function written(format, model, options = {}) {
  const [file] = (await loadEmitter(format))(model, { singleFile: true, ...options });
  return file.content;
}

describe("the site", () => {
  const site = build(classes());

  test("links parents, subclasses, overridden and inherited methods", () => {
    expect(linkFaults(site)).toEqual([]);
    expect(linksIn(mainOf(site["rect.lsp.html"]))).toEqual(
      expect.arrayContaining([
        "Shape:area → shape.lsp.html#Shape_area",
        "Shape → shape.lsp.html#_Shape",
        "(Rect:describe x) → shape.lsp.html#Shape_describe",
      ]),
    );
    expect(linksIn(site["shape.lsp.html"])).toContain("Rect → rect.lsp.html#_Rect");
  });

  test("lists an inherited method after its class's own, with only its summary", () => {
    const html = mainOf(site["rect.lsp.html"]);
    expect(html).toMatch(/id="Rect_area"[^]*id="Rect_describe"[^]*Says what it is\.[^]*id="_unrelated"/);
    expect(html).not.toContain("At length");
  });

  test("folds five calls, links them to their lines, and counts the callers that it leaves out", () => {
    const html = mainOf(site["shape.lsp.html"]);
    const [details] = elementsIn(html, "details");
    expect(details.properties.open).toBeUndefined();
    expect(textOf(details).match(/\(< a b\)/g)).toHaveLength(5);
    expect(linksIn(html)).toEqual(
      expect.arrayContaining(["two.lsp:2 → two.lsp.src.html#L2", "main → two.lsp.html#_main"]),
    );
    expect(html).toMatch(/user10<\/code> and 19 more/);
    expect(html).toMatch(/Added in v1\.2[^]*Also named<\/dt><dd><code>S:area/);
  });

  test("names what the call pattern does not spell", () => {
    const start = entry("Framework:start", [p("Starts.")], { aliases: ["FW:start"], syntax: ["(FW:start)"] });
    const html = build(documentation([page("m.lsp", [block(start)])]))["m.lsp.html"];
    expect(html).toContain("Also named</dt><dd><code>Framework:start</code></dd>");
  });

  test("folds the callers of an undocumented name with its calls", () => {
    const helper = entry("helper", [], { usedBy: ["main"], calls: [call("main", "m.lsp", 1)] });
    const html = build(documentation([page("m.lsp", [compact(helper, entry("main"))])]))["m.lsp.html"];
    expect(elementsIn(mainOf(html), "details").map(textOf)).toEqual([
      expect.stringMatching(/Used by main[^]*m\.lsp:1/),
    ]);
  });

  test("puts scripts and tests after the library, in the sidebar and on the front page", () => {
    const order = /Modules[^]*shape\.lsp[^]*Scripts[^]*one\.lsp[^]*Tests[^]*two\.lsp/;
    expect(mainOf(site["index.html"])).toMatch(order);
    expect(site["rect.lsp.html"].split("<main")[0]).toMatch(order);
  });
});

test.each(["text", "markdown", "man", "vim", "sxml"])("%s shows every relation", async (format) => {
  const text = (await written(format, classes())).replaceAll("\\", "").replace(/\s+/g, " ");
  for (const pattern of [
    /Scripts.*one\.lsp.*Tests.*two\.lsp/,
    /Overrides:.{0,80}Shape:area/,
    /inherits from.{0,80}Shape.*Rect:describe.*Says what it is\. See/,
    /Parent:.{0,80}Shape/,
    /Subclasses:.{0,80}Rect/,
    /Also named:.{0,40}S:area/,
    /Used by:.*user10.*and 19 more/,
    /Added in v1\.2/,
    /5 calls in the project.*two\.lsp:2.*\(< a b\)/,
  ]) {
    expect(text).toMatch(pattern);
  }
  expect(text.match(/At length/g)).toHaveLength(1);
});

test("Markdown folds calls and links them to the forge, and Vim has a tag for an alias", async () => {
  const markdown = await written("markdown", classes({ sourceRoot: FORGE }));
  expect(markdown).toContain(`<details><summary>5 calls in the project</summary>\n\n[two.lsp:2](${FORGE}two.lsp#L2)`);
  expect(await written("vim", classes())).toContain("*nl-Shape:area* *nl-S:area*");
});

test("an example has a label, unless the text leads up to it", async () => {
  const example = (value) => codeBlock({ code: value, example: true });
  const f = entry("f", [p("Does it."), example("(f 1)"), p("Or so:"), example("(f 2)"), codeBlock({ code: "a b" })]);
  const model = documentation([page("m.lsp", [block(f)])]);
  for (const text of [
    entryText(f),
    ...(await Promise.all(["text", "markdown", "man"].map((to) => written(to, model)))),
  ]) {
    expect(text.match(/Example:/g)).toHaveLength(1);
    expect(text).toMatch(/Does it\.[^]*Example:[^]*\(f 1\)/);
  }
});

describe("a single file has no dead link", () => {
  const links = p(
    el("a", { href: "../m.lsp.src.html#L2" }, "the line"),
    el("a", { href: "dot.svg" }, "the picture"),
    el("img", { src: "dot.svg", alt: "A dot" }),
  );
  const model = (project?) =>
    documentation(
      [page("docs/tour", [proseBlock(links)], { kind: "guide" }), page("m.lsp", [], { source: "a\nb\n" })],
      project,
    );

  test("in HTML, also where a template names a page", () => {
    const templates = new Map([["footer", ({ root }) => `<a class="x" href="${root}index.html">Home</a>`]]);
    const site = build(model(), { singleFile: true, templates });
    expect(linkFaults({ "renamed.html": site["index.html"] })).toEqual([]);
    expect(site["index.html"]).toMatch(/<a href="data:image\/svg\+xml;[^"]*" download="dot.svg">the picture/);
    const withForge = build(model({ sourceRoot: FORGE }), { singleFile: true });
    expect(linksIn(withForge["index.html"])).toContain(`the line → ${FORGE}m.lsp#L2`);
  });

  test.each(["markdown", "sxml", "text"])("in %s", async (format) => {
    const text = await written(format, model(), { images: [DOT] });
    expect(text).not.toMatch(/src\.html|dot\.svg/);
    expect(text.includes("data:image/svg+xml")).toBe(format !== "text");
  });
});

test("no format links a word that is only spelt like a built-in", async () => {
  const externalNames = new Map(
    ["select", "+", "map", "load"].map((name) => [name, `https://manual.example/#${name}`]),
  );
  const sentences = (file, ...paragraphs) => documentation([page(file, [proseBlock(...paragraphs)])]);
  const linked = async (model) => {
    const [html, markdown] = await Promise.all(["html", "markdown"].map((to) => written(to, model, { externalNames })));
    const namesIn = (text) => [...text.matchAll(/manual\.example\/#([a-z+]+)/g)].map(([, name]) => name);
    expect(namesIn(markdown)).toEqual(namesIn(mainOf(html)));
    return namesIn(markdown);
  };
  const select = p("After ", code("select"), ", put a ", code("load"), " statement.");
  expect(await linked(sentences("lists.lsp", select))).toEqual(["select", "load"]);
  expect(await linked(sentences("mysql.lsp", select))).toEqual(["load"]);
  expect(await linked(sentences("mysql.lsp", p("The ", code("select"), " function.")))).toEqual(["select"]);
  const others = p("A ", code("+"), " shows the sign. The ", code("map"), " attribute. SQL's ", code("select"), ".");
  expect(await linked(sentences("m.lsp", others))).toEqual([]);
});

test("a row shows a file's name without its folders, and the file where names are shared", () => {
  const named = (path, name) => page(path, [], {}, { name });
  const pages = [
    named("a/x.lsp", "a/x.lsp"),
    named("a/one.lsp", "Web"),
    named("b/two.lsp", "Web"),
    named("top/c/two.lsp", "Web"),
  ];
  const site = build(documentation(pages));
  expect(elementsIn(mainOf(site["index.html"]), "dt").map(textOf)).toEqual([
    "x.lsp",
    "Web one.lsp",
    "Web b/two.lsp",
    "Web c/two.lsp",
  ]);
  expect(linksIn(site["a/x.lsp.html"])).toEqual(expect.arrayContaining(["Web one.lsp → one.lsp.html"]));
});

test("the front page lists guides by what tells them apart, and its contents lead to that list", () => {
  const guide = (path, name) =>
    page(path, [heading("Start"), proseBlock(p(`About ${path}.`))], { kind: "guide" }, { name });
  const guides = ["a", "b", "c"].map((path) => guide(path, `Pantry manual - Part ${path}`));
  const site = build(documentation([guide("index", "Pantry"), ...guides]));
  expect(elementsIn(mainOf(site["index.html"]), "dl").map(textOf)[0]).toMatch(/^\s*Part aAbout a\./);
  expect(linksIn(site["index.html"])).toContain("Module index → #module-index");
  expect(linkFaults(site)).toEqual([]);
});

test("a page has the language of its source", () => {
  const model = documentation([page("a.lsp", [], { lang: "ja" }), page("b.lsp", [])]);
  const site = build(model);
  expect(["a.lsp.html", "b.lsp.html"].map((path) => /<html lang="(\w+)"/.exec(site[path])[1])).toEqual(["ja", "en"]);
  expect(build(model, { singleFile: true })["index.html"]).toContain('id="a.lsp.html" lang="ja"');
});

test("a manual's sidebar unfolds its chapters and groups, and its front page has the groups first", () => {
  const body = [heading("Guide"), heading("Lists", 3), block(entry("push", [p("Adds.")])), heading("Licence")];
  const groups = [{ title: "List functions", names: ["push", "gone"] }];
  const site = build(documentation([page("manual", body, { kind: "manual" }, { groups })]));
  expect(linkFaults(site)).toEqual([]);
  expect(mainOf(site["index.html"])).toMatch(/List functions[^]*Licence/);
  for (const [path, prefix] of [
    ["index.html", "manual.html"],
    ["manual.html", ""],
  ]) {
    const sidebar = site[path].split("</nav>")[0];
    expect(sidebar).toMatch(/<details><summary>Guide<[^]*<details><summary>List functions</);
    expect(linksIn(sidebar)).toEqual(expect.arrayContaining([`Lists → ${prefix}#Lists`, `push → ${prefix}#_push`]));
  }
});
