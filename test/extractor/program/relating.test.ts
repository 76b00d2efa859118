import { describe, expect, test } from "vitest";
import { codeBlocksOf, elementsOf } from "../../../model/prose.js";
import { lines, project, quiet } from "./support.js";

describe("an alias of a context", () => {
  const alias = "(constant (global 'FW) Framework)";
  const twice = [";; @syntax (FW:twice <n>)", ";; Doubles.", "(define (twice n) (* 2 n))"];
  const opened = "(context 'Framework) (context MAIN)";
  test.each([
    ["made before its members", lines(opened, alias, "(context 'Framework)", ...twice)],
    ["made after them", lines("(context 'Framework)", ...twice, "(context MAIN)", "(set 'FW Framework)")],
    ["made in another file", { "a.lsp": lines(opened, alias), "b.lsp": lines("(context 'Framework)", ...twice) }],
    [
      "through which they are defined",
      { "a.lsp": lines(opened, alias), "b.lsp": lines(...twice.slice(0, 2), "(define (FW:twice n) n)") },
    ],
    ["that is switched to", { "a.lsp": lines(opened, alias), "b.lsp": lines("(context FW)", ...twice) }],
  ])("%s gives one entry with both anchors", async (_, files) => {
    for (const load of [true, false]) {
      const { entries, names } = quiet(await project(files, { load }));
      expect(names.toSorted()).toEqual(["FW", "Framework:twice"]);
      expect(entries["Framework:twice"]).toMatchObject({
        text: "Doubles.",
        aliases: ["FW:twice"],
        anchors: ["Framework_twice", "FW_twice"],
      });
    }
  });

  test("is not what a script's variable is", async () => {
    const files = { "lib.lsp": "(define (Db:open) 1)", "run.lsp": lines("(set 'db Db)", "(db:open)", "(exit)") };
    expect(quiet(await project(files)).entries["Db:open"].aliases).toBeUndefined();
  });
});

describe("a class", () => {
  const shape = lines(
    "(new Class 'Shape)",
    ";; Says what it is. See @link ../guide.html guide",
    ";; @deprecated",
    ";; @example",
    ';; (:describe (Shape)) => "Shape"',
    "(define (Shape:describe) (term (self 0)))",
    ";; Its surface.",
    "(define (Shape:area) 0)",
  );
  const rect = lines(
    "(new Shape 'Rect)",
    "(define (Rect:area) (mul (self 1) (self 2)))",
    ";; Grows it.",
    "(define (Rect:grow dw) (add dw (self 1)))",
  );
  const family = { "lib/shape.lsp": shape, "rect.lsp": rect, "a/b/square.lsp": "(new Rect 'Square)" };

  test("has its parent and its subclasses", async () => {
    const { entries } = quiet(await project(family));
    expect(entries).toMatchObject({
      Shape: { subclasses: ["Rect"] },
      Rect: { parent: "Shape", subclasses: ["Square"] },
    });
    expect(entries.Shape.parent).toBeUndefined();
  });

  test("hands its texts and flags down, through several generations", async () => {
    const { entries } = quiet(await project(family));
    expect(entries["Square:describe"]).toMatchObject({
      text: expect.stringContaining("Says what it is."),
      inheritedFrom: "Shape:describe",
      flags: ["inherited", "deprecated"],
      syntax: ["(:describe square)"],
    });
    expect(entries["Rect:area"]).toMatchObject({ text: "Its surface.", overrides: "Shape:area", flags: [] });
    expect(entries["Square:area"]).toMatchObject({ text: "Its surface.", inheritedFrom: "Rect:area" });
  });

  test("keeps the links of a text that it inherits, and does not run its examples again", async () => {
    const { description } = quiet(await project(family)).entries["Square:describe"];
    expect(elementsOf(description).flatMap(({ properties }) => properties.href ?? [])).toEqual(["../../guide.html"]);
    expect(codeBlocksOf(description)).toMatchObject([{ noRun: true, line: undefined }]);
  });

  test("has what it inherits in the compact list", async () => {
    const { body } = quiet(await project(family)).pages["rect.lsp"].modules[0];
    expect(body.map(({ type, entries }) => [type, ...entries.map(({ name }) => name).sort()])).toEqual([
      ["entries", "Rect:grow"],
      ["entries", "Rect:area"],
      ["undocumented", "Rect", "Rect:describe"],
    ]);
  });

  test("keeps what it inherits from one that is filtered out", async () => {
    const { entries } = quiet(await project(family, { excludeContext: ["Shape"] }));
    expect(entries["Rect:area"].text).toBe("Its surface.");
  });

  test("shows in full what its author says of an inherited method", async () => {
    const { entries } = quiet(await project(lines(shape, "(new Shape 'Dot)", ";; @syntax (Dot:area)", ";; Always 0.")));
    expect(entries["Dot:area"]).toMatchObject({ text: "Always 0.", inheritedFrom: undefined });
  });

  test.each([
    ["a macro", lines("(define-macro (subclass name parent) (new (eval parent) name))", "(subclass Kid Base)")],
    ["a mixin", lines("(context 'Kid)", "(new Base)")],
    ["a function", lines("(define (derive name) (new Base name))", "(derive 'Kid)", "(define (Kid:play) 1)")],
  ])("may be made by %s, of a plain context", async (_, source) => {
    const { entries } = quiet(
      await project({ "base.lsp": lines("(context 'Base)", "; Waves.", "(define (wave) 1)"), "m.lsp": source }),
    );
    expect(entries).toMatchObject({
      Base: { kind: "context", subclasses: ["Kid"], source: { line: 1 } },
      Kid: { parent: "Base" },
      "Kid:wave": { text: "Waves.", inheritedFrom: "Base:wave" },
    });
  });

  test("is told from its namesake in an unrelated folder", async () => {
    const other = lines("(new Class 'Shape)", "; Another.", "(define (Shape:area) 1)");
    const { entries } = quiet(await project({ "a/shape.lsp": other, "b/shape.lsp": shape, "b/rect.lsp": rect }));
    expect(entries["Rect:area"].text).toBe("Its surface.");
  });

  test("may have a long line of ancestors, in any order", async () => {
    const heirs = Array.from({ length: 60 }, (_, at) => [
      `c${99 - at}.lsp`,
      `(new ${at ? `C${at - 1}` : "Shape"} 'C${at})`,
    ]);
    const { entries } = quiet(await project({ "shape.lsp": shape, ...Object.fromEntries(heirs) }));
    expect(entries["C59:area"]).toMatchObject({ text: "Its surface.", inheritedFrom: "Shape:area" });
  });

  test("may be its own ancestor", async () => {
    const { entries } = quiet(
      await project(lines("(define (A:f) 1)", "(new A 'B)", "(new B 'A true)", "(define (B:f) 2)")),
    );
    expect(entries.B.parent).toBe("A");
  });
});

test.each([
  ["(define (Rect:grow dw) (self 1))", "(:grow rect dw)"],
  ["(define (Geo.BigRect:grow (by 1)) (setf (self 1) by))", "(:grow big-rect [by])"],
  ["(define (Rect:join rect) (self))", "(:join object rect)"],
  ["(define (Rect:unit) 1)", "(Rect:unit)"],
  [";; @syntax (Rect:grow <dw>)\n(define (Rect:grow dw) (self 1))", "(Rect:grow dw)"],
])("%s is called as %s", async (source, pattern) => {
  expect(Object.values(quiet(await project(source)).entries)[0].syntax).toEqual([pattern]);
});
