// The author's words arrive whole, under the right name, and with nothing added.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codeBlocksOf, oneLine } from "../../model/prose.js";
import { inModule, lines, quiet, read } from "./support.js";

/** A file in which `source` is not the opening comment. */
const below = (source, options) => quiet(read(lines("(define (first-one) 1)", "", ...source), options));
const entryF = (...source) => below(source).entries.f;
const described = (...comment) => entryF(...comment.map((line) => `;; ${line}`), "(define (f a b) a)");
const tagged = (...comment) => described("@syntax (f <a> <b>)", ...comment);
const AUTOLISP = { language: "autolisp" };

describe("a comment above a blank line", () => {
  test.each([
    ["; Adds one.\n"],
    [";; function: f\n;; Adds one.\n\n"],
    [";=========\n; Adds one.\n;=========\n\n"],
    [";; Function: (f)\n;; Adds one.\n\n(set 'cache 0)\n"],
    ["; f - Copyright 2011 A. Body\n; Adds one.\n"],
    [";;----=={ F }==----;;\n;;                 ;;\n;;  Adds one.      ;;\n;;-----------------;;\n"],
  ])("describes the function in %j", (comment) => expect(entryF(comment, "(define (f x) x)").text).toBe("Adds one."));

  test.each([
    ["; helper functions", "helper functions"],
    ["; Parsing", "Parsing"],
    ["; INPUT AND OUTPUT", "INPUT AND OUTPUT"],
    [";;\n;; Reading from ports\n;;", "Reading from ports"],
    [";! ===== Basics =====", "Basics"],
    [";;;;;; Basics ;;;;;;", "Basics"],
  ])("is a heading in %j", (comment, title) => {
    const { outline } = below([comment, "", "(define (f x) x)"]);
    expect(outline.slice(1)).toEqual([`## ${title}`, { undocumented: ["f"] }]);
  });

  test("is the file's if it opens the file, or names it below some lines of set-up", () => {
    for (const opening of ["; Odds and ends.", '(load "base.lsp")\n\n; m.lsp - Odds and ends.']) {
      const { module, entries } = read(lines(opening, "", "(define (f) 1)"));
      expect([oneLine(module.description), entries.f.documented]).toEqual(["Odds and ends.", false]);
    }
  });

  test("wins over a note on the first step", () => {
    const frame = [
      ";|====={ Renaming }=====|;",
      ";| Renames all blocks.  |;",
      ";| Author: Al           |;",
      ";|======================|;",
    ];
    const { entries } = below(
      [...frame, "", "(defun c:ren (/ old)", "", "  ; keep the echo", "  (setq old 1))"],
      AUTOLISP,
    );
    expect(entries["c:ren"]).toMatchObject({
      html: "<h4>Renaming</h4><p>Renames all blocks.</p>",
      facts: ["Author: Al"],
    });
  });
});

describe("decoration", () => {
  test.each([..."><:%~/.^"])("a rule of %s is left out", (sign) => {
    expect(described(sign.repeat(30), "Adds one.", sign.repeat(30)).html).toBe("<p>Adds one.</p>");
  });

  test.each([
    [["*************", "* Adds one. *", "*************"]],
    [["+-----------+", "| Adds one. |", "+-----------+"]],
  ])("the box %j is left out", (box) => expect(described(...box).html).toBe("<p>Adds one.</p>"));

  test("a title between dashes or above a line is no summary", () => {
    expect(described("- by halving -", "", "Finds it.", "", "Limits", "------", "None.")).toMatchObject({
      summary: "Finds it.",
      html: "<h4>by halving</h4><p>Finds it.</p><h4>Limits</h4><p>None.</p>",
    });
  });

  test("prose in a banner follows its heading, also among tags", () => {
    const banner = [";==========", "; !Logins", ";", "; They need cookies.", ";=========="];
    const { outline } = quiet(read(inModule(...banner, "", ";; @syntax (f)", "(define (f) 1)")));
    expect(outline).toEqual(["## Logins", "They need cookies.", ["f"]]);
  });

  test("a licence goes, and the words around it stay", () => {
    const licence = [
      "Parses it.",
      "Released under the MIT license.",
      "Fails on nil.",
      "This program is free software; you",
      "can share it.",
    ];
    expect(described(...licence).text).toBe("Parses it.\n\nFails on nil.");
    expect(read(lines(";; Copyright (C) 2009 Al", ";;", ";; @module m", ";; Does it.")).outline).toEqual(["Does it."]);
  });
});

