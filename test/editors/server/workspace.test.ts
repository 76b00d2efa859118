/** @module-tag slow */
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "../../support/commands.js";
import { uriOf } from "../../support/lsp-client.js";
import { GEO } from "../support.js";
import { editorWith, eventually, range } from "./editor.js";

const documented = (name, text) => `(define (${name}) "${text}" 1)\n`;
const GENERATES = `(dolist (name '("red" "blue")) (set (sym (string "paint-" name)) (fn (wall) "Paints." wall)))\n`;

describe("text", () => {
  test.each(["\n", "\r\n", "\r"])("columns count UTF-16 units, with the line end %j", async (end) => {
    const editor = await editorWith();
    const text = [
      "\ufeff;; @syntax (größe)",
      ";; Sizes 😀.",
      '"😀😀" (define (größe) 1)',
      '(list "😀é" grö‸ße)',
      '"😀" )',
    ].join(end);
    const { contents, range: word } = await editor.ask("hover", text);
    expect([contents.value, word]).toEqual([expect.stringContaining("Sizes 😀."), range(3, 12, 17)]);
    expect(await editor.ask("definition", text)).toMatchObject([{ range: range(2, 16, 21) }]);
    await eventually(() => editor.diagnostics("try.lsp")).toMatchObject([{ code: "syntax", range: range(4, 5, 6) }]);
  });

  test("edits apply by range, and the editor's text hides the file until it is closed", async () => {
    const editor = await editorWith({ "lib.lsp": documented("f", "Saved.") });
    const shown = () => editor.hover('(load "lib.lsp") (f‸)');
    await editor.type("lib.lsp", `; one\r\n${documented("f", "😀 Typed.")}`);
    await editor.tell("didChange", "lib.lsp", { contentChanges: [{ range: range(1, 16, 21), text: "Changed" }] });
    expect(await shown()).toContain("😀 Changed.");
    await editor.tell("didClose", "lib.lsp");
    expect(await shown()).toContain("Saved.");
  });

  test("unbalanced text is answered, and its fault is shown", async () => {
    const editor = await editorWith();
    for (const broken of ["(define (a) (if", "(print {abc", ")))", "(a [text] b"]) {
      expect(await editor.hover(`${broken}\n${documented("f", "Whole.")}(list (f‸`), broken).toContain("Whole.");
    }
    await eventually(() => editor.codes("try.lsp")).toContain("syntax");
    await editor.ask("signatureHelp", `${"(list ".repeat(50_000)}‸`);
    await eventually(() => editor.codes("try.lsp")).toEqual(["too-deep"]);
  });

  test("a document needs no file and no workspace, and a position may lie beyond it", async () => {
    const editor = await editorWith({}, { folder: undefined });
    const text = `${documented("f", "Loose.")}(f‸`;
    expect(await editor.ask("definition", text, "untitled:1")).toMatchObject([{ uri: "untitled:1" }]);
    const { contents } = await editor.request("hover", "untitled:1", { position: { line: 9, character: 99 } });
    expect(contents.value).toContain("Loose.");
  });
});

describe("load and module", () => {
  test("a loaded file wins over the rest of the workspace, at second hand and in a circle too", async () => {
    const editor = await editorWith({
      "a.lsp": documented("f", "From a."),
      "lib/b.lsp": '(load "c.lsp")',
      "lib/c.lsp": `(load "lib/b.lsp")\n${documented("f", "From c.")}`,
    });
    await editor.symbols("");
    expect(await editor.hover('(load "lib/b.lsp") (f‸)')).toContain("From c.");
    expect(await editor.hover('(define (init) (load "a.lsp")) (f‸')).toContain("From a.");
    expect(await editor.ask("definition", "(f‸)")).toHaveLength(2);
    await editor.type("d.lsp", '(load (format "lib/%s.lsp" "c")) (f)');
    const computed = () => editor.request("definition", "d.lsp", { position: { line: 0, character: 34 } });
    await eventually(computed).toMatchObject([{ uri: editor.uri("lib/c.lsp") }]);
  });

  test("files outside the workspace are followed, and read again when they change", async () => {
    const outside = folderWith({ "modules/geo.lsp": GEO, "x.lsp": documented("x", "Old.") });
    const editor = await editorWith({}, { env: { NEWLISPDIR: outside } });
    for (const form of ['(module "geo.lsp")', '(load (append (env "NEWLISPDIR") "/modules/geo.lsp"))']) {
      expect(await editor.hover(`${form} (Geo:area‸`)).toMatch(/Measures a rectangle[^]*Source/);
    }
    const shown = () => editor.hover(`(load "${outside}/x.lsp" "${outside}" "missing.lsp") (x‸)`);
    expect(await shown()).toContain("Old.");
    writeFileSync(join(outside, "x.lsp"), documented("x", "Newer."));
    expect(await shown()).toContain("Newer.");
    rmSync(join(outside, "x.lsp"));
    expect(await shown()).toBe("");
  });
});

