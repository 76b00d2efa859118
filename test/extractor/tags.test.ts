import { describe, expect, test } from "vitest";
import { codeBlocksOf, oneLine } from "../../model/prose.js";
import { factsOf, html, inModule, lines, quiet, read } from "./support.js";

describe("an entry", () => {
  test("has every part", () => {
    const { entries, module } = quiet(
      read(
        inModule(
          "(context 'Geo)",
          ";; @syntax (Geo:area <num-w> [<num-h>])",
          ";; @param <num-w> The width.",
          ";; @param <num-h> The height, which is <num-w>",
          ";;   when left out.",
          ";; @return The area.",
          ";; Measures a rectangle. Both sides use one unit.",
          ";; @example",
          ";; (Geo:area 2 3) => 6",
          "(define (area w h)",
          "  (mul w (or h w)))",
        ),
      ),
    );
    expect(entries["Geo:area"]).toMatchObject({
      kind: "function",
      context: "Geo",
      syntax: ["(Geo:area num-w [num-h])"],
      params: [
        ["num-w", "The width."],
        ["num-h", "The height, which is num-w when left out."],
      ],
      returns: "The area.",
      summary: "Measures a rectangle.",
      examples: ["(Geo:area 2 3) => 6"],
      anchors: ["Geo_area"],
      source: { file: "m.lsp", line: 12 },
      commentLine: 4,
      definition: { endLine: 13, parameters: ["w", "h"], variadic: false },
    });
    expect(codeBlocksOf(entries["Geo:area"].description)).toMatchObject([{ line: 11, noRun: false }]);
    expect(module.body[0].entries[0].params.map(({ line }) => line)).toEqual([5, 6]);
    expect(module.context).toBe("Geo");
  });

  test("needs no @module, and takes tags in any case and indentation", () => {
    const { entries } = quiet(read(lines("  ;;\t@Syntax\t(twice <x>)  ", "  ;; Doubles <x>.", "(define (twice x) x)")));
    expect(entries.twice).toMatchObject({ text: "Doubles x.", module: "m.lsp", syntax: ["(twice x)"] });
  });

  test.each([
    ["in one comment", ""],
    ["in two comments", "\n"],
  ])("has two call patterns %s", (_, gap) => {
    const source = `;; @syntax (f <a>)\n;; @param <a> One.\n${gap};; @syntax (f <a> <b>)\n;; @param <b> Two.\n(define (f a b))`;
    expect(quiet(read(source)).entries.f).toMatchObject({
      syntax: ["(f a)", "(f a b)"],
      params: [
        ["a", "One."],
        ["b", "Two."],
      ],
    });
  });

  test("shares its comment with the names of the @syntax lines next to its own", () => {
    const source = lines(";; @syntax (a <x>)", ";; @syntax (b <x>)", ";; Both.", "(define (a x))", "(define (b x))");
    const { entries, outline } = quiet(read(source));
    expect(outline).toEqual([["a", "b"]]);
    expect(entries.b).toMatchObject({ syntax: ["(b x)"], text: "Both." });
  });

  test("takes a parameter without text, without brackets, or without a name", () => {
    const { entries } = read(
      inModule(";; @syntax (f <n> <m> <k>)", ";; @param <n>", ";; @param m - The other.", ";; @param The third."),
    );
    expect(entries.f.params).toEqual([
      ["n", ""],
      ["m", "The other."],
      ["k", "The third."],
    ]);
  });

  test("needs no @syntax right above its definition", () => {
    const { entries } = quiet(read(inModule(";; Adds one.", ";; @param <n> A number.", "(define (up n))")));
    expect(entries.up).toMatchObject({ syntax: ["(up n)"], text: "Adds one.", params: [["n", "A number."]] });
  });

  test("has custom tags, flags and related names", () => {
    const tags = [";; @since 1.2", ";; @deprecated Use 'g'.", ";; @internal", ";; @see g, 'C:h'", ";; @see the guide"];
    expect(quiet(read(inModule(";; @syntax (f)", ...tags, "(define (f))"))).entries.f).toMatchObject({
      facts: ["Since: 1.2", "Deprecated: Use g.", "See: the guide"],
      flags: ["deprecated", "internal"],
      seeAlso: ["g", "C:h"],
    });
  });

  test("goes on after the blank line that ends an example, and in an example below its code", () => {
    const comment = [";; @syntax (f)", ";; @example", ";; (f)", "", ";; More.", ""];
    const { entries } = quiet(read(inModule(...comment, "(define (f))", "", ";; @example", ";; (f 2)")));
    expect(entries.f).toMatchObject({ text: "More.", examples: ["(f)", "(f 2)"] });
  });
});

