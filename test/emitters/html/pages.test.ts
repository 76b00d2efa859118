import { describe, expect, test } from "vitest";
import { createModule } from "../../../model/entries.js";
import { codeBlock, prose, textOf } from "../../../model/prose.js";
import {
  block,
  build,
  code,
  documentation,
  el,
  elementsIn,
  entry,
  heading,
  linkFaults,
  linksIn,
  mainOf,
  p,
  page,
  proseBlock,
  sample,
  words,
} from "./sample.js";

const files = build();
const geo = files["lib/geo.lsp.html"];
const pageOf = (body, fields?, moduleFields?) =>
  build(documentation([page("m.lsp", body, fields, moduleFields)]))["m.lsp.html"];

test("a site has newlispdoc's file names, and no link in it is broken", () => {
  expect(Object.keys(files).sort()).toEqual([
    "docs/dot.svg",
    "docs/tour.html",
    "index-names.html",
    "index.html",
    "lib/geo.lsp.html",
    "lib/geo.lsp.src.html",
    "log.lsp.html",
    "log.lsp.src.html",
    "playground.html",
    "playground/index.js",
    "playground/pages/docs/tour.js",
    "playground/pages/index.js",
    "playground/pages/lib/geo.lsp.js",
    "playground/pages/log.lsp.js",
    "playground/runner.js",
    "previews/external.js",
    "previews/pages/docs/tour.js",
    "previews/pages/index.js",
    "previews/pages/lib/geo.lsp.js",
    "previews/pages/log.lsp.js",
    "search/1.js",
    "theme/theme.css",
    "theme/theme.js",
  ]);
  expect(linkFaults(files)).toEqual([]);
  expect(linkFaults({ ...files, "log.lsp.html": "" })).toContain("index.html links to log.lsp.html#_log-info");
});

describe("a module's page", () => {
  test("opens with what the module is for, and folds older versions", () => {
    expect(mainOf(geo)).toMatch(/Plane geometry[^]*1\.10 faster<details>[^]*1\.9 first[^]*Origin[^]*the attic/);
  });

  test("finds the newest version at the top of a changelog too", () => {
    expect(pageOf([], {}, { versions: ["2.0 b", "1.5 a"].map(words) })).toMatch(/2\.0 b<details>[^]*1\.5 a/);
  });

  test("shows an entry's pattern, description, parameters, result and example, in that order", () => {
    expect(mainOf(geo)).toMatch(
      /\(<b>Geo:area<\/b> x\)[^]*deprecated[^]*Measures[^]*The width[^]*The surface[^]*Example/,
    );
    expect(geo).toContain('id="Geo_area"><span id="_area">');
  });

  test("shows a group's patterns each, and its description once", () => {
    const log = mainOf(files["log.lsp.html"]);
    expect(log).toMatch(/id="_log-info"[^]*id="_log-warn"/);
    expect(log.match(/<p>Writes a line\.<\/p>/g)).toHaveLength(1);
  });

  test("lists undocumented names compactly, each with its anchor", () => {
    expect(geo).toMatch(/class="undocumented"[^]*<li id="Geo_twice">/);
  });

  test("names a method whose pattern does not", () => {
    expect(pageOf([block(entry("Box:size", [p("Its size.")], { syntax: ["(:size box)"] }))])).toMatch(
      /<b>Box:size<\/b>[^]*<b>:size<\/b> box/,
    );
  });

  test("skips no level of headings", () => {
    const headings = elementsIn(mainOf(geo)).filter(({ tagName }) => /^h\d$/.test(tagName));
    expect(headings.map(({ tagName }) => tagName)).toEqual(["h1", "h2", "h2", "h3", "h3", "h3"]);
  });

  test("holds several modules", () => {
    const two = page("m.lsp", []);
    two.modules.push(createModule({ name: "second" }));
    const site = build(documentation([two]));
    expect(linksIn(site["index.html"])).toContain("second → m.lsp.html#module-2");
    expect(linkFaults(site)).toEqual([]);
  });

  test("links to the source, the forge and the download", () => {
    const model = sample();
    model.project.sourceRoot = "https://forge.example/blob/main/";
    model.pages[2].download = "lib/geo.lsp";
    expect(linksIn(build(model)["lib/geo.lsp.html"])).toEqual(
      expect.arrayContaining([
        "source → geo.lsp.src.html#L2",
        "repository → https://forge.example/blob/main/lib/geo.lsp#L2",
        "download → geo.lsp",
      ]),
    );
    const withoutPages = build(model, { sourcePages: false });
    expect(withoutPages["lib/geo.lsp.src.html"]).toBeUndefined();
    expect(linksIn(withoutPages["lib/geo.lsp.html"])).toContain(
      "source → https://forge.example/blob/main/lib/geo.lsp#L2",
    );
  });
});

