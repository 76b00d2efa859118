import { describe, expect, test } from "vitest";
import { MAX_SOURCE_PAGE_LENGTH } from "../../../model/urls.js";
import { block, build, documentation, entry, linkFaults, linksIn, p, page } from "./sample.js";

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

test("a file beyond the limit has no source page, and nothing links to one", () => {
  const source = `(define (f))\n;${"x".repeat(MAX_SOURCE_PAGE_LENGTH)}`;
  const site = build(documentation([page("data.lsp", [block(entry("f", [p("Does it.")]))], { source })]));
  expect(Object.keys(site)).not.toContain("data.lsp.src.html");
  expect(linkFaults(site)).toEqual([]);
});
