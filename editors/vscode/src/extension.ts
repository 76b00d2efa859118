// Starts the language server, and adds the commands.
import { commands, MarkdownString, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, type Middleware } from "vscode-languageclient/node.js";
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

/** The server marks code as `lisp`, which other editors know. This one highlights it only as `newlisp`. */
const provideHover: Middleware["provideHover"] = async (document, position, token, next) => {
  const hover = await next(document, position, token);
  for (const part of hover?.contents ?? []) {
    if (part instanceof MarkdownString) part.value = part.value.replace(/^(\s*`{3,})lisp$/gm, "$1newlisp");
  }
  return hover;
};

function createClient(): LanguageClient {
  const { command, args, env } = nldoc("lsp", "--stdio");
  return new LanguageClient(
    "nldoc",
    { command, args, options: { env } },
    { documentSelector: ["newlisp"], middleware: { provideHover } },
  );
}
