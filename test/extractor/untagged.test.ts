import { describe, expect, test } from "vitest";
import { readsLikeProse } from "../../extractor/markup/prose-detection.js";
import { codeBlocksOf, element, oneLine, prose, text } from "../../model/prose.js";
import { factsOf, html, inModule, lines, quiet, read } from "./support.js";

/** The entry of `f`, in a file where its comment is not the opening one. */
const entryF = (...source) => quiet(read(lines("(set 'pad 0)", "", ...source))).entries.f;

describe("a docstring", () => {
  test("has any delimiter, and is dedented", () => {
    const tagged = ["(define (c x)", "[text]", "  Tagged,", "  on two lines.", "[/text] x)"];
    const { entries } = quiet(
      read(lines('(define (a x) "引数を返す。" x)', "(define-macro (b x) {Braced.} x)", ...tagged)),
    );
    expect(entries).toMatchObject({
      a: { text: "引数を返す。" },
      b: { kind: "macro", text: "Braced." },
      c: { text: "Tagged, on two lines." },
    });
  });

  test("is not the whole body", () => {
    expect(entryF('(define (f) "Release one of the tool")').documented).toBe(false);
  });

  test("may hold code, tags and labels", () => {
    const entry = entryF(
      "(define (f x)",
      "  {Doubles.",
      "",
      "     (f 1) => 2",
      "",
      "   @param <x> A number.",
      "   Returns: Twice that.}",
      "  x)",
    );
    expect(entry).toMatchObject({ summary: "Doubles.", params: [["x", "A number."]], returns: "Twice that." });
    expect(codeBlocksOf(entry.description)).toMatchObject([{ code: "(f 1) => 2", line: 6 }]);
  });

  test("is that of the last definition", () => {
    const { entries, warnings } = read(lines('(define (f a) "Old." a)', '(define (f a b) "New." b)'));
    expect(entries.f).toMatchObject({ syntax: ["(f a b)"], text: "New.", line: 2 });
    expect(warnings).toEqual([expect.stringMatching(/:2:.*line 1 \[duplicate]/)]);
  });

  test("adds to tags, which win where they disagree", () => {
    const tags = [";; @syntax (f <x> <y>)", ";; @param <x> Tagged.", ";; @return Tagged.", ";; First."];
    expect(entryF(...tags, '(def (f "Second." x "Inner." y "Only here.") (returns "Inner.") x)')).toMatchObject({
      text: "First.\n\nSecond.",
      params: [
        ["x", "Tagged."],
        ["y", "Only here."],
      ],
      returns: "Tagged.",
    });
  });
});

describe("a plain comment", () => {
  test.each([
    ["; Adds one.\n(define (f x) x)"],
    [";; Adds one.\n(define (f x) x)"],
    [";;; Adds one.\n(define (f x) x)"],
    ["# Adds one.\n(define (f x) x)"],
    [";-----------\n; Adds one.\n;-----------\n(define (f x) x)"],
    [";;;;;;;;;;;;;;;\n;; Adds one. ;;\n;;;;;;;;;;;;;;;\n(define (f x) x)"],
    ["(define (f x)\n  ; Adds one.\n  x)"],
    ["(define (f x) ; Adds one.\n  x)"],
    ["(set 'f 1) ; Adds one.\n(set 'g 2)"],
    ["; Adds one.\n; (define (f x)\n;   (* x 2))\n(define (f x) x)"],
    ["; Copyright (c) 2020 Al\n; Adds one.\n(define (f x) x)"],
    ["; f\n; Adds one.\n(define (f x) x)"],
  ])("describes in %j", (source) => expect(entryF(source).text).toBe("Adds one."));

  test.each([
    ["; (define (f x) (* x 2))\n(define (f x) x)"],
    ['; (println "debug" x)\n(define (f x) x)'],
    ["; This program is free software; you can share it\n; and change it.\n(define (f x) x)"],
    ["; TODO: make it faster\n(define (f x) x)"],
    ["; About something else.\n\n\n(define (f x) x)"],
    ["(set 'g 1) ; About g.\n(define (f x) x)"],
    ["(define (f x)\n  (g)\n  ; A step.\n  x)"],
  ])("describes nothing in %j", (source) => expect(entryF(source).documented).toBe(false));

  test("has labelled lines", () => {
    const comment = [
      ";; Function: (f)",
      ';; Usage: (f "Ada")',
      ";; Greets.",
      ";; Parameters:",
      ";;   who - A name.",
      ";; Returns: A greeting.",
    ];
    expect(entryF(...comment, "(define (f who))")).toMatchObject({
      text: "Greets.",
      examples: ['(f "Ada")'],
      params: [["who", "A name."]],
      returns: "A greeting.",
    });
    expect(entryF("; Usage: (f name [title])", "(define (f n t))").syntax).toEqual(["(f name [title])"]);
  });

  test("keeps a call that has a result", () => {
    expect(codeBlocksOf(entryF("; Doubles.", "; (f 1) => 2", "(define (f x))").description)).toMatchObject([
      { line: 4 },
    ]);
  });

  test("is private among tags, unless nothing else describes the name", () => {
    const tagged = [";; @syntax (f)", ";; Public.", "; private", "(define (f))"];
    const { entries } = quiet(read(inModule("; How many.", "(set 'v 1)", ...tagged, "; Helps.", "(define (g))")));
    expect(entries).toMatchObject({ v: { text: "How many." }, f: { text: "Public." }, g: { text: "Helps." } });
  });

  test("opens a module, and makes sections of banners", () => {
    const { module, outline } = quiet(
      read(
        lines(
          "#!/usr/bin/env newlisp",
          "; m.lsp - Odds and ends.",
          ";",
          "; They need nothing else.",
          "; Author: Al",
          ";",
          "; Permission is hereby granted to anyone.",
          "",
          ";---- Lists ----",
          "; One.",
          "(define (a))",
          "",
          ";==========",
          "; Strings",
          ";==========",
          "",
          "(define (b))",
          "",
          ";;; Empty",
        ),
      ),
    );
    expect(oneLine(module.description)).toBe("Odds and ends.");
    expect(factsOf(module)).toEqual(["Author: Al"]);
    expect(outline).toEqual(["They need nothing else.", "## Lists", ["a"], "## Strings", { undocumented: ["b"] }]);
  });
});

