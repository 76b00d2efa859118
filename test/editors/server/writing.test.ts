import { describe, expect, test } from "vitest";
import { GEO } from "../support.js";
import { editorWith, eventually, range } from "./editor.js";

const lines = (...texts) => texts.join("\n");

/** The text after the action whose title matches, taken at the `‸`. */
async function after(editor, title, marked) {
  await editor.type("try.lsp", marked.replace("‸", ""));
  const line = marked.slice(0, marked.indexOf("‸")).split("\n").length - 1;
  const actions = await editor.request("codeAction", "try.lsp", {
    range: range(line, 0, 0),
    context: { diagnostics: [] },
  });
  const action = actions.find((each) => title.test(each.title));
  return action && editor.edited(action.edit)["try.lsp"];
}

describe("in comments", () => {
  test("tags, parameters and names are completed, and running text is not", async () => {
    const editor = await editorWith({ "geo.lsp": GEO });
    await editor.symbols("");
    for (const [comment, expected] of [
      [";; @ret‸", ["@return"]],
      [";; @param ‸", ["<from>", "<to>"]],
      [";; @param <from> Start.\n;; @param <‸", ["<to>"]],
      [";; @syntax (span <int-from>)\n;; Begins at <‸", ["<int-from>"]],
      [";; @syntax (spa‸", ["span", "spawn"]],
      [";; @syntax (span <from> <t‸", ["<to>"]],
      [";; @see Geo:aro‸", ["Geo:around"]],
      [";; Like 'Geo:aro‸", ["Geo:around"]],
      [";; Like `span‸", ["span"]],
      [";; @example\n;; (list (span‸", ["span"]],
      [";; It's span‸", []],
      [";; Write to me @‸", []],
    ]) {
      expect(await editor.labels(`${comment}\n(define (span from to) 1)`), comment).toEqual(expected);
    }
  });

  test("a name has a hover and a definition", async () => {
    const editor = await editorWith({ "geo.lsp": GEO });
    await editor.symbols("");
    for (const text of [";; @see Geo:ar‸ea", ";; Like 'ar‸ea'.\n(define (Geo:f) 1)", ";; @example\n;; (Geo:ar‸ea 1)"]) {
      expect(await editor.hover(text), text).toContain("Measures a rectangle");
      expect(await editor.ask("definition", text)).toEqual([{ uri: editor.uri("geo.lsp"), range: range(11, 9, 13) }]);
    }
  });
});

describe("code actions", () => {
  test("write a comment's skeleton, and bring a stale one in line", async () => {
    const editor = await editorWith();
    expect(await after(editor, /Write a comment/, "(context 'G)\n(define (f a (b 1) , c)‸ (args))")).toBe(
      lines(
        "(context 'G)",
        ";; @syntax (G:f <a> [<b>] ...)",
        ";; @param <a>",
        ";; @param <b>",
        ";; @return",
        "(define (f a (b 1) , c) (args))",
      ),
    );
    for (const [stale, mended, parameters] of [
      [
        [
          "@syntax (f <num-w> <h> <gone>)",
          "@param <num-w> Wide,",
          "  very.",
          "@param <h> High.",
          "@param <gone> No.",
          "Text.",
        ],
        ["@syntax (f <h> <num-w>)", "@param <h> High.", "@param <num-w> Wide,", "  very.", "Text."],
        "h w",
      ],
      [
        ["@syntax (f <old> [<b>])", "@param <old> Kept.", "@return It."],
        ["@syntax (f <a> [<b>] [<c>])", "@param <a> Kept.", "@param <b>", "@param <c>", "@return It."],
        "a b (c 1)",
      ],
      [["Text.", "@param widht Kept."], ["Text.", "@param width Kept."], "width"],
      [["@syntax (f <str-a>)", "@param <str-a> Right."], undefined, "a"],
    ]) {
      const text = (comment, cursor = "") =>
        lines(...comment.map((line) => `;; ${line}`), `(define (f ${parameters}) 1)${cursor}`);
      expect(await after(editor, /in line/, text(stale, "‸"))).toBe(mended && text(mended));
    }
  });

  test("take a suggested spelling, and ignore a finding", async () => {
    const editor = await editorWith({ "geo.lsp": GEO });
    await editor.symbols("");
    for (const [wrong, right] of [
      [";; Like 'Geo:aera'.", ";; Like 'Geo:area'."],
      [";; @retrun It.", ";; @return It."],
      [";; @param <widht> The widht.", ";; @param <width> The widht."],
      [";; @link geo.lsp.html#Geo_aera it", ";; @link geo.lsp.html#Geo_area it"],
    ]) {
      const text = (line) => lines(";; @syntax (f <width>)", line, "(define (f width) 1)");
      expect(await after(editor, /^Change/, text(`${wrong}‸`))).toBe(text(right));
    }
    const ignored = await after(
      editor,
      /^Ignore broken-reference/,
      ";; @syntax (f)\n;; Like 'Geo:aera'.‸\n(define (f) 1)",
    );
    expect(ignored).toMatch(/^; nldoc: ignore broken-reference\n;; @syntax/);
    await eventually(() => editor.codes("try.lsp")).toEqual(["broken-reference"]);
    await editor.type("try.lsp", ignored);
    await eventually(() => editor.codes("try.lsp")).toEqual([]);
  });
});