describe("evaluation", () => {
  test("names that only loading makes are known, and stay so while the text is unbalanced", async () => {
    const editor = await editorWith();
    await editor.type("try.lsp", GENERATES);
    await eventually(() => editor.symbols("paint")).toEqual(["paint-red", "paint-blue"]);
    expect(await editor.hover(`${GENERATES}(paint-red‸`)).toContain("(paint-red wall)");
  });

  test.each([
    ["a flag", {}, ["--no-load"]],
    ["the configuration", { "nldoc.config.json": '{ "load": false }' }, []],
  ])("%s turns it off", async (_, files, flags) => {
    const editor = await editorWith({ ...files, "a.lsp": GEO }, { flags });
    await editor.symbols("");
    await editor.type("try.lsp", `${GENERATES}(no-such-function)`);
    await eventually(() => editor.codes("try.lsp")).toEqual([]);
    expect(await editor.symbols("paint")).toEqual([]);
  });

  test("code has no effects, and cannot print into the protocol", async () => {
    const editor = await editorWith({ "kept.txt": "" });
    const [kept, made] = ["kept.txt", "made.txt"].map((file) => join(editor.folder, file));
    const effects = `(println "Content-Length: 9\\r\\n\\r") (write-file "${made}" "x") (delete-file "${kept}") (exit)`;
    await editor.type("try.lsp", `${effects}\n${GENERATES}`);
    await eventually(() => editor.symbols("paint")).toHaveLength(2);
    expect([existsSync(kept), existsSync(made)]).toEqual([true, false]);
  });

  test("a library that loops holds up no answer", async () => {
    // With this budget, the loop outlasts the test.
    const editor = await editorWith(
      {
        "nldoc.config.json": '{ "stepsPerForm": 1000000000000 }',
        "loop.lsp": `${documented("spin", "Spins.")}(while true)`,
      },
      {},
    );
    await editor.symbols("");
    await editor.type("try.lsp", '(load "loop.lsp")\n;; @syntax (f <a>)\n(define (f) 1)');
    await eventually(() => editor.codes("try.lsp")).toEqual(["syntax-mismatch"]);
    expect(await editor.hover('(load "loop.lsp") (spin‸)')).toContain("Spins.");
    writeFileSync(join(editor.folder, "geo.lsp"), GEO);
    await eventually(() => editor.symbols("around")).toEqual(["Geo:around"]);
  });

  test("a form that loops is stopped with a warning", async () => {
    const editor = await editorWith();
    await editor.type("try.lsp", "1\n(while true)");
    await eventually(() => editor.diagnostics("try.lsp")).toMatchObject([
      { code: "load-budget", range: range(1, 0, 12) },
    ]);
  });
});

describe("changes on disk", () => {
  test("files that come, change and go are followed", async () => {
    const editor = await editorWith({ "a.lsp": documented("fn-a", "A.") });
    expect(await editor.symbols("fn-")).toEqual(["fn-a"]);
    mkdirSync(join(editor.folder, "lib"));
    writeFileSync(join(editor.folder, "lib/b.lsp"), documented("fn-b", "B."));
    await eventually(() => editor.symbols("fn-")).toEqual(["fn-a", "fn-b"]);
    writeFileSync(join(editor.folder, "lib/b.lsp"), documented("fn-c", "C."));
    await eventually(() => editor.symbols("fn-")).toEqual(["fn-a", "fn-c"]);
    rmSync(join(editor.folder, "lib"), { recursive: true });
    await eventually(() => editor.symbols("fn-")).toEqual(["fn-a"]);
  });

  test("deleting a loaded file, an open one or the whole workspace does not end the server", async () => {
    const text = `(load "geo.lsp")\n${documented("f", "Open.")}`;
    const editor = await editorWith({ "geo.lsp": GEO, "try.lsp": text, "b.lsp": documented("last", "B.") });
    await editor.type("try.lsp", text);
    await eventually(() => editor.codes("try.lsp")).toEqual([]);
    rmSync(join(editor.folder, "geo.lsp"));
    await eventually(() => editor.codes("try.lsp")).toEqual(["load-failed"]);
    expect(await editor.hover(`${text}(Geo:area‸)`)).toBe("");
    expect(await editor.request("documentSymbol", "geo.lsp")).toEqual([]);
    expect(await editor.symbols("last")).toEqual(["last"]);
    rmSync(editor.folder, { recursive: true });
    await eventually(() => editor.symbols("last")).toEqual([]);
    expect(await editor.hover(`${text}(f‸)`)).toContain("Open.");
  });

  test("a broken configuration is named, and counts once it is mended", async () => {
    const editor = await editorWith({
      "nldoc.config.json": '{ "trust": true }',
      "a.lsp": ";; Is **bold**.\n(define (f) 1)",
    });
    await eventually(() => editor.messages).toEqual([expect.stringMatching(/nldoc\.config\.json:1: "trust" cannot/)]);
    writeFileSync(join(editor.folder, "nldoc.config.json"), '{ "markup": "markdown" }');
    await eventually(() => editor.hover("(f‸)")).toContain("Is **bold**.");
  });

  test("workspace folders come and go", async () => {
    const editor = await editorWith();
    const folders = [{ uri: uriOf(folderWith({ "geo.lsp": GEO })), name: "geo" }];
    const change = (event) => editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
    await change({ added: folders, removed: [] });
    expect(await editor.symbols("area")).toEqual(["Geo:area"]);
    await change({ added: [], removed: folders });
    expect(await editor.symbols("area")).toEqual([]);
  });
});