describe("documenting forms", () => {
  const described = { params: [["n", "The number."]], returns: "A float." };

  test("def describes parameters in their list", () => {
    expect(
      entryF('(def (f "Scales." n "The number.")', "  {Keeps the sign.}", "  (returns {A float.}) n)"),
    ).toMatchObject({
      ...described,
      syntax: ["(f n)"],
      text: "Scales.\n\nKeeps the sign.",
    });
  });

  test.each([
    ["(define (f n) n)\n(doc f {Halves.} (param n {The number.}) (returns {A float.}))"],
    ["(define (f n) (info {Halves.}) (param n {The number.}) (returns {A float.}) n)"],
  ])("%s", (source) => expect(entryF(source)).toMatchObject({ ...described, text: "Halves." }));

  test("are not those that a library defines itself", () => {
    const source = lines(
      "(define (doc f s))",
      "(define (info s))",
      '(define (f) (info "Starting up") 1)',
      '(doc f "Not ours.")',
    );
    expect(quiet(read(source)).entries).toMatchObject({ doc: { syntax: ["(doc f s)"] }, f: { documented: false } });
  });

  test("that are unknown give a name, parameters and prose", () => {
    const forms = [
      '(defroute home (request) "Shows the front page." (render))',
      '(defroute about (request) "about.html")',
    ];
    const { entries, names } = quiet(read(lines(...forms, '(defvar size 3 "How many fit.")', "(default-to x 1)")));
    expect(names).toEqual(["home", "size", "about"]);
    expect(entries.home).toMatchObject({ kind: "defroute", syntax: ["(home request)"], text: "Shows the front page." });
  });

  test.each([
    ...["Shows the page", "Doubles.", "Gibt die Größe zurück", "引数をそのまま返す", "Возвращает список"].map(
      (each) => [each, true],
    ),
    ...[
      "about.html",
      "/usr/share/my files",
      "%d items in %s",
      "~a of ~a",
      "<p>Hello there</p>",
      "^\\d+ (a|b)$",
      "get",
    ].map((each) => [each, false]),
  ])("%s reads like prose: %s", (string, expected) => expect(readsLikeProse(string)).toBe(expected));
});

describe("a definition", () => {
  test.each([
    ["(define (f x (y 2) , tmp))", "(f x [y])"],
    ["(define (f x) (cons x (args)))", "(f x ...)"],
    ["(define-macro (f) (doargs (a) a))", "(f ...)"],
    ["(define (f) (map (fn () (args)) '(1)))", "(f)"],
    ["(constant (global 'f) (lambda (x) x))", "(f x)"],
    ["(define (g x))\n(define f g)", "(f x)"],
    ['(import "lib.so" "f" "int" "char*" "long")', "(f char* long)"],
  ])("%s has the call pattern %s", (source, pattern) => expect(entryF(source).syntax).toEqual([pattern]));

  test("is in the context in which it is read", () => {
    const source =
      "(global 'g) (context 'A) (define (f)) (define (g)) (define (MAIN:h)) (define (B:f)) (context MAIN) (define (k))";
    const { names, entries } = quiet(read(source));
    expect(names).toEqual(["A:f", "g", "h", "B:f", "k"]);
    expect(entries.g.flags).toEqual(["global"]);
  });

  test("is no temporary variable, and no stand-in for old releases", () => {
    const source = [
      "(define (f) (set 'tmp 1))",
      "(let (a 1) (setq a 2 kept 3))",
      "(dolist (x '(1)) (setq total x))",
      "(when (< (sys-info -2) 10111) (constant (global 'term) name))",
    ];
    expect(quiet(read(lines(...source))).names).toEqual(["f", "kept"]);
  });
});