test("a failing example is shown once saved, moves with its line, and can take its actual result", async () => {
  const text = lines(
    ";; @syntax (f <n>)",
    ";; @example",
    ";; (f 1) => (1)",
    ";; (f 3)",
    ";; => 3‸",
    "(define (f n) (dup n n))",
  );
  const editor = await editorWith({ "try.lsp": text.replace("‸", "") });
  await editor.type("try.lsp", text.replace("‸", ""));
  await eventually(() => editor.codes("try.lsp")).toEqual([]);
  await editor.tell("didSave", "try.lsp");
  const message = expect.stringContaining("(3 3 3)");
  await eventually(() => editor.diagnostics("try.lsp")).toMatchObject([
    { code: "example-failed", severity: 1, message },
  ]);
  const mended = await after(editor, /actual result/, `\n${text.replace("(f 3)", "(f 3)‸").replace(/3‸\n\(/, "3\n(")}`);
  expect(mended).toContain(";; (f 3)\n;; => (3 3 3)\n");
  await editor.type("try.lsp", mended);
  await eventually(() => editor.codes("try.lsp")).toEqual([]);
});

test("with allChecks, a save also shows a call of a name that does not exist", async () => {
  const text = "(define (M:twice n) n)\n(define (f) (M:twcie 1))";
  const editor = await editorWith({ "nldoc.config.json": '{ "allChecks": true }', "try.lsp": text });
  await editor.type("try.lsp", text);
  await editor.tell("didSave", "try.lsp");
  await eventually(() => editor.codes("try.lsp")).toEqual(["undefined-call"]);
  expect(await after(editor, /^Change/, `${text}‸`)).toBe(text.replace("twcie", "twice"));
});

test("a deprecated name is struck through where it is used", async () => {
  const editor = await editorWith({ "old.lsp": ";; Old.\n;; @deprecated\n(define (older) 1)" });
  await editor.type("try.lsp", '(load "old.lsp")\n(older) (fn (older) older)');
  await eventually(() => editor.diagnostics("try.lsp")).toMatchObject([
    { tags: [2], severity: 4, range: range(1, 1, 6) },
  ]);
  expect((await editor.ask("completion", "(olde‸")).items).toMatchObject([{ label: "older", tags: [1] }]);
});

test("a new line is indented by its list", async () => {
  const editor = await editorWith();
  for (const [text, indent] of [
    ["(define (f)\n  (when a\n‸))", 4],
    ["(let ((a 1)\n‸", 6],
    ["(define (f)\n  1)\n  ‸", 0],
  ]) {
    const [{ newText }] = await editor.ask("onTypeFormatting", text, "try.lsp", { ch: "\n", options: {} });
    expect(newText, text).toBe(" ".repeat(indent));
  }
});

test("methods follow inheritance, and only those in sight are offered", async () => {
  const editor = await editorWith({
    "shape.lsp": lines(
      ";; Anything flat.",
      "(new Class 'Shape)",
      ";; Says it.",
      "(define (Shape:say) (self 0))",
      ";; Its surface.",
      "(define (Shape:area) 0)",
    ),
    "rect.lsp": lines(
      '(load "shape.lsp")',
      ";; Four corners.",
      "(new Shape 'Rect)",
      "(define (Rect:area) (self 1))",
      "(define (Tools:saw) 1)",
    ),
    "far.lsp": "(new Class 'Far)\n(define (Far:sail) (self 1))",
  });
  const using = (code) => `(load "rect.lsp")\n(set 'r (Rect 1 2))\n${code}`;
  const places = async (code) =>
    (await editor.ask("definition", using(code))).map(({ uri, range }) => `${editor.fileOf(uri)}:${range.start.line}`);
  await eventually(() => editor.hover(using("(Rect:say‸)"))).toContain("Says it.");
  expect(await editor.hover(using("(:area‸ r)"))).toContain("Its surface.");
  expect(await editor.hover(using("(Rect‸ 1 2)"))).toMatch(/Four corners[^]*Shape/);
  expect(await places("(:say‸ r)")).toEqual(["shape.lsp:3"]);
  expect(await places("(Rect:say‸)")).toEqual(["shape.lsp:3"]);
  expect(await places("(:area‸ r)")).toEqual(["rect.lsp:3"]);
  expect((await editor.labels(using("(:‸"))).sort()).toEqual([":area", ":say"]);
});

test("the server's own requests search, describe and place an entry", async () => {
  const editor = await editorWith({ "lib/geo.lsp": GEO });
  const send = (method, params) => editor.connection.sendRequest(`nldoc/${method}`, params);
  expect(await send("search", { query: "measures a rectangle" })).toEqual([
    { name: "Geo:area", summary: "Measures a rectangle, in m²." },
  ]);
  expect(await send("entry", { name: "Geo:area" })).toContain("The width.");
  const page = (line) =>
    send("page", { textDocument: { uri: editor.uri("lib/geo.lsp") }, position: { line, character: 0 } });
  expect([await page(0), await page(6)]).toEqual(["lib/geo.lsp.html", "lib/geo.lsp.html#Geo_area"]);
});
