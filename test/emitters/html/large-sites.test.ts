import { describe, expect, test } from "vitest";
import { digestOf, HtmlSite, skeletonOf, standInFor } from "../../../emitters/html/index.js";
import { block, build, documentation, DOT, entry, linkFaults, linksIn, p, page, sample } from "./sample.js";

const OPTIONS = { sourcePages: true, images: [DOT] };
const byPath = (files) => Object.fromEntries(files.map(({ path, content }) => [path, content]));
const filesOf = (site, pages, digests?) => [
  ...pages.flatMap((each) => [...site.pageFiles(each)]),
  ...site.sharedFiles(digests),
];

function library(size, pathOf = (n) => `m${n}.lsp`) {
  const entriesOf = (n) => [..."abcdef"].map((name) => block(entry(`M${n}:${name}`, [p("Does a thing.")])));
  return documentation(Array.from({ length: size }, (_, n) => page(pathOf(n), entriesOf(n))));
}

describe("size", () => {
  const sizes = (site) => Object.values(site).map((content) => content.length);
  const total = (site) => sizes(site).reduce((sum, size) => sum + size);

  test.each([
    ["one folder", (n) => `m${n}.lsp`],
    ["a folder each", (n) => `f${n}/m.lsp`],
  ])("ten times the modules in %s take at most twelve times the bytes, and no larger pages", (_name, pathOf) => {
    const [small, large] = [100, 1000].map((size) => build(library(size, pathOf)));
    expect(total(large)).toBeLessThan(12 * total(small));
    expect(Math.max(...sizes(large))).toBeLessThan(1.1 * Math.max(...sizes(small)));
  });

  test("split indexes and a partial sidebar still lead to everything", () => {
    const site = build(library(110, (n) => `lib/${n % 2 === 0 ? "even" : "odd"}/m${n}.lsp`));
    expect(linkFaults(site)).toEqual([]);
    const linksOf = (...paths) => paths.flatMap((path) => linksIn(site[path]));
    expect(new Set(linksOf("index-names.html", "index-names-2.html").filter((link) => /^M\d+:/.test(link))).size).toBe(
      660,
    );
    expect(linksOf("index.html")).toContain("Next → → index-modules-2.html");
    expect(linksOf("index-modules-2.html")).toContain("m109.lsp → lib/odd/m109.lsp.html");
    expect(linksOf("lib/even/m0.lsp.html")).toEqual(
      expect.arrayContaining(["23 more → m64.lsp.html", "odd → ../odd/m1.lsp.html"]),
    );
    expect(linksOf("lib/even/m64.lsp.html")).toContain("32 before → m62.lsp.html");
  });
});

describe("after an edit", () => {
  /** Which pages were written again. The result must be that of a full build. */
  function stalePaths(edit) {
    const before = sample();
    const first = new HtmlSite(before, OPTIONS);
    const files = filesOf(first, first.stalePages());
    const log = structuredClone(before.pages[3]);
    edit(log.modules[0]);
    const after = { ...before, pages: before.pages.with(3, log) };
    const second = new HtmlSite(after, OPTIONS, first);
    expect(byPath([...files, ...filesOf(second, second.stalePages())])).toEqual(build(after));
    return second.stalePages().map(({ path }) => path);
  }

  test("of words, only that page is written again", () => {
    const reword = ({ body }) => (body[1].entries[0].description.children = [p("Notes a line.")]);
    expect(stalePaths(reword)).toEqual(["log.lsp"]);
  });

  test("that adds a name, so are the pages that may mention it", () => {
    const adding = (name) => (module) => module.body.push(block(entry(name, [p("New.")], { flags: ["global"] })));
    expect(stalePaths(adding("unheard-of"))).not.toContain("lib/geo.lsp");
    expect(stalePaths(adding("Other:list"))).not.toContain("lib/geo.lsp");
    expect(stalePaths(adding("Geo:list"))).toContain("lib/geo.lsp");
    expect(stalePaths(adding("list"))).toContain("lib/geo.lsp");
  });

  test("that changes the sidebar, so is every page", () => {
    expect(stalePaths((module) => (module.name = "logging"))).toHaveLength(4);
  });
});

test("threads that each hold one page, and skeletons of the others, write the same site", () => {
  const model = sample();
  const siteWith = (own) =>
    new HtmlSite(
      { ...model, pages: model.pages.map((each) => (each === own ? each : standInFor(skeletonOf(each)))) },
      OPTIONS,
    );
  const pages = model.pages.flatMap((own) => [...siteWith(own).pageFiles(own)]);
  const digests = structuredClone(model.pages.map((each) => digestOf(each)));
  expect(byPath([...pages, ...siteWith(model.pages[0]).sharedFiles(digests)])).toEqual(build(model));
});
