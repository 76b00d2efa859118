import { expect, test } from "vitest";
import { outerUsesOf, Usages } from "../../../extractor/newlisp/references/used-by.js";
import { usesOf } from "../../../extractor/newlisp/references/uses.js";
import { RelatedPage } from "../../../extractor/newlisp/relating/related-page.js";
import { documentFile, parseFile } from "../../../extractor/newlisp/static.js";
import { entriesOf } from "../../../model/entries.js";
import { alreadyRead } from "../../../model/lazy-pages.js";

/** The entries by `file name`. `fields` stands for what relating adds to them. */
function related(files, loads = {}, fields = {}) {
  const parsed = Object.entries(files).map(([file, text]) => parseFile({ file, text }, {}));
  const pages = parsed.map((each) => documentFile(each, {}).page);
  for (const { entry } of entriesOf({ pages })) Object.assign(entry, fields[entry.name]);
  const uses = new Map(parsed.map((each) => [each.file, JSON.parse(JSON.stringify(usesOf(each)))]));
  const before = JSON.stringify(pages);
  const lazy = pages.map(alreadyRead);
  const using = lazy.map((page) => {
    const all = uses.get(page.whole().file);
    return { page, outerUses: outerUsesOf(all, page.whole()), allUses: () => all };
  });
  const usages = new Usages(using, new Map(Object.entries(loads)));
  const result = lazy.map((page) => new RelatedPage(page, {}, usages).whole());
  expect(JSON.stringify(pages)).toBe(before);
  return Object.fromEntries(
    entriesOf({ pages: result }).map(({ page, entry }) => [`${page.file} ${entry.name}`, entry]),
  );
}

test("callers call or pass the name; locals, data, strings and recursion do not count", () => {
  const entries = related({
    a: "(define (twice n) (twice n))",
    b: `(define (quad n)
  (twice (twice n)))
(define (passes) (map twice '(1)))
(define (names) (map 'twice '(1)))
(define (others twice) (twice 1))
(define (mentions) '(twice 1) "twice")
(twice 3)`,
  });
  expect(entries["a twice"].usedBy).toEqual(["names", "passes", "quad"]);
  expect(entries["a twice"].calls).toEqual([
    { caller: "quad", source: { file: "b", line: 2 }, code: "(twice (twice n)))" },
    { source: { file: "b", line: 7 }, code: "(twice 3)" },
  ]);
});

test("another context sees only global names, contexts and their default functors", () => {
  const entries = related(
    {
      a: "(define (f) 1) (define (g) 1) (global 'g) (define (Box:Box) 1) (define (Dragon:fly) 1)",
      b: "(context 'B)\n(define (use) (f) (g) (Box) (D:fly))\n(define (outer) (MAIN:f) (new Box 'C))",
    },
    {},
    { "Dragon:fly": { aliases: ["D:fly"] } },
  );
  const users = ["f", "g", "Box:Box", "Dragon:fly"].map((name) => entries[`a ${name}`].usedBy);
  expect(users).toEqual([["B:outer"], ["B:use"], ["B:use"], ["B:use"]]);
});

test("of namesakes, a file means its own, then one that it loads, then its loader's, and otherwise none", () => {
  const files = {
    a: "(define (f) 1) (define (own) (f)) (set 'total 0)",
    b: "(define (f) 2)",
    middle: "",
    loads: "(define (loads) (f))",
    plugin: "(define (plugin) (f) total)",
    stranger: "(define (stranger) (f) (set 'total 1) total)",
  };
  const entries = related(files, { loads: ["middle"], middle: ["b"], a: ["plugin"] });
  expect([entries["a f"].usedBy, entries["b f"].usedBy]).toEqual([["own", "plugin"], ["loads"]]);
  expect(entries["a total"].usedBy).toEqual(["plugin"]);
});

test("a method's call counts for the object's class, or else for all that override each other", () => {
  const text = `(new Class 'Shape) (new Shape 'Rect) (define (Module:area) 0) (define (Shape:area) 0) (define (Rect:area) 1) (define (Shape:show) 1) (define (Rect:show) 1)
    (define (Log:size) 1) (define (Bag:size) 1)
    (define (exact) (:area (Rect)) (:show (Rect))) (define (any o) (:area o) (:size o))`;
  const fields = { "Rect:area": { overrides: "Shape:area" }, "Rect:show": { inheritedFrom: "Shape:show" } };
  const entries = related({ a: text }, {}, fields);
  const users = ["Shape:area", "Rect:area", "Shape:show", "Log:size"].map((name) => entries[`a ${name}`].usedBy);
  expect(users).toEqual([["any"], ["any", "exact"], ["exact"], undefined]);
});

test("five calls are shown, from different files, and each is short", () => {
  const many = [1, 2, 3, 4, 5, 6].map((n) => `(define (a${n}) (f))`).join("\n");
  const { calls } = related({
    a: `(define (f) 1)\n${many}`,
    b: `(f\n${"  1\n".repeat(20)})`,
    c: `${"(list) ".repeat(100)}(f "${"x".repeat(9999)}")`,
  })["a f"];
  expect(calls.map(({ source }) => source.file).join("")).toBe("abcaa");
  expect(calls[1].code).toBe("(f\n  1\n  1\n  1\n  1 …");
  expect(calls[2].code).toMatch(/^\(f "x{156} …$/);
});