describe("comments within a form", () => {
  test("describe parameters, but not local variables", () => {
    const source = [
      "(define (f width ; how wide",
      "  ; how tall",
      "  height",
      "  (unit 1) ; in metres",
      "  , tmp) ; scratch",
      "  1)",
    ];
    expect(entryF(...source)).toMatchObject({
      text: "",
      params: [
        ["width", "how wide"],
        ["height", "how tall"],
        ["unit", "in metres"],
      ],
    });
  });

  test.each([
    ['(define (f got)\n  ;; (println "f => " got)\n  got)'],
    ["(define (f x)\n  ; first, check it\n  (g x)\n  ; then use it\n  x)"],
    ["(define (f x)\n  ; escape the text\n  (g x)\n  ; colour it\n  (h x)\n  ; save it\n  x)"],
  ])("say nothing of the function in %j", (source) => expect(entryF(source).documented).toBe(false));

  test("every string that opens a body is documentation", () => {
    expect(entryF('(define (f) "Pads it." [text]On the right.[/text] "result")').text).toBe(
      "Pads it.\n\nOn the right.",
    );
  });
});

describe("variables", () => {
  test("have the comments above and behind them, also in a file with tags", () => {
    const { entries } = below([
      "; Most rows.",
      "(set 'limit ; for one page",
      "  10)",
      "",
      ";; @syntax (f)",
      "(define (f) 1)",
    ]);
    expect(entries.limit.text).toBe("Most rows.\n\nfor one page");
  });

  test("are not described where they are set again", () => {
    expect(
      below(["(define jar)", "", "(when (g)", "  ; Read the data", "  (setq jar 1))"]).entries.jar.documented,
    ).toBe(false);
  });

  test("share the comment above their block, unless it is a mere label", () => {
    const source = [
      "; text colours",
      "(set 'red 1)",
      "(set 'blue 2)",
      "",
      "; global variables",
      "(set 'p 1)",
      "(set 'q 2) ; a queue",
    ];
    const { entries } = below(source);
    expect(["red", "blue", "p", "q"].map((name) => entries[name].text)).toEqual([
      "text colours",
      "text colours",
      "",
      "a queue",
    ]);
  });
});

test.each([
  ["; Adds\n; nldoc: ignore undocumented\n; one.\n(define (f x) x)"],
  ["; Adds one.\n;; nldoc: ignore-file unknown-tag\n(define (f x) x)"],
  ["; Adds one.\n\n; nldoc: ignore a b\n\n(define (f x) x)"],
  ["(define (f x) ; nldoc: ignore a\n  ; Adds one.\n  x)"],
  [";; @syntax (f <x>)\n;; Adds one.\n;; nldoc: ignore a\n(define (f x) x)"],
])("a directive is read as if it were not there: %j", (source) => expect(entryF(source).text).toBe("Adds one."));

describe("a tag", () => {
  test.each([
    ["The colour, given as a name or as", "A list."],
    ["The colour of the first", "line."],
    ["true if it is there", "otherwise nil."],
  ])("goes on from %j in %j", (...texts) => {
    const entry = tagged(`@return ${texts[0]}`, texts[1], "Paints it.");
    expect(entry).toMatchObject({ returns: texts.join(" "), text: "Paints it." });
  });

  test.each([
    ["The colour.", "paints it"],
    ["the colour", "paints it"],
    ["The colour of the line", "Paints it."],
    ["The colour,", "Draws a line."],
  ])("ends with %j before %j", (own, text) =>
    expect(tagged(`@param <a> ${own}`, text)).toMatchObject({ params: [["a", own]], text }),
  );

  test.each(["<string> 'a'", "{string} a", "string <a>"])("has a type before the name in %s", (opening) => {
    expect(tagged(`@param ${opening} The device`).params).toEqual([["a", "The device (string)"]]);
  });

  test("describes a parameter once for two call patterns", () => {
    expect(tagged("@param <a> The name.<br>", "@syntax (f <a>)", "@param <a> The name.").params).toEqual([
      ["a", "The name."],
    ]);
  });

  test("gives the release that added the entry", () => {
    expect(tagged("@since version 1.2")).toMatchObject({ since: "1.2", facts: ["Since: version 1.2"] });
    expect(tagged("@since the rewrite").since).toBeUndefined();
  });

  test("is only text in a block of code", () => {
    expect(tagged("<pre>", "@return It.", "</pre>")).toMatchObject({ returns: undefined, text: "@return It." });
  });
});

