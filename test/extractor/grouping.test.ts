import { describe, expect, test } from "vitest";
import { filterPage } from "../../extractor/filters.js";
import { entriesOfPage } from "../../model/entries.js";
import { lines, quiet, read } from "./support.js";

describe("grouping", () => {
  test("joins neighbours with the same parameters and docstring", () => {
    const source = ["a x", "b x", "c y", "d x"].map((head) => `(define (${head}) "Same." 1)`);
    const { outline, entries } = quiet(read(lines(...source)));
    expect(outline).toEqual([["a", "b"], ["c"], ["d"]]);
    expect(entries.b).toMatchObject({ anchors: ["_b"], text: "Same." });
  });

  test("joins variables with the same text, and lists undocumented names last", () => {
    const source = [
      "(define (u))",
      "(set 'x 1) ; A side.",
      '(define (f) "Doc." 1)',
      "(set 'y 1) ; A side.",
      "(set 'v 1)",
    ];
    expect(quiet(read(lines(...source))).outline).toEqual([["x", "y"], ["f"], { undocumented: ["u", "v"] }]);
  });

  test("shows each way in which branches define one name", () => {
    const { entries } = quiet(read("(if unix (define (f a)) (define (f a b))) (define (g a)) (define (g b))"));
    expect(entries).toMatchObject({ f: { syntax: ["(f a)", "(f a b)"] }, g: { syntax: ["(g b)"] } });
  });
});

describe("filters", () => {
  const { page } = read(
    lines(
      '(define (A:f) "Doc." 1)',
      "(define (A:g))",
      "(define (m))",
      "(global 'm)",
      "",
      ";--- Bees ---",
      "",
      "(define (B:f))",
    ),
  );

  test.each([
    [{}, ["A:f", "A:g", "m", "B:f"]],
    [{ excludeContexts: ["B"] }, ["A:f", "A:g", "m"]],
    [{ includeContexts: ["B", "MAIN"] }, ["m", "B:f"]],
    [{ externalOnly: true }, ["A:f", "m"]],
  ])("%j keeps %j", (filters, names) => {
    expect(entriesOfPage(filterPage(page, filters)).map(({ entry }) => entry.name)).toEqual(names);
  });

  test("drop the sections that they empty, and leave the page as it was", () => {
    const types = ({ modules }) => modules[0].body.map(({ type }) => type);
    expect(types(filterPage(page, { excludeContexts: ["B"] }))).toEqual(["entries", "undocumented"]);
    expect(types(page)).toEqual(["entries", "undocumented", "heading", "undocumented"]);
  });
});
