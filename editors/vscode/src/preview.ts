// Shows the site of `nldoc serve` beside the code. Each folder's server runs while its panel is open.
import { spawn, type ChildProcess } from "node:child_process";
import { env, Uri, ViewColumn, window, type WebviewPanel, type WorkspaceFolder } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node.js";
import { PAGE } from "../../server/requests.js";
import { currentFolder, nldoc } from "./program.js";

interface Preview {
  panel: WebviewPanel;
  /** The site's address, as the editor's window reaches it. */
  site: Promise<string>;
}

export class Previews {
  private readonly open = new Map<string, Preview>();

  async show(client: LanguageClient): Promise<void> {
    const editor = window.activeTextEditor;
    const folder = await currentFolder();
    if (!folder) return;
    const { panel, site } = this.open.get(folder.uri.fsPath) ?? this.start(folder);
    const place =
      editor && client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    try {
      const [root, page] = await Promise.all([site, place && client.sendRequest<string | null>(PAGE, place)]);
      panel.webview.html = framing(new URL(`./${page ?? ""}`, root));
      panel.reveal(undefined, true);
    } catch (error) {
      if (this.open.get(folder.uri.fsPath)?.panel !== panel) return;
      panel.dispose();
      void window.showErrorMessage((error as Error).message);
    }
  }

  dispose(): void {
    for (const { panel } of this.open.values()) panel.dispose();
  }

  private start({ uri: { fsPath: cwd }, name }: WorkspaceFolder): Preview {
    const { command, args, env: variables } = nldoc("serve", "--port", "0");
    const server = spawn(command, args, { cwd, env: variables });
    const panel = window.createWebviewPanel(
      "nldoc.preview",
      `Documentation of ${name}`,
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, retainContextWhenHidden: true },
    );
    panel.onDidDispose(() => {
      this.open.delete(cwd);
      server.kill();
    });
    const site = addressOf(server).then(async (address) =>
      (await env.asExternalUri(Uri.parse(address))).toString(true),
    );
    this.open.set(cwd, { panel, site });
    return { panel, site };
  }
}

/** Fails with the last line that the server wrote, if that ends before it listens. */
function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let [output, errors] = ["", ""];
    server.stdout!.on("data", (chunk) => {
      const address = / at (http:\S+)\n/.exec((output += chunk))?.[1];
      if (address) resolve(address);
    });
    server.stderr!.on("data", (chunk) => (errors = (errors + chunk).slice(-2000)));
    server.on("error", reject);
    server.on("close", () => reject(new Error(errors.trim().split("\n").at(-1) || "nldoc: the preview has ended.")));
  });
}

function framing({ href, origin }: URL): string {
  return `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; frame-src ${origin}; style-src 'unsafe-inline'">
<iframe title="Documentation" src="${href.replaceAll("&", "&amp;")}" allow="clipboard-write"
  style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`;
}
