import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { nldoc, ROOT } from "../../support/commands.js";
import { editorWith } from "./editor.js";

const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("a malformed message is refused, and the next is answered", async () => {
  const editor = await editorWith();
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
  const [polite, rude] = [await editorWith({ "a.lsp": "(while true)" }), await editorWith()];
  const ends = [polite, rude].map(async ({ child }) => (await once(child, "exit"))[0]);
  await polite.connection.sendRequest("shutdown");
  await polite.connection.sendNotification("exit");
  rude.child.stdin.end();
  expect(await Promise.all(ends)).toEqual([0, 1]);
});

test("without --stdio it says how it is started", () => {
  expect(nldoc(["lsp"])).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining("nldoc lsp --stdio") });
});

test("the other commands' bundle holds nothing of the server", () => {
  const holdsServer = (name) => readFileSync(join(ROOT, "dist/chunks", name), "latin1").includes("textDocument/hover");
  expect([holdsServer("lsp.js"), holdsServer("program.js")]).toEqual([true, false]);
});
