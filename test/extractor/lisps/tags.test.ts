import { expect, test } from "vitest";
import { oneLine } from "../../../model/prose.js";
import { readProject } from "./support.js";

const TAGGED = `;; @module Shapes
;; @author Example

;; @syntax (area <w> [<h>])
;; @param <w> The width.
;; @return The area.
;; Measures a rectangle.
`;

test.each([
  ["a.lisp", "(defun AREA (w &optional h) w)", undefined],
  ["a.scm", "(define (area w . h) w)", undefined],
  ["a.lsp", "(defun area (w h / local) w)", "autolisp"],
  ["a.lsp", "(defun area (w h) w)", "common-lisp"],
])("newlispdoc's tags work in %s: %s", async (file, definition, dialect) => {
  const { pages, all, warnings } = await readProject({ [file]: `${TAGGED}\n\n${definition}` }, { dialect });
  expect(pages[0].modules).toMatchObject([{ name: "Shapes", facts: [{ label: "Author" }] }]);
  expect(all).toMatchObject([
    { name: "area", syntax: ["(area w [h])"], text: "Measures a rectangle.", source: { line: 10 } },
  ]);
  expect([all[0].params[0].text, all[0].returns].map(oneLine)).toEqual(["The width.", "The area."]);
  expect(warnings).toEqual([]);
});

test("AutoLISP has locals after a slash, and block comments", async () => {
  const source = ";| Draws a box.\n(defun hidden ()) |;\n(DEFUN c:box (w h / a b) w)";
  const { all, warnings } = await readProject({ "a.lsp": source }, { dialect: "autolisp" });
  expect(all).toMatchObject([{ name: "c:box", kind: "function", syntax: ["(c:box w h)"] }]);
  expect(all[0].text).toContain("Draws a box.");
  expect(warnings).toEqual([]);
});