test("plain comments give a parameter's type in brackets, and credit an author", () => {
  expect(
    described("Get Value  -  Lee Brown", "Gives it.", "a - [int] The index", "b [list] - The items"),
  ).toMatchObject({
    summary: "Gives it.",
    params: [
      ["a", "The index (int)"],
      ["b", "The items (list)"],
    ],
    facts: ["Author: Lee Brown"],
  });
});

describe("a block of code", () => {
  const codeOf = (...comment) => codeBlocksOf(tagged(...comment).description).map(({ code }) => code);

  test.each([
    [["<pre> (if a", "  b)</pre>"]],
    [["<pre>(if a", "       b)</pre>"]],
    [["Use:", "    <pre>(if a", "      b)</pre>"]],
    [["<pre><code>(if a", "  b)</pre>"]],
    [["<pre><code>", "(if a", "  b)", "<p>Next."]],
    [["Usage:", "(if a", "  b)", "Next."]],
  ])("stays aligned in %j", (comment) => expect(codeOf(...comment)).toEqual(["(if a\n  b)"]));

  test("keeps its rules and columns", () => {
    expect(codeOf("<pre>", "; -------", "(f)", "</pre>")).toEqual(["; -------\n(f)"]);
    const table = ["code  meaning", "----  -------", "1     ready"];
    expect(codeOf("Gives:", ...table)).toEqual([table.join("\n")]);
  });

  test("may close what was opened before it, and be marked not to run", () => {
    expect(tagged('<blockquote><pre class="no-run">', "ready", "</blockquote></pre>", "Next.").html).toBe(
      "<blockquote><pre data-no-run><code>ready</code></pre></blockquote><p>Next.</p>",
    );
  });
});

test.each([
  [
    "(see http://a.example/Heap_(tree)).",
    '(see <a href="http://a.example/Heap_(tree)">http://a.example/Heap_(tree)</a>).',
  ],
  ["So <%= (+ 1 1) %> prints.", "So &lt;%= (+ 1 1) %> prints."],
  ["<p>'load' is replaced.</p>", "<code>load</code> is replaced."],
  ["Multiplies with *", "Multiplies with *"],
  ["Calls `g' first.", "Calls <code>g</code> first."],
  ["Puts it between <h1> and </h1>.", "Puts it between <code>&lt;h1> and &lt;/h1></code>."],
  ["Turns newlines into <br>.", "Turns newlines into <code>&lt;br></code>."],
  ["Opens a <DIV> for <a>.", "Opens a &lt;DIV> for <var>a</var>."],
])("%s keeps its signs", (text, expected) => expect(tagged(text).html).toBe(`<p>${expected}</p>`));

test("lines that are statements stay apart, and wrapped ones join", () => {
  expect(described("Sorts the list", "Works on any list of lists that has at least one", "element in it").text).toBe(
    "Sorts the list\n\nWorks on any list of lists that has at least one element in it",
  );
});

test.each([
  [["Liest Farben, z. B. Rot. Sonst nichts."], "Liest Farben, z. B. Rot."],
  [["Made by J.D. Body. It works."], "Made by J.D. Body."],
  [["Gives an assoc. list. It works."], "Gives an assoc. list."],
  [["Doubles x. It works."], "Doubles x."],
  [["Do not modify the lines below!", "", "Sets the root."], "Sets the root."],
  [["Note: it is slow."], ""],
])("the summary of %j is %j", (comment, summary) => expect(described(...comment).summary).toBe(summary));

test("a remark on the code is no module's description", () => {
  const { module, outline } = read(lines("; Do not modify the lines below!", "", "(f)"));
  expect([module.description, outline]).toEqual([undefined, ["Do not modify the lines below!"]]);
});

