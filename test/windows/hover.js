// An editor on Windows: asks the language server about the call in use.lsp, and prints the answer.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connect, uriOf } from "../support/lsp-client.js";

const { child, connection } = await connect([process.execPath, process.argv[2]], { folder: process.cwd() });
// As VS Code writes it.
const uri = uriOf(resolve("use.lsp")).replace("/Z:", "/z%3A");
const textDocument = { uri, languageId: "newlisp", version: 1, text: readFileSync("use.lsp", "utf8") };
await connection.sendNotification("textDocument/didOpen", { textDocument });
let hover = null;
for (let tries = 0; hover === null && tries < 100; tries++) {
  hover = await connection.sendRequest("textDocument/hover", { textDocument, position: { line: 1, character: 1 } });
  await sleep(200);
}
console.log(JSON.stringify(hover));
child.kill();
