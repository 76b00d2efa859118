import { describe, expect, test } from "vitest";
import { check } from "../../../index.js";
import { NEWLISP_MODULES, testWith } from "../../support/programs.js";
import { EXPECTED, GEO, MANUAL } from "../support.js";
import { editorWith, eventually, range } from "./editor.js";

const SHAPES = `(new Class 'Box)
(define (Box:grow by) "Makes a box bigger." (* by (self 1)))
(context 'Sum)
(define (Sum:Sum a b) "Adds two." (+ a b))`;

describe("hover", () => {
  testWith(MANUAL)("shows built-ins from the manual, and a user's function", async () => {
    const editor = await editorWith({ "geo.lsp": GEO });
    for (const [name, syntax, text] of EXPECTED) {
      const shown = await editor.hover(`(load "geo.lsp") (‸${name} 1)`);
      expect(shown).toMatch(/^```/);
      expect(shown).toContain(syntax);
      expect(shown).toMatch(text);
    }
  });

  test("gives plain text to an editor that has no Markdown", async () => {
    const editor = await editorWith({}, { capabilities: {} });
    const { contents } = await editor.ask("hover", `${GEO}(Geo:area‸)`);
    expect(contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^Geo:area[^`*]*The width\.[^`*]*$/) });
  });

  test("resolves names by context", async () => {
    const editor = await editorWith({ "geo.lsp": GEO, "shapes.lsp": SHAPES });
    await editor.symbols("");
    expect(await editor.hover("(context 'Geo)\n(ar‸ea)")).toMatch(/Measures a rectangle[^]*Source.*`geo\.lsp`/);
    expect(await editor.hover("(context 'Geo)\n(context MAIN)\n(ar‸ea)")).toBe("");
    expect(await editor.hover(`(define (area) "Mine." 1)\n(context 'Geo)\n(MAIN:ar‸ea)`)).toContain("Mine.");
    expect(await editor.hover("(:gr‸ow box 2)")).toContain("Makes a box bigger.");
    expect(await editor.hover("(Su‸m 1 2)")).toContain("Adds two.");
    expect(await editor.hover("(symbols Ge‸o)")).toContain("Shapes.");
  });

  test("shows a parameter's own text, and nothing for other locals, comments, strings and space", async () => {
    const editor = await editorWith();
    expect(await editor.hover(GEO.replace("(* w h)", "(* w‸ h)"))).toMatch(/^```.*\nw\n```\s+The width\.\s*$/);
    const known = '(define (size) "Known." 1)\n';
    expect(await editor.hover(`${known}(while (si‸ze))`)).toContain("Known.");
    for (const text of [
      "(let (size 1) si‸ze)",
      "(fn (size) si‸ze)",
      "; si‸ze",
      '"a si‸ze b"',
      '(f "a si‸ze',
      "( ‸ )",
    ]) {
      expect(await editor.hover(known + text), text).toBe("");
    }
  });
});

describe("signature help", () => {
  const current = async (editor, text) => {
    const help = await editor.ask("signatureHelp", text);
    if (!help) return null;
    const { label, parameters } = help.signatures[help.activeSignature];
    // As the protocol has it, an index that is absent or too high means the first.
    const marked = parameters[help.activeParameter] ?? parameters[0];
    return marked ? label.slice(...marked.label) : label;
  };

  testWith(MANUAL)("marks the current argument of a built-in", async () => {
    const editor = await editorWith();
    for (const [text, expected] of [
      ["(append ‸", "list-1"],
      ["(append a‸)", "list-1"],
      ["(append a ‸)", "list-2"],
      ["(append a (f (g)) '(1 2) ‸", "list-2"],
      ['(append "a (b" ‸', "str-2"],
      ['(append "a" "b ‸', "str-2"],
      ["(set 'a 1 'b 2 ‸", "sym-2"],
      ["(set 'a 1 'b 2 'c ‸", "exp-2"],
      ["(append (atom? ‸", "exp"],
      ["(append (zork 1 2 ‸", "list-1"],
      ["(append (atom? x) ; (first\n ‸", "list-2"],
      ["(atom? a ‸", "(atom? exp)"],
      ["(atom? a) ‸", null],
    ]) {
      expect(await current(editor, text), text).toBe(expected);
    }
  });

  test("knows a user's parameters, methods and functors", async () => {
    const editor = await editorWith({ "geo.lsp": GEO, "shapes.lsp": SHAPES });
    await editor.symbols("");
    const [signature] = (await editor.ask("signatureHelp", "(Geo:area 1 ‸")).signatures;
    expect(signature).toMatchObject({ documentation: "Measures a rectangle, in m².", activeParameter: 1 });
    expect(signature.parameters[1]).toEqual({ label: [17, 22], documentation: "The height." });
    expect(await current(editor, "(:grow box ‸")).toBe("by");
    expect(await current(editor, "(Sum 1 ‸")).toBe("b");
  });

  test("names parameters for an editor that takes no offsets", async () => {
    const editor = await editorWith({}, { capabilities: {} });
    const { signatures } = await editor.ask("signatureHelp", `${GEO}(Geo:area ‸`);
    expect(signatures[0].parameters.map(({ label }) => label)).toEqual(["num-w", "num-h"]);
  });
});

describe("completion", () => {
  test("knows contexts, locals and methods", async () => {
    const editor = await editorWith({ "geo.lsp": GEO, "shapes.lsp": SHAPES, "top.lsp": "(define (arctic) 1)" });
    await editor.symbols("");
    expect(await editor.labels("(Geo:‸")).toEqual(["Geo:area", "Geo:around"]);
    expect(await editor.labels("(Geo:aro‸ 1)")).toEqual(["Geo:around"]);
    expect(await editor.labels("(Geo‸")).toEqual(["Geo"]);
    expect(await editor.labels("(:gro‸")).toEqual([]);
    // Classes are known once the workspace has been loaded.
    await eventually(() => editor.labels("(set 'box (Box 1)) (:gro‸")).toEqual([":grow"]);
    const inMain = await editor.labels("(ar‸");
    expect(inMain).toEqual(expect.arrayContaining(["arctic", "args", "array"]));
    expect(inMain).not.toContain("area");
    const inGeo = await editor.labels("(context 'Geo)\n(define (f arm) (ar‸");
    expect(inGeo).toEqual(expect.arrayContaining(["arm", "area", "args"]));
    expect(inGeo).not.toContain("arctic");
    expect(await editor.labels("(context 'Geo)\n(MAIN:arc‸")).toEqual(["MAIN:arctic"]);
    expect(await editor.labels("; ar‸")).toEqual([]);
  });

  testWith(NEWLISP_MODULES)("offers a standard module's members, loaded or not", async () => {
    const editor = await editorWith();
    expect(await editor.labels('(module "sqlite3.lsp")\n(sql3:‸')).toContain("sql3:open");
    await eventually(() => editor.labels("(sql3:‸")).toContain("sql3:open");
    expect((await editor.labels("(sql3:‸")).filter((label) => !label.startsWith("sql3:"))).toEqual([]);
    expect(await editor.labels("(sql‸")).toEqual(["sql3"]);
    expect(await editor.hover("(sql3:open‸")).toContain('(module "sqlite3.lsp")');
  });

  test("replaces what was typed, and documents the selected item", async () => {
    const editor = await editorWith();
    const { items } = await editor.ask("completion", `${GEO}(list "😀" Geo:are‸`);
    const textEdit = { newText: "Geo:area", range: range(GEO.split("\n").length - 1, 11, 18) };
    expect(items).toMatchObject([{ textEdit, detail: "(Geo:area num-w [num-h])" }]);
    const { documentation } = await editor.connection.sendRequest("completionItem/resolve", items[0]);
    expect(documentation.value).toContain("Measures a rectangle");
  });

  test("says when it has cut a long list", async () => {
    const editor = await editorWith();
    const many = Array.from({ length: 1200 }, (_, index) => `(define (many${index}) 1)\n`).join("");
    await editor.symbols("");
    expect(await editor.ask("completion", `${many}(many‸`)).toMatchObject({
      isIncomplete: true,
      items: { length: 1000 },
    });
    expect(await editor.ask("completion", `${many}(many119‸`)).toMatchObject({
      isIncomplete: false,
      items: { length: 11 },
    });
  });
});

describe("definitions and symbols", () => {
  test("go to definition finds names, locals and loaded files", async () => {
    const editor = await editorWith({ "my lib/geo.lsp": GEO });
    const [geo, here] = [editor.uri("my lib/geo.lsp"), editor.uri("try.lsp")];
    const find = (text) => editor.ask("definition", text);
    expect(await find('(load "my lib/geo.lsp") (Geo:ar‸ea)')).toEqual([{ uri: geo, range: range(11, 9, 13) }]);
    expect(await find('(load "my l‸ib/geo.lsp")')).toEqual([{ uri: geo, range: range(0, 11, 14) }]);
    expect(await find("(define (e (x 1))\n x‸)")).toEqual([{ uri: here, range: range(0, 12, 13) }]);
    expect(await find("(define (e) 1)\n(e‸)")).toEqual([{ uri: here, range: range(0, 9, 10) }]);
    expect(await find("(appe‸nd)")).toEqual([]);
  });

  test("a document's symbols come in order, with their kinds and extents", async () => {
    const text = "(constant 'LIMIT 3)\n(context 'A)\n(setq n 0)\n(define (f x)\n  x)";
    const editor = await editorWith();
    await editor.type("a.lsp", text);
    expect(await editor.request("documentSymbol", "a.lsp")).toMatchObject([
      { name: "LIMIT", kind: 14 },
      { name: "A:n", kind: 13 },
      {
        name: "A:f",
        kind: 12,
        detail: "(A:f x)",
        selectionRange: range(3, 9, 10),
        range: { end: { line: 4, character: 4 } },
      },
    ]);
    const plain = await editorWith({ "a.lsp": text }, { capabilities: {} });
    expect((await plain.request("documentSymbol", "a.lsp"))[0].location).toEqual({
      uri: plain.uri("a.lsp"),
      range: range(0, 0, 19),
    });
  });

  test("workspace symbols cover saved and unsaved files, but not ignored ones", async () => {
    const editor = await editorWith({ "geo.lsp": GEO, ".gitignore": "old/", "old/a.lsp": "(define (area-old) 1)" });
    await editor.type("new.lsp", "(define (area-new) 1)");
    expect(await editor.symbols("AREA")).toEqual(["Geo:area", "area-new"]);
    const [{ location }] = await editor.connection.sendRequest("workspace/symbol", { query: "around" });
    expect(location).toEqual({ uri: editor.uri("geo.lsp"), range: range(13, 9, 15) });
  });
});

describe("diagnostics", () => {
  const FAULTY = ";; @syntax (f <a> <b>)\n;; Like 'Geo:aera'.\n(define (f a) a)\n";

  test("the lint follows the text, sees other files, and ends with the document", async () => {
    const editor = await editorWith({ "geo.lsp": GEO });
    await editor.type("a.lsp", FAULTY);
    await eventually(() => editor.diagnostics("a.lsp")).toMatchObject([
      { code: "syntax-mismatch", severity: 2, source: "nldoc", range: range(0, 0, 22) },
      { code: "broken-reference", message: expect.stringContaining("did you mean Geo:area?"), range: range(1, 0, 19) },
    ]);
    await editor.type("a.lsp", FAULTY.replace("aera", "area"));
    await eventually(() => editor.codes("a.lsp")).toEqual(["syntax-mismatch"]);
    await editor.tell("didClose", "a.lsp");
    await eventually(() => editor.codes("a.lsp")).toEqual([]);
  });

  test("a clean file has none, though it links to a guide", async () => {
    const editor = await editorWith({ "docs/intro.md": "# Intro", "geo.lsp": GEO });
    await editor.symbols("");
    await editor.type("geo.lsp", GEO.replace("Shapes.", "See @link docs/intro.html this"));
    await eventually(() => editor.codes("geo.lsp")).toEqual([]);
    await editor.type("geo.lsp", GEO.replace("Shapes.", "See @link docs/outro.html this"));
    await eventually(() => editor.codes("geo.lsp")).toEqual(["broken-link"]);
  });

  test("links and related names are held against the other files", async () => {
    const editor = await editorWith({ "geo.lsp": GEO, "top.lsp": "(define (peak) 1)" });
    await editor.symbols("");
    const text = ";; @syntax (f)\n;; See @link geo.lsp.html#Geo_area this\n;; @see peak\n(define (f) 1)";
    await editor.type("a.lsp", text);
    await eventually(() => editor.codes("a.lsp")).toEqual([]);
    await editor.type("a.lsp", text.replace("_area", "_aera").replace("peak", "peek-a-boo"));
    await eventually(() => editor.codes("a.lsp")).toEqual(["broken-link", "broken-reference"]);
  });

  test("what the baseline accepts is only a hint, and the baseline is followed", async () => {
    const config = '{ "baseline": "known.json" }';
    const editor = await editorWith({ "geo.lsp": GEO, "a.lsp": FAULTY, "known.json": "", "nldoc.config.json": config });
    const severities = () => editor.diagnostics("a.lsp")?.map(({ severity }) => severity);
    await editor.type("a.lsp", FAULTY);
    await eventually(severities).toEqual([2, 2]);
    await check({ cwd: editor.folder, updateBaseline: true });
    await eventually(severities).toEqual([4, 4]);
    const where = { textDocument: { uri: editor.uri("a.lsp") }, range: range(1, 0, 0), context: { diagnostics: [] } };
    const actions = await editor.connection.sendRequest("textDocument/codeAction", where);
    expect(actions.map(({ title }) => title)).toContain("Change Geo:aera to Geo:area");
    await editor.type("a.lsp", `\n${FAULTY.replace("aera", "aria")}`);
    await eventually(severities).toEqual([4, 2]);
  });

  test("the configuration turns codes off", async () => {
    const editor = await editorWith({ "geo.lsp": GEO, "nldoc.config.json": '{ "disable": ["syntax-mismatch"] }' });
    await editor.type("a.lsp", FAULTY);
    await eventually(() => editor.codes("a.lsp")).toEqual(["broken-reference"]);
  });
});