describe("matching", () => {
  test("needs no prefix inside a context, and keeps newlispdoc's anchor", () => {
    const { entries } = quiet(
      read(
        inModule("(define (peek-at))", "(context 'Q)", ";; @syntax (peek-at <q>)", ";; Looks.", "(define (peek-at q))"),
      ),
    );
    expect(entries["Q:peek-at"]).toMatchObject({ text: "Looks.", anchors: ["Q_peek-at", "_peek-at"] });
    expect(entries["peek-at"]).toMatchObject({ documented: false, anchors: ["_peek-at-2"] });
  });

  test("finds definitions that are far away", () => {
    const comments = [";; @syntax (K:a)", ";; First.", "", ";; @syntax (b)", ";; Second.", ""];
    const { entries } = quiet(read(inModule(...comments, "(context 'K)", "(define (b) 2)", "(define (a) 1)")));
    expect(entries).toMatchObject({ "K:a": { text: "First.", line: 11 }, "K:b": { text: "Second.", line: 10 } });
  });

  test("finds the definition around a comment, or in a branch", () => {
    const inside = ["(define (f x)", ";; @syntax (f <x>)", ";; Gives <x> back.", "  x)"];
    const indented = ["(unless (context? Done)", "  ;; @syntax (g)", "  ;; Indented.", "  (define (g) 1))"];
    const { entries } = quiet(read(inModule(...inside, ...indented)));
    expect(entries).toMatchObject({ f: { text: "Gives x back." }, g: { text: "Indented." } });
  });

  test("gives a method to the nearest class", () => {
    const method = (name) => [";; @syntax (:size <it>)", `;; Of a ${name}.`, `(define (${name}:size) 1)`];
    const { entries } = quiet(
      read(inModule("(new Class 'Box)", "(new Class 'Bag)", ...method("Box"), ...method("Bag"))),
    );
    expect(entries["Box:size"]).toMatchObject({ text: "Of a Box.", anchors: ["Box_size", "_size"] });
    expect(entries["Bag:size"]).toMatchObject({ text: "Of a Bag.", anchors: ["Bag_size"] });
  });

  test("makes one entry of a class and its constructor", () => {
    const { names, entries } = quiet(
      read(inModule("(new Class 'Box)", ";; @syntax (Box <w>)", "(define (Box:Box w))")),
    );
    expect(names).toEqual(["Box"]);
    expect(entries.Box).toMatchObject({ kind: "function", line: 5, anchors: ["_Box"] });
  });

  test.each([
    ["retries", "(set 'retries 3)", "retries", "variable"],
    ["(a->b <x>)", "(define (a->b x) x)", "(a->b x)", "function"],
    ["(<- <x>)", "(define (<- x) x)", "(<- x)", "function"],
    ["(<=> <a> <b>)", "(macro (<=> A B) A)", "(<=> a b)", "macro"],
    ["(constructor)", "(define (constructor))", "(constructor)", "function"],
    ["(made <x>)", "(set 'made (curry + 1))", "(made x)", "function"],
  ])("reads @syntax %s", (pattern, code, plain, kind) => {
    const { entries } = quiet(read(inModule(`;; @syntax ${pattern}`, code)));
    expect(Object.values(entries)).toMatchObject([{ syntax: [plain], kind, line: 4 }]);
  });
});