describe("names", () => {
  test("link to their entries from prose, examples and guides", () => {
    expect(linksIn(mainOf(geo))).toEqual(expect.arrayContaining(["a->b → #Geo_a-%3Eb", "Geo:area → #Geo_area"]));
    expect(linksIn(files["docs/tour.html"])).toContain("Geo:area → ../lib/geo.lsp.html#Geo_area");
  });

  test("of built-ins link to the manual: the one beside them, or else the one elsewhere", () => {
    const externalNames = new Map([["+", "https://manual.example/#plus"]]);
    const model = sample();
    expect(linksIn(build(model, { externalNames })["lib/geo.lsp.html"])).toContain("+ → https://manual.example/#plus");
    model.pages.push(page("manual", [block(entry("+", [p("Adds.")], { anchors: ["plus"] }))], { kind: "manual" }));
    expect(linksIn(build(model, { externalNames })["lib/geo.lsp.html"])).toContain("+ → ../manual.html#plus");
  });

  test("do not link where they mean a parameter, the entry itself, or another file's scratch variable", () => {
    const f = entry("f", [p(code("g"), code("f"), code("i"), code("(h 1)"))], {
      params: [{ name: "g", text: prose() }],
    });
    const others = [entry("g"), entry("h"), entry("i", [], { kind: "variable" })];
    const site = build(documentation([page("a.lsp", [block(f)]), page("b.lsp", [block(...others)])]));
    expect(linksIn(mainOf(site["a.lsp.html"]))).toEqual(["(f x) → #_f", "h → b.lsp.html#_h"]);
  });
});

describe("a source page", () => {
  const source = files["lib/geo.lsp.src.html"];
  const line = (number) => source.split(`<i id="L${number}">`)[1].split("\n")[0];

  test("holds exactly the source, with an anchor on each line", () => {
    expect(textOf(elementsIn(source, "pre")[0])).toBe(sample().pages[2].source);
    expect(source.match(/<i id="L\d+">/g)).toHaveLength(7);
  });

  test("links names by the context in force, and back from each definition", () => {
    expect(linksIn(line(5))).toEqual([
      " → geo.lsp.html#Geo_twice",
      "twice → geo.lsp.html#Geo_twice",
      "area → geo.lsp.html#Geo_area",
    ]);
    expect(linksIn(line(3)).join()).not.toContain("Geo_area");
    expect(linksIn(line(7)).slice(1)).toEqual(["atom? → geo.lsp.html#_atom?", "Geo:area → geo.lsp.html#Geo_area"]);
  });
});

describe("the front page", () => {
  test("is the README, then the facts, the modules and other collections", () => {
    expect(mainOf(files["index.html"])).toMatch(
      /<h1>Welcome[^]*MIT[^]*A tour[^]*Plane geometry[^]*More shapes[^]*Solids/,
    );
  });

  test("has the project's title where there is no README, or no page at all", () => {
    const site = build(documentation([], { description: "All about shapes" }));
    expect(mainOf(site["index.html"])).toMatch(/<h1>Shapes[^]*All about shapes/);
    expect(linkFaults(site)).toEqual([]);
  });
});

