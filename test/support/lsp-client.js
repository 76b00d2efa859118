// Talks to `nldoc lsp` as an editor does, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node.js";

export const uriOf = (path) => pathToFileURL(path).href;

/** `command` starts `nldoc`. Without a `folder`, the editor has no workspace. `initialize` adds to that request, or is false. */
export async function connect([program, ...args], options) {
  const { folder, env, capabilities = {}, flags = [], handlers = {}, initialize = {} } = options;
  const child = spawn(program, [...args, "lsp", "--stdio", ...flags], { env, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  connection.onClose(() => connection.dispose());
  for (const [method, handler] of Object.entries(handlers)) connection.onNotification(method, handler);
  connection.listen();
  if (initialize === false) return { child, connection };
  const rootUri = folder ? uriOf(folder) : null;
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities, ...initialize });
  await connection.sendNotification("initialized", {});
  return { child, connection };
}