describe("an example", () => {
  test("ends at the next tag, at code, and at the end of the file", () => {
    const first = [
      ";; @syntax (f)",
      ";; @example",
      ';; (f ";;") ;; note',
      ";;",
      ";; (< 1 2) => true",
      ";; @return One.",
    ];
    const source = `${inModule(...first, "(define (f) 1)", "(define (g) 2)", ";; @syntax (g)", ";; @example (g)")};; => 2`;
    expect(quiet(read(source)).entries).toMatchObject({
      f: { examples: ['(f ";;") ;; note\n\n(< 1 2) => true'], returns: "One." },
      g: { examples: ["(g)\n=> 2"] },
    });
  });

  test("can be marked not to run, and is verbatim", () => {
    const { entries } = quiet(
      read(inModule(";; @syntax (f)", ";; @example no-run", ";; (f '<b> &lt;)", "(define (f))")),
    );
    expect(codeBlocksOf(entries.f.description)).toMatchObject([{ code: "(f '<b> &lt;)", noRun: true, line: 5 }]);
  });
});

describe("a module", () => {
  test("has facts, a changelog and prose", () => {
    const { module, outline } = quiet(
      read(
        lines(
          ";; @module m",
          ";; @description Does <b>much</b>.",
          ";; @author Al <al@a.example>",
          ";; @version 1.1 faster",
          "; a private remark",
          ";; @version 1.0 first",
          ";; @location http://a.example/m.lsp",
          ";; @origin the attic",
          ";; One &rarr; two.",
        ),
      ),
    );
    expect(html(module.description)).toBe("<p>Does <b>much</b>.</p>");
    expect(module.versions.map(oneLine)).toEqual(["1.1 faster", "1.0 first"]);
    expect(factsOf(module)).toEqual([
      "Author: Al <al@a.example>",
      "Location: http://a.example/m.lsp",
      "Origin: the attic",
    ]);
    expect(html(module.facts[1].value)).toContain('href="http://a.example/m.lsp"');
    expect(outline).toEqual(["One → two."]);
  });

  test("keeps prose between entries in place, and private comments out", () => {
    const { outline, names } = quiet(
      read(
        inModule(
          ";; @syntax (f)",
          "(define (f)",
          "  (+ 1 2)",
          ";; temporary hack",
          "  1)",
          "",
          ";; Between.",
          "",
          "; Private.",
          "",
          ";; @syntax (g)",
          "(define (g) [text]",
          ";; @syntax (ghost)",
          "[/text])",
        ),
      ),
    );
    expect(outline).toEqual([["f"], "Between.", ["g"]]);
    expect(names).toEqual(["f", "g"]);
  });

  test("has headings that skip no depth, and one that parts the entries from the introduction", () => {
    const { outline } = quiet(
      read(inModule(";; <h2>Use</h2>", ";; <h4>Set-up</h4>", ";; Load it.", "", ";; @syntax f", "(define f)")),
    );
    expect(outline).toEqual(["## Use", "### Set-up", "Load it.", "## Reference", ["f"]]);
  });

  test("may share its file with another", () => {
    const source = lines(";; @module one", ";; @syntax (f)", "(define (f) 1)", "", ";; @module two", "(define (g) 2)");
    expect(quiet(read(source)).entries).toMatchObject({ f: { module: "one" }, g: { module: "two" } });
  });

  test("is not made of a file with only an @index", () => {
    const { page, collections } = quiet(
      read(lines(";; @index Other Things http://a.example/", ";; @description More.")),
    );
    expect(page).toBeUndefined();
    expect(collections).toEqual([{ title: "Other Things", url: "http://a.example/", description: "More." }]);
  });
});