test("every word of a documenting comment reaches its entry, or a warning says why not", () => {
  // Each W becomes a word that is found nowhere else.
  const LINES = [
    ...[
      "",
      "",
      "W",
      "W W W.",
      "Gives the W of W and",
      "the W.",
      "W: W",
      "  W W",
      "    (W W)",
      "- W",
      "1. W",
      "--- W ---",
    ],
    ...["- W -", "----------", "W   W   W", "| W | W |", "a - W", "b [W] - W", "Returns: W", "Note: W", "Author: W"],
    ...["Usage: (f W)", "Example:", "(f 1) => W", "(W, W and W)", "'W' <W> `W`", "<b>W</b> <i>W", "<p>W", "<h3>W</h3>"],
    ...[
      "<pre>",
      "<pre><code>W",
      "W</pre>",
      "<ul><li>W",
      "<table><tr><td>W",
      "```",
      "@link http://W/ W",
      "http://W/(W)",
    ],
    ...[
      "@param <a> W",
      "@param W",
      "@param <int> 'b' W",
      "@return W",
      "@example",
      "@example (W)",
      "@see W",
      "@since W",
    ],
    ...["@deprecated W", "@custom W", "@description W", "W < W > W &amp; W", "W - Copyright 2020"],
  ];
  const PLACES = [
    (comment) => [...comment, "(define (f a b) a)"],
    (comment) => [...comment, "", "(define (f a b) a)"],
    (comment) => ["(define (f a b)", ...comment, "  a)"],
    (comment) => [";; @syntax (f <a> <b>)", ...comment, "(define (f a b) a)"],
    (comment) => ["(define (f a b) [text]", ...comment.map((line) => line.slice(3)), "[/text] a)"],
  ];
  const comments = fc.array(fc.constantFrom(...LINES), { maxLength: 8 });
  const property = fc.property(comments, fc.constantFrom(...PLACES), fc.boolean(), (texts, place, isForNewlispdoc) => {
    const words = [];
    const comment = ["Gives the W.", ...texts].map(
      (text) => `;; ${text.replace(/W/g, () => words[words.push(`zq${String.fromCharCode(97 + words.length)}x`) - 1])}`,
    );
    const source = lines(isForNewlispdoc ? ";; @module m" : "", "", "(define (g) 1)", "", ...place(comment));
    const { entries, warnings } = read(source);
    const output = JSON.stringify([entries.f, warnings]);
    expect(
      words.filter((word) => !output.includes(word)),
      source,
    ).toEqual([]);
  });
  fc.assert(property, { seed: 15, numRuns: 2000 });
});

test.each([
  [["Function : f", "Purpose  : Sorts it.", "Params   : a - the list", "Returns  : a copy"]],
  [["NAME", "  f -- Sorts it.", "PARAMETERS", "  a - the list", "RETURN VALUE", "  a copy"]],
  [["/**", " * Sorts it.", " * @param a the list", " * @return a copy", " */"]],
  [["XXX slow", "Sorts it.", "Arguments:", "a - the list", "TODO: test it", "and more", "Returns: a copy"]],
])("the custom of %j is understood", (comment) => {
  expect(described(...comment)).toMatchObject({ text: "Sorts it.", params: [["a", "the list"]], returns: "a copy" });
});

test("a comment looks past a declaration, and keeps what the prompt answers", () => {
  expect(entryF("; Sorts it.", "; > (f)", "; (1 2)", "(global 'f)", "(define (f) 1)").text).toBe(
    "Sorts it.\n\n> (f)\n(1 2)",
  );
});

test("a page has the language of its comments", () => {
  const german = "; Gibt eine Liste zurück, wenn das Wort nicht mit der Zahl gleich ist";
  expect([german, "; Gives a list."].map((comment) => read(lines(comment, "(define (f))")).page.lang)).toEqual([
    "de",
    undefined,
  ]);
});

test("a comment on a group of functions stays before them", () => {
  const { outline } = below(["; functions that rules call, and", "; nothing else does", "", "(define (f))"]);
  expect(outline[0]).toBe("functions that rules call, and nothing else does");
});

test("bullets that are written as entities make a list", () => {
  expect(tagged("<b>1.0</b>", "&bull; one", "&bull; two").html).toBe(
    "<p><b>1.0</b></p><ul><li>one</li><li>two</li></ul>",
  );
});

test("a label of several functions is a heading even right above the first", () => {
  expect(below([";;; Introspection methods (partly done)", "(define (f))"]).outline.slice(1)).toEqual([
    "## Introspection methods (partly done)",
    { undocumented: ["f"] },
  ]);
  expect(below(["; list all functions", "(define (list-names))"]).entries["list-names"].text).toBe(
    "list all functions",
  );
});
