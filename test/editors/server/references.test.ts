import { describe, expect, test } from "vitest";
import { editorWith } from "./editor.js";

/** Each `«name»` is a place that must be found, and `‸` is the cursor. */
const unmarked = (text) => text.replace(/[«»‸]/g, "");
const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, change(text)]));

async function editorAt(files) {
  const editor = await editorWith(mapFiles(files, unmarked));
  const [file, marked] = Object.entries(files).find(([, text]) => text.includes("‸"));
  return { editor, ask: (method, params?) => editor.ask(method, marked.replace(/[«»]/g, ""), file, params) };
}

async function expectRename(files) {
  const { editor, ask } = await editorAt(files);
  const after = editor.edited(await ask("rename", { newName: "fresh" }));
  expect({ ...mapFiles(files, unmarked), ...after }).toEqual(
    mapFiles(files, (text) => unmarked(text.replace(/«[^»]*»/g, "fresh"))),
  );
}

describe("rename", () => {
  test("reaches code, comments, docstrings and guides, and no namesake, local or string", () =>
    expectRename({
      "geo.lsp": `;; @module geo
;; Start with '«area»', whose area is the area; see @link #Geo_«area» this.
(context 'Geo)
;; @syntax (Geo:«area» <w> <h>)
;; Like '(«area» w w)' and <tt>Geo:«area»</tt>.
;; @example
;; (Geo:«area» 2 3) => 6
;; the area is six
;; (let (area 1) area) => 1
;; (map '«area» '(1)
;;   '(2)) ; as Geo:«area».
(define («ar‸ea» w h) (* w h))
;; @syntax (square <area>)
;; @see «area», other
;; The side for 'area'.
(define (square area) (sqrt area) "area")
(define (cube w) "Calls \`«area»\`." (* w («area» w w)))`,
      "use.lsp": `(load "geo.lsp")
(define (area) {Geo:area})
;; See @link geo.lsp.html#Geo_«area» this, and 'area'.
(define (f) (area) (Geo:«area» 1 2) (Other:area) (apply 'Geo:«area» '(1 2)))`,
      "README.md": "# Geo\n\nUse `Geo:«area»` for an area.\n\n```lisp\n(Geo:«area» 1 2) ; => 2\n(area)\n```\n",
    }));

  test("tells files that run together from those that do not", () =>
    expectRename({
      "base.lsp": "(set '«le‸vel» 1)",
      "app.lsp": '(load "base.lsp") (setq «level» 2) (context \'A) (list level MAIN:«level»)',
      "plugin.lsp": '(load "app.lsp") (define (f) (inc «level»))',
      "other.lsp": "(define (g) (set 'level 0) level)",
    }));

  test("of a context takes its prefixes and its default functor along", () =>
    expectRename({
      "a.lsp": `(context '«Sum»)\n;; @syntax («Sum» <a>)\n(define («Sum»:«Sum» a) (helper))\n(define (helper) 1)\n(context MAIN)`,
      "b.lsp": `(«Sum» 1) («S‸um»:helper) (new «Sum» 'Copy) (context 'B) («Sum» 2) "Sum"`,
    }));

  test("of a method takes its overrides and its calls along", () =>
    expectRename({
      "shape.lsp": "(new Class 'Shape)\n(define (Shape:«area») 0)\n(define (Shape:show) (:«area» (self)))",
      "rect.lsp": `(load "shape.lsp")\n(new Shape 'Rect)\n(define (Rect:«ar‸ea») 1)\n(new Rect 'Square)
(define (sum all) (map (curry :«area») all) (:«area» (Square)) (Square:«area»))`,
      "farm.lsp": "(new Class 'Farm)\n(define (Farm:area) 2)\n(:area (Farm))",
      "module.lsp": "(context 'Module)\n(define (area) 3)",
    }));

  test("of a parameter stays in its function and its comment", () =>
    expectRename({
      "a.lsp": `;; @syntax (f <ctx-«db»> other)
;; @param <ctx-«db»> A db.
(define (f «d‸b» other) («db»:query «db») (let (db 1) db))
(define (g db) db)`,
    }));

  test("follows a comment with labels", () =>
    expectRename({
      "a.lsp": `(define (other) 1)

;; Function: («size»)
;; Usage: («size» thing)
;; Returns: The size of it.
(define («si‸ze» thing) 1)

;; Function: twice
;; Example: (twice («size» 1))
(define (twice n) 2)`,
    }));

  test("follows a comment that opens with the name", () =>
    expectRename({
      "a.lsp": "(define (other) 1)\n\n; «size»: how big it is,\n; size being length.\n(define («si‸ze») 1)",
    }));

  test("is refused where it would change the program", async () => {
    const editor = await editorWith({
      "lib.lsp": "(define (f) 1) (define (g) 1) (define (A:m) 1) (define (B:m) 1) (define (A:n) 1)",
    });
    for (const [text, newName, reason] of [
      ["(app‸end)", "x", "append is a built-in"],
      ["(zo‸rk)", "x", "not defined in the workspace"],
      ['"f‸"', "x", "no name here"],
      ["(f‸)", "list", "the name of a built-in"],
      ["(f‸)", "g", "g is taken, in lib.lsp"],
      ["(f‸)", "A", "A is taken"],
      ["(A:n‸)", "m", "A:m is taken"],
      ["(let (x 1) (f‸))", "x", "taken by a local variable, at try.lsp:1"],
      ["(fn (a‸) (f a))", "f", "f is taken"],
      ["(A:m‸) (:m thing)", "x", "at try.lsp:1 may mean the method of an unrelated class"],
      ["(A:n‸)", "B:x", "cannot be moved"],
      ['(import "libc.so.6" "puts") (puts‸)', "x", "imported or computed"],
      ...["", "a b", "12", "1a", "a)", ";a", '"a"'].map((name) => ["(f‸)", name, "no valid name"]),
    ]) {
      await expect(editor.ask("rename", text, "try.lsp", { newName }), text).rejects.toThrow(reason);
    }
    expect(await editor.ask("prepareRename", "(A:‸n)")).toMatchObject({ placeholder: "n" });
    expect(editor.edited(await editor.ask("rename", "(A:n‸)", "try.lsp", { newName: "A:k" }))["try.lsp"]).toBe("(A:k)");
  });
});

test("references are found with or without the definition, and highlighted in the file", async () => {
  const { editor, ask } = await editorAt({
    "a.lsp": "(define (twice n) n)\n(twi‸ce 1)\n(fn (twice) twice)",
    "b.lsp": ";; Calls 'twice'.\n(define (f)\n  (map twice '()))",
  });
  const places = async (includeDeclaration) =>
    (await ask("references", { context: { includeDeclaration } }))
      .map(({ uri, range }) => `${editor.fileOf(uri)}:${range.start.line}`)
      .sort();
  expect(await places(true)).toEqual(["a.lsp:0", "a.lsp:1", "b.lsp:0", "b.lsp:2"]);
  expect(await places(false)).toEqual(["a.lsp:1", "b.lsp:0", "b.lsp:2"]);
  expect((await ask("documentHighlight")).map(({ kind, range }) => [range.start.line, kind])).toEqual([
    [0, 3],
    [1, 2],
  ]);
  expect(await editor.ask("references", "(m‸ap f)", "c.lsp", { context: {} })).toHaveLength(2);
});
