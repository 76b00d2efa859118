import { hash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { HtmlSite } from "../../../emitters/html/index.js";
import { block, build, code, documentation, DOT, entry, linksIn, p, page, sample } from "./sample.js";

/** An output folder with its cache. */
class Folder {
  files = {};
  records = {};

  /** Builds into the folder, checks it against a cold build, and returns the pages that were rendered. */
  update(model) {
    const [earlier, earlierRecords] = [this.files, JSON.parse(JSON.stringify(this.records))];
    const kept = {};
    this.records = {};
    const cache = {
      digest: (text) => hash("sha1", text),
      get: (path) => earlierRecords[path],
      set: (path, rendered) => (this.records[path] = rendered),
      keep: (path) => {
        if (path in earlier) kept[path] = earlier[path];
        return path in earlier;
      },
    };
    const rendered = build(model, { cache });
    this.files = { ...kept, ...rendered };
    expect(this.files).toEqual(build(model));
    return Object.keys(rendered).filter((path) => path.endsWith(".html"));
  }
}

function renderedAfter(edit, model = sample()) {
  const folder = new Folder();
  folder.update(model);
  edit(model);
  return folder.update(model);
}

const logModule = (model) => model.pages[3].modules[0];
const LOG = ["log.lsp.html", "log.lsp.src.html"];

test("with nothing changed, no page is rendered but one that was deleted", () => {
  const folder = new Folder();
  folder.update(sample());
  expect(folder.update(sample())).toEqual([]);
  delete folder.files["log.lsp.html"];
  expect(folder.update(sample())).toEqual(["log.lsp.html"]);
});

test("new words render their own page, and an index only if it shows them", () => {
  const description = (model) => logModule(model).body[1].entries[0].description;
  expect(renderedAfter((model) => description(model).children.push(p("More.")))).toEqual(LOG);
  expect(renderedAfter((model) => description(model).children.unshift(p("New.")))).toEqual([
    ...LOG,
    "index-names.html",
  ]);
});

test("a new name renders the files that now link to it", () => {
  const adding = (name) => (model) =>
    logModule(model).body.push(block(entry(name, [p("New.")], { flags: ["global"] })));
  const own = [...LOG, "index.html", "index-names.html"];
  expect(renderedAfter(adding("unheard-of"))).toEqual(own);
  expect(renderedAfter(adding("Other:list"))).toEqual(own);
  expect(renderedAfter(adding("Geo:list"))).toEqual(["lib/geo.lsp.src.html", ...own]);
});

test("a new name changes one part of a long index of names", () => {
  const named = (n) => entry(`${"abcdefghijklmnopqrstuvwxyz"[n % 26]}${n}`, [p("Text.")]);
  const entries = (m) => Array.from({ length: 100 }, (_, n) => block(named(m * 100 + n)));
  const pages = Array.from({ length: 30 }, (_, m) => page(`m${m}.lsp`, entries(m)));
  const rendered = renderedAfter(() => pages[0].modules[0].body.push(block(named(3016))), documentation(pages));
  expect(rendered.filter((path) => path.startsWith("index-names"))).toEqual(["index-names.html"]);
});

test("a new title renders only the pages whose sidebar shows it", () => {
  const pages = Array.from({ length: 40 }, (_, n) => page(`m${n}.lsp`, []));
  const rendered = renderedAfter((model) => (model.pages[39].modules[0].name = "last"), documentation(pages));
  expect(rendered).toEqual([...pages.slice(32).map(({ path }) => `${path}.html`), "index.html"]);
});

test("after any edits, the folder is that of a cold build", () => {
  const name = fc.constantFrom("a", "b", "A:a", "A:A", "B:b");
  const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const file = fc.constantFrom("x.lsp", "y.lsp", "lib/x.lsp");
  const anyEntry = fc.record({
    name,
    mentions: sometimes(name),
    kind: fc.constantFrom("function", "variable"),
    aliases: sometimes(fc.tuple(name)),
    usedBy: sometimes(fc.tuple(name)),
    inheritedFrom: sometimes(name),
    calls: sometimes(fc.tuple(fc.record({ caller: name, code: name, source: fc.record({ file, line: fc.nat(2) }) }))),
  });
  const anyPage = fc.record({
    file,
    title: fc.constantFrom("One", "Two"),
    role: sometimes(fc.constant("test")),
    source: sometimes(fc.constantFrom("(a b A)", "(context 'A)\n(a b B:b)")),
    entries: fc.uniqueArray(anyEntry, { selector: (each) => each.name, maxLength: 3 }),
  });
  const pageOf = ({ file, title, entries, ...fields }) => {
    const made = entries.map(({ name, mentions, ...rest }) => entry(name, mentions ? [p(code(mentions))] : [], rest));
    return page(
      file,
      made.map((each) => block(each)),
      fields,
      { name: title },
    );
  };
  const edits = fc.array(fc.tuple(anyPage, fc.nat(5)), { minLength: 6, maxLength: 10 });
  const holds = (steps) => {
    const [folder, pages] = [new Folder(), new Map()];
    for (const [each, chance] of steps) {
      if (chance === 0) pages.delete(each.file);
      else pages.set(each.file, pageOf(each));
      folder.update(documentation([...pages.values()], { sourceRoot: chance === 1 ? "https://forge.example/" : "" }));
    }
  };
  fc.assert(fc.property(edits, holds), { seed: 21, numRuns: 30 });
});

test("a server gets each file by itself, and a page for one that is missing", () => {
  const site = new HtmlSite(sample(), { sourcePages: true, images: [DOT] });
  for (const [path, content] of Object.entries(build())) expect(site.file(path), path).toEqual(content);
  expect(site.file("lib/gone.html")).toBeUndefined();
  const missing = site.notFoundPage("lib/<gone>.html");
  expect(missing).toContain("lib/&lt;gone&gt;.html");
  expect(missing).toContain('src="../theme/theme.js"');
  expect(linksIn(missing)).toContain("log.lsp → ../log.lsp.html");
});
