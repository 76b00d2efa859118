/** @module-tag slow */
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileOf } from "../../../editors/server/uris.js";
import { folderWith, nldoc, ROOT } from "../../support/commands.js";
import { uriOf } from "../../support/lsp-client.js";
import { editorWith } from "./editor.js";

const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("a malformed message is refused, and the next is answered", async () => {
  const editor = await editorWith({}, {});
  let output = "";
  editor.child.stdout.on("data", (chunk) => (output += chunk));
  for (const [bytes, answer] of [
    [framed("{ no json"), "-32700"],
    [framed(""), "-32700"],
    [framed("null"), "-32600"],
    [framed("[1]"), "-32600"],
    [framed('{"method":"$/cancelRequest"}'), "-32600"],
    [framed('{"id":"x","method":"no/such"}'), "-32601"],
    [framed('{"id":"x","method":"textDocument/hover","params":{}}'), '"error"'],
    [framed('{"method":"textDocument/didOpen","params":{}}'), "failed"],
    ['Content-Length: many\r\n\r\n{"id":1}', "Content-Length of at most"],
    ["Content-Length: 99999999999\r\n\r\n", "Content-Length of at most"],
    [`no header\r\n\r\n${"\xff".repeat(100_000)}`, "-32700"],
  ]) {
    output = "";
    editor.child.stdin.write(bytes);
    expect(await editor.hover('(define (f) "Alive." 1) (f‸)'), bytes).toContain("Alive.");
    await editor.symbols("");
    expect(output, bytes).toContain(answer);
  }
});

test("the server ends with 0 after shutdown and exit, and with 1 when the editor goes away", async () => {
  const [polite, rude] = [await editorWith({ "a.lsp": "(while true)" }, {}), await editorWith({}, {})];
  const ends = [polite, rude].map(async ({ child }) => (await once(child, "exit"))[0]);
  await polite.connection.sendRequest("shutdown");
  await polite.connection.sendNotification("exit");
  rude.child.stdin.end();
  expect(await Promise.all(ends)).toEqual([0, 1]);
});

test("requests before initialize and after shutdown have their errors, and the input may then end", async () => {
  const { child, connection } = await editorWith({}, { initialize: false });
  const initialize = () => connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const symbols = () => connection.sendRequest("workspace/symbol", { query: "" });
  await expect(symbols()).rejects.toMatchObject({ code: -32002 });
  await initialize();
  expect(await symbols()).toEqual([]);
  await expect(initialize()).rejects.toMatchObject({ code: -32600 });
  await connection.sendRequest("shutdown");
  await expect(symbols()).rejects.toMatchObject({ code: -32600 });
  child.stdin.end();
  expect((await once(child, "exit"))[0]).toBe(0);
});

test.each([
  ["an empty list of folders and a root", (folder) => ({ workspaceFolders: [], rootUri: uriOf(folder) })],
  ["rootPath alone", (folder) => ({ rootUri: null, rootPath: folder })],
])("%s name a workspace", async (_, paramsFor) => {
  const editor = await editorWith({}, { initialize: paramsFor(folderWith({ "a.lsp": "(define (f) 1)" })) });
  expect(await editor.symbols("")).toEqual(["f"]);
});

test("neither a linked root nor a document of git doubles a definition", async () => {
  const text = "(define (f) 1)";
  const link = join(folderWith({}), "link");
  symlinkSync(folderWith({ "a.lsp": text, "b.lsp": "(define (g) 1)" }), link);
  const editor = await editorWith({}, { folder: link });
  await editor.type(join(link, "a.lsp"), text);
  expect(await editor.hover('(define (f) "Old." 1) (f‸)', `git:${link}/a.lsp?HEAD`)).toContain("Old.");
  expect(await editor.symbols("")).toEqual(["f", "g"]);
  for (const [name, file] of [
    ["f", "a.lsp"],
    ["g", "b.lsp"],
  ]) {
    const found = await editor.ask("definition", `(${name}‸)`, join(link, "c.lsp"));
    expect(found.map(({ uri }) => uri)).toEqual([uriOf(join(link, file))]);
  }
});

test("Windows' forms of a URI have one path", () => {
  const forms = [
    "///c%3A/my%20lib/a",
    "///C:/my lib/a",
    "/c:/my lib/a",
    "//C:/my lib/a/",
    "///c|/my lib/a",
    "///C:\\my lib\\a",
    "///c%3a%5Cmy lib%5Ca",
  ];
  for (const form of forms) expect(fileOf(`file:${form}`, true), form).toBe("C:\\my lib\\a");
  expect(fileOf("file://nas/share/a.lsp", true)).toBe("\\\\nas\\share\\a.lsp");
  expect(fileOf("file:///c%3A/", true)).toBe("C:\\");
});

test("without --stdio it says how it is started", () => {
  expect(nldoc(["lsp"])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("nldoc lsp --stdio") });
});

test("the other commands' bundle holds nothing of the server", () => {
  const holdsServer = (name) => readFileSync(join(ROOT, "dist/chunks", name), "latin1").includes("textDocument/hover");
  expect([holdsServer("lsp.js"), holdsServer("program.js")]).toEqual([true, false]);
});