test("AutoLISP has defun, locals after a slash, block comments and names in any case", () => {
  const source = [
    ";; @syntax (C:Ring <r>)",
    ";; Draws.",
    "(DEFUN c:ring (r / #tmp) (list {))",
    ";| Adds (one. |;",
    "(defun up (x) x)",
  ];
  const { entries, page } = quiet(read(lines(...source), { language: "autolisp" }));
  expect(page.language).toBe("autolisp");
  expect(entries).toMatchObject({
    "c:ring": { kind: "function", text: "Draws.", definition: { parameters: ["r"] } },
    up: { text: "Adds (one." },
  });
});

test("another markup may fill its prose in later", () => {
  const pending = [];
  const markup = (passage, line) => pending[pending.push({ tree: prose(), passage, line }) - 1].tree;
  const source = [
    ";; @syntax (f)",
    ";; *One*",
    ";; @example",
    ";; (f)",
    '(define (f) "@code{Two}" 1)',
    '(define (g) "Three" 1)',
  ];
  const { entries } = quiet(read(lines(...source), { markup }));
  for (const { tree, passage, line } of pending) tree.children = [element("p", [text(`${line} ${passage}`)])];
  expect(html(entries.f.description)).toMatch(/2 \*One\*.*<pre.*5 @code\{Two\}/);
  expect(html(entries.g.description)).toBe("<p>6 Three</p>");
});

describe("without labels", () => {
  const DEFINITION = "(define (f s n) s)";

  test.each([
    [["f -- Pads it."], { text: "Pads it.", syntax: ["(f s n)"] }],
    [["(f str [width])", "Pads it."], { text: "Pads it.", syntax: ["(f str [width])"] }],
    [["(f str (a b) ...) - Pads it."], { text: "Pads it.", syntax: ["(f str (a b) ...)"] }],
    [["(f) - Pads it."], { text: "Pads it.", syntax: ["(f s n)"] }],
    [["(f s n) -> the padded string"], { returns: "the padded string", examples: [] }],
    [['(f "a" 2) => "a "'], { html: '<pre><code>(f "a" 2) => "a "</code></pre>', syntax: ["(f s n)"] }],
    [["(f s n) is slow."], { text: "(f s n) is slow." }],
    [["s - n"], { text: "s - n", params: [] }],
    [["Pads it.", "Note: it is slow.", "See also: pad"], { text: "Pads it.\n\nNote: it is slow.", seeAlso: ["pad"] }],
    [["Pads it.", 'e.g. (f "a" 1) => "a"'], { examples: ['(f "a" 1) => "a"'] }],
    [
      ["Pads it.", "s - the string, which", "    may be empty", "n (int): the width", "x - no parameter"],
      {
        text: "Pads it.\n\nx - no parameter",
        params: [
          ["s", "the string, which may be empty"],
          ["n", "the width (int)"],
        ],
      },
    ],
  ])("%j is understood in a comment and in a docstring", (texts, expected) => {
    expect(entryF(...texts.map((each) => `;; ${each}`), DEFINITION)).toMatchObject(expected);
    expect(entryF(`(define (f s n) {${texts.join("\n")}} s)`)).toMatchObject(expected);
  });

  test("a pattern gets its context's prefix, and a copy of the prompt is code", () => {
    const { entries } = read(lines("(context 'C)", "; (f str)", "; Pads it.", "; > (f 1)", "; 1", DEFINITION));
    expect(entries["C:f"].syntax).toEqual(["(C:f str)"]);
    expect(entries["C:f"].html).toBe("<p>Pads it.</p><pre><code>> (f 1)\n1</code></pre>");
  });

  test("an opening comment keeps its lines apart, and loses those of tools", () => {
    const opening = [
      "$Id: m.lsp,v 1.4 bob Exp $",
      "Strings.",
      "Written by Bob",
      "License: MIT",
      "v 1.1 pads",
      "v 1.0 first",
    ];
    const { module } = quiet(read(lines(...opening.map((each) => `;; ${each}`), "", DEFINITION)));
    expect([oneLine(module.description), factsOf(module)]).toEqual(["Strings.", ["Author: Bob", "License: MIT"]]);
    expect(html(module.body[0].prose)).toBe("<ul><li>v 1.1 pads</li><li>v 1.0 first</li></ul>");
  });

  test("each name of a set has its own comment", () => {
    const { entries } = read(
      lines("(define (f))", "; Sizes.", "(setq", "  ; How wide.", "  w 1", "  ; How high.", "  h 2)"),
    );
    expect([entries.w.text, entries.h.text]).toEqual(["How wide.", "How high."]);
  });
});

test("no clause of a doc form is dropped", () => {
  expect(entryF("(define (f) 1)", "(doc f {One.} (example {(f) => 1}) (since {1.2}))")).toMatchObject({
    examples: ["(f) => 1"],
    facts: ["Since: 1.2"],
  });
});

test("a second doc form replaces only what it says anew", () => {
  const forms = ["(doc f {Old.} (param x {Kept.}))", "(doc f {New.})", "(doc f (returns {One.}))"];
  expect(entryF("(define (f x) 1)", ...forms)).toMatchObject({
    text: "New.",
    params: [["x", "Kept."]],
    returns: "One.",
  });
});