describe("the index of names", () => {
  const groupsOf = (html) => elementsIn(html, "h2").map(textOf);

  test("goes from A to Z, whatever the context", () => {
    const index = files["index-names.html"];
    expect(groupsOf(index)).toEqual(["A", "L", "T"]);
    expect(elementsIn(index, "dt").map(textOf)).toEqual([
      "Geo:a->b",
      "Geo:area",
      "atom?",
      "log-info",
      "log-warn",
      "Geo:twice",
    ]);
  });

  test("is by kind for Common Lisp, and tells exported names from internal ones", () => {
    const entries = [
      entry("p:a", [], { kind: "macro", flags: ["internal"] }),
      entry("p:z", [], { flags: ["exported"] }),
    ];
    const index = build(documentation([page("p.lisp", [block(...entries)], { language: "common-lisp" })]))[
      "index-names.html"
    ];
    expect(groupsOf(index)).toEqual(["Function", "Macro"]);
    expect(index).toMatch(/<b>z<\/b>[^]*>exported<[^]*<b>a<\/b>[^]*>internal</);
  });

  test("makes way for a guide of the same name", () => {
    const site = build(documentation([page("index-names", [], { kind: "guide" }), page("m.lsp", [block(entry("f"))])]));
    expect(site["index-names.html"]).toContain("<h1>index-names");
    expect(site["index--names.html"]).toContain("<h1>Index of names");
  });
});

describe("users' text stays text", () => {
  const NAME = `</script></title><img src=x onerror=alert(1)>"'{{x}}`;

  test.each([false, true])("in every field (single file: %s)", (singleFile) => {
    const fact = { label: NAME, value: words(NAME) };
    const fields = {
      kind: NAME,
      flags: [NAME],
      seeAlso: [NAME],
      facts: [fact],
      params: [{ name: NAME, text: words(NAME) }],
    };
    const described = entry(
      NAME,
      [p(code(NAME)), codeBlock({ code: NAME }), codeBlock({ code: NAME, language: NAME })],
      fields,
    );
    const body = [heading(NAME), block(described), { type: "undocumented", entries: [entry(`${NAME}2`)] }];
    const pages = ["newlisp", "scheme"].map((language) =>
      page(
        `a "b"#?<i>/${language}`,
        body,
        { source: NAME, language },
        { name: NAME, description: words(NAME), versions: [words(NAME)] },
      ),
    );
    const model = documentation(pages, { title: NAME, facts: [fact] }, [
      { title: NAME, url: "javascript:x", description: NAME },
    ]);
    const site = build(model, { singleFile, header: NAME, footer: NAME, fonts: [`</style>${NAME}`] });
    for (const path of Object.keys(site).filter((each) => each.endsWith(".html"))) {
      expect(elementsIn(site[path], "img"), path).toEqual([]);
      expect(site[path]).not.toContain("javascript:");
      expect(textOf(elementsIn(site[path], "footer")[0])).toContain(NAME);
    }
    expect(linkFaults(site)).toEqual([]);
  });

  test("even where a model holds unsanitized prose", () => {
    const html = pageOf([
      proseBlock(
        el("script", {}, "alert(1)"),
        el("iframe", { src: "https://a.example/" }),
        p(
          el("b", { onClick: "alert(1)", style: "color:red" }, "bold"),
          el("a", { href: " java\nscript:alert(1)" }, "link"),
        ),
      ),
    ]);
    expect(mainOf(html)).toContain("\n<p><b>bold</b>link</p>\n");
  });

  test("for names that JavaScript's objects have", () => {
    const names = ["constructor", "__proto__", "toString"];
    const body = names.map((name) => block(entry(name, [p(code("valueOf"), el(name, {}, "kept"))])));
    const site = build(documentation([page("__proto__/constructor", body, { source: names.join(" ") })]));
    expect(site["__proto__/constructor.html"].match(/kept/g)).toHaveLength(3);
    expect(linkFaults(site)).toEqual([]);
  });
});

test("an image on another site becomes a link, and a link to no anchor becomes text", () => {
  expect(linksIn(files["docs/tour.html"])).toContain("Passing → https://badges.example/ok.svg");
  expect(pageOf([proseBlock(p(el("a", { href: "#gone" }, "lost")))])).toContain("<p>lost</p>");
});
