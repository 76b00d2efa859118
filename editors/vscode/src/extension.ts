// Starts the language server, and adds the commands.
import { commands, workspace, type ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node.js";
import { checkProject } from "./check.js";
import { Previews } from "./preview.js";
import { nldoc } from "./program.js";
import { entryDocuments, searchDocumentation } from "./search.js";

let client: LanguageClient;

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  client = createClient();
  const previews = new Previews();
  subscriptions.push(
    previews,
    entryDocuments(() => client),
    commands.registerCommand("nldoc.preview", () => previews.show(client)),
    commands.registerCommand("nldoc.search", () => searchDocumentation(client)),
    commands.registerCommand("nldoc.check", checkProject),
    workspace.onDidGrantWorkspaceTrust(async () => {
      await client.dispose();
      await (client = createClient()).start();
    }),
  );
  await client.start();
}

export function deactivate(): Promise<void> {
  return client.dispose();
}

function createClient(): LanguageClient {
  const { command, args, env } = nldoc("lsp", "--stdio");
  return new LanguageClient("nldoc", { command, args, options: { env } }, { documentSelector: ["newlisp"] });
}