describe("warnings", () => {
  test("name the nearest spelling of an undefined name", () => {
    const { entries, warnings } = read(
      inModule(";; @syntax (colum-names)", ";; Lists them.", "(define (column-names))"),
    );
    expect(entries["colum-names"]).toMatchObject({ text: "Lists them.", line: 3 });
    expect(entries["colum-names"].definition).toBeUndefined();
    expect(warnings).toEqual([expect.stringMatching(/^m\.lsp:3:.*colum-names.*column-names.*\[undefined-name]/)]);
  });

  test("spare a name that a function sets, or that only loading would define", () => {
    quiet(read(inModule(";; @syntax last-error-text", "(define (fail) (setq last-error-text 1))")));
    quiet(read(inModule(";; @syntax (log-warn)", `(dolist (x '("warn")) (set (sym (string "log-" x)) (fn ())))`)));
  });

  test("point at a misspelt tag, whose text is kept", () => {
    const { entries, warnings } = read(
      inModule(";; @syntax (f <k>)", ";; @params <k> A key.", ";; @returns It.", "(define (f k))"),
    );
    expect(entries.f).toMatchObject({ params: [["k", "A key."]], returns: "It." });
    expect(warnings).toEqual([expect.stringMatching(/:4:.*@params.*@param\?/), expect.stringMatching(/@return\?/)]);
  });

  test.each([
    ["duplicate", [";; @syntax (f)", ";; One.", "", ";; @syntax (f)", ";; Two.", "(define (f))"]],
    ["stray-tag", [";; @param <x> Lost.", "", "(println)"]],
    ["unsafe-link", [";; @index Bad javascript:alert(1)"]],
    ["incomplete-tag", [";; @index Lonely"]],
  ])("include %s", (code, source) => {
    expect(read(inModule(...source)).diagnostics).toMatchObject([{ code }]);
  });

  test("point at the form that was left open, and the documentation is kept", () => {
    const { entries, warnings } = read(
      inModule(
        ";; @syntax (f)",
        ";; Before.",
        "(define (f) (+ 1 2)",
        "",
        ";; @syntax (g)",
        ";; After.",
        "(define (g) 2)",
      ),
    );
    expect(entries).toMatchObject({ f: { text: "Before." }, g: { text: "After.", line: 9 } });
    expect(warnings).toEqual([expect.stringMatching(/^m\.lsp:5:1.*parenthesis.*\[syntax]/)]);
  });

  test("refuse nesting beyond the limit, and not below it", () => {
    const nested = (depth) => `(define (f) ${"(begin ".repeat(depth)}${")".repeat(depth)})`;
    expect(read(nested(5000)).diagnostics).toMatchObject([{ code: "too-deep" }]);
    expect(quiet(read(nested(1990))).names).toEqual(["f"]);
  });
});

test.each([
  ['(f "&lt;p&gt;&lt/p&gt;") &rarr; 1\n> (f) => 1', '(f "<p></p>") → 1\n> (f) => 1'],
  ['(f "<") => "&lt;"'],
  ['(f ">") => "&gt;"'],
  ['(f "&lt;&") => 5'],
  ['(f "é") => "&eacute;"'],
])("the example %j is decoded only if all of it was escaped", (code, shown = code) => {
  const { entries } = read(inModule(";; @syntax (f)", ";; @example", code.replace(/^/gm, ";; "), "(define (f))"));
  expect(entries.f.examples).toEqual([shown]);
});

describe("a pattern that shows how to set a variable", () => {
  test("documents that variable, and keeps newlispdoc's anchor", () => {
    const comment = [";; @syntax (set 'retries <n>)", ";; How often.", ";; @syntax (set 'delay <ms>)", ";; How long."];
    const { names, entries } = quiet(read(inModule(...comment, "(set 'retries 3)", "(setq delay 10)")));
    expect(names).toEqual(["retries", "delay"]);
    expect(entries.retries).toMatchObject({ kind: "variable", text: "How often.", anchors: ["_retries", "_set"] });
    expect(entries.delay).toMatchObject({ syntax: ["(set 'delay ms)"], text: "How long." });
  });

  test("needs no definition, as the user may give that", () => {
    const { entries } = quiet(read(inModule("(context 'Net)", ";; @syntax (setq Net:proxy <url>)", ";; Used if set.")));
    expect(entries["Net:proxy"].kind).toBe("variable");
  });

  test("documents the file's own `set`, if it has one", () => {
    const source = ["(context 'Db)", ";; @syntax (set 'key <value>)", ";; Stores it.", "(define (Db:set key value))"];
    expect(quiet(read(inModule(...source))).entries["Db:set"].text).toBe("Stores it.");
  });
});
