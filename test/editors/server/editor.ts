import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { folderWith, NLDOC } from "../../support/commands.js";
import { connect, uriOf } from "../../support/lsp-client.js";

const CAPABLE = {
  workspace: { workspaceFolders: true },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

export const eventually = (ask) => expect.poll(ask, { timeout: 30_000, interval: 25 });

/** Most tests share a server, and take turns as its workspace. It ends with its input, when this process does. */
let shared;

async function startServer({ env = {}, ...options }) {
  const [published, messages] = [new Map(), []];
  const server = await connect([process.execPath, NLDOC], {
    capabilities: CAPABLE,
    env: { ...process.env, ...env },
    handlers: {
      "textDocument/publishDiagnostics": ({ uri, diagnostics }) => published.set(uri, diagnostics),
      "window/showMessage": ({ message }) => messages.push(message),
    },
    ...options,
  });
  return { ...server, published, messages };
}

/** An editor in a workspace that holds `files`. With `options`, even empty ones, it has a server of its own. */
export async function editorWith(files = {}, options?) {
  const [folder, opened] = [folderWith(files), new Map()];
  const starting = options ? startServer({ folder, ...options }) : (shared ??= startServer({}));
  const { child, connection, published, messages } = await starting;
  const changeFolders = (change) =>
    connection.sendNotification("workspace/didChangeWorkspaceFolders", {
      event: { added: [], removed: [], [change]: [{ uri: uriOf(folder), name: "test" }] },
    });
  if (!options) await changeFolders("added");
  onTestFinished(async () => {
    if (options) return void child.kill();
    for (const file of opened.keys()) await tell("didClose", file);
    await changeFolders("removed");
    messages.length = 0;
  });
  const uri = (file) => (/^[a-z]+:/.test(file) ? file : uriOf(resolve(folder, file)));
  const tell = (method, file, params = {}, more = {}) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uri(file), version: 1, ...more },
      ...params,
    });

  /** Gives a document this text, without saving it. */
  async function type(file, text) {
    const isOpen = opened.has(file);
    opened.set(file, text);
    if (isOpen) return tell("didChange", file, { contentChanges: [{ text }] });
    return tell("didOpen", file, {}, { languageId: "newlisp", text });
  }

  const request = (method, file, params) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(file) }, ...params });

  /** Types `marked`, and asks with the cursor at its `‸`. */
  async function ask(method, marked, file = "try.lsp", params = {}) {
    await type(file, marked.replace("‸", ""));
    const before = marked.slice(0, marked.indexOf("‸")).split(/\r\n?|\n/);
    return request(method, file, { ...params, position: { line: before.length - 1, character: before.at(-1).length } });
  }

  const fileOf = (address) => relative(folder, fileURLToPath(address));
  /** The files' texts after a workspace edit, of those that it changes. */
  function edited({ changes }) {
    const apply = ([address, edits]) => {
      const text = opened.get(fileOf(address)) ?? readFileSync(fileURLToPath(address), "utf8");
      return [fileOf(address), TextDocument.applyEdits(TextDocument.create(address, "", 0, text), edits)];
    };
    return Object.fromEntries(Object.entries(changes).map(apply));
  }

  return {
    ...{ fileOf, edited },
    ...{ folder, child, connection, messages, uri, tell, type, request, ask },
    hover: async (...args) => (await ask("hover", ...args))?.contents.value ?? "",
    labels: async (...args) => (await ask("completion", ...args)).items.map(({ label }) => label),
    symbols: async (query) => (await connection.sendRequest("workspace/symbol", { query })).map(({ name }) => name),
    diagnostics: (file) => published.get(uri(file)),
    codes: (file) => published.get(uri(file))?.map(({ code }) => code),
  };
}

export const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
