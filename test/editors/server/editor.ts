import { tmpdir } from "node:os";
import { mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, expect, onTestFinished } from "vitest";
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

/** The tests of a file share a cache, so that they read the manual once. */
const cache = mkdtempSync(join(tmpdir(), "nldoc-cache-"));
afterAll(() => rmSync(cache, { recursive: true, force: true }));

export const eventually = (ask) => expect.poll(ask, { timeout: 60_000, interval: 25 });

/** An editor with a server of its own, in a workspace that holds `files`. */
export async function editorWith(files = {}, { env = {}, ...options } = {}) {
  const folder = folderWith(files);
  const [published, messages, opened] = [new Map(), [], new Set()];
  const { child, connection } = await connect([process.execPath, NLDOC], {
    folder,
    capabilities: CAPABLE,
    env: { ...process.env, XDG_CACHE_HOME: cache, ...env },
    handlers: {
      "textDocument/publishDiagnostics": ({ uri, diagnostics }) => published.set(uri, diagnostics),
      "window/showMessage": ({ message }) => messages.push(message),
    },
    ...options,
  });
  onTestFinished(() => void child.kill());
  const uri = (file) => (file.startsWith("untitled:") ? file : uriOf(resolve(folder, file)));
  const tell = (method, file, params = {}, more = {}) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uri(file), version: 1, ...more },
      ...params,
    });

  /** Gives a document this text, without saving it. */
  async function type(file, text) {
    if (opened.has(file)) return tell("didChange", file, { contentChanges: [{ text }] });
    opened.add(file);
    return tell("didOpen", file, {}, { languageId: "newlisp", text });
  }

  const request = (method, file, params) =>
    connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(file) }, ...params });

  /** Types `marked`, and asks with the cursor at its `‸`. */
  async function ask(method, marked, file = "try.lsp") {
    await type(file, marked.replace("‸", ""));
    const before = marked.slice(0, marked.indexOf("‸")).split(/\r\n?|\n/);
    return request(method, file, { position: { line: before.length - 1, character: before.at(-1).length } });
  }

  return {
    ...{ folder, child, connection, messages, uri, tell, type, request, ask },
    hover: async (...args) => (await ask("hover", ...args))?.contents.value ?? "",
    labels: async (...args) => (await ask("completion", ...args)).items.map(({ label }) => label),
    symbols: async (query) => (await connection.sendRequest("workspace/symbol", { query })).map(({ name }) => name),
    diagnostics: (file) => published.get(uri(file)),
    codes: (file) => published.get(uri(file))?.map(({ code }) => code),
  };
}

export const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
