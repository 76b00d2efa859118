// The language server: joins the protocol's messages to the workspace and the features.
import { resolve } from "node:path";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import {
  createConnection,
  MessageType,
  StreamMessageWriter,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentClientCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Cursor } from "./cursor.js";
import { completions, withDocumentation, type ItemData } from "./features/completion.js";
import { Diagnostics } from "./features/diagnostics.js";
import { hover } from "./features/hover.js";
import { signatureHelp } from "./features/signatures.js";
import { definitions, documentSymbols, workspaceSymbols } from "./features/symbols.js";
import type { Flags } from "./projects.js";
import { Scope } from "./scope.js";
import { ForgivingReader } from "./transport.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: [" "] },
  completionProvider: { triggerCharacters: [":"], resolveProvider: true },
  definitionProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** How long the messages that came just before the end of the input get. */
const EXIT_DELAY_MS = 200;

/** Serves until the editor sends `exit` or goes away. Either ends the process. */
export function serve(input: Readable, output: Writable, flags: Flags): void {
  const writer = new StreamMessageWriter(output);
  new Server(createConnection(new ForgivingReader(input, writer), writer), flags).listen();
  input.on("end", () => setTimeout(() => process.exit(1), EXIT_DELAY_MS));
}

class Server {
  private readonly workspace: Workspace;
  private readonly diagnostics: Diagnostics;
  private client: TextDocumentClientCapabilities = {};

  constructor(
    private readonly connection: Connection,
    flags: Flags,
  ) {
    // The library's own way to show a message is a request, which some editors turn into a prompt.
    const complain = (message: string): void =>
      void connection.sendNotification("window/showMessage", {
        type: MessageType.Warning,
        message: `nldoc: ${message}`,
      });
    this.workspace = new Workspace(flags, { learned: () => this.diagnostics.schedule(), complain });
    this.diagnostics = new Diagnostics(this.workspace, (params) => void connection.sendDiagnostics(params), complain);
  }

  listen(): void {
    this.connection.onInitialize((params) => {
      this.initialize(params);
      return { capabilities: CAPABILITIES, serverInfo: { name: "nldoc" } };
    });
    this.followDocuments();
    this.answerRequests();
    this.connection.listen();
  }

  private initialize({ capabilities, workspaceFolders, rootUri }: InitializeParams): void {
    const { connection, workspace } = this;
    this.client = capabilities.textDocument ?? {};
    workspace.cacheInstalledHelp();
    for (const folder of foldersOf(workspaceFolders ?? [{ uri: rootUri ?? "" }])) workspace.addFolder(folder);
    if (!capabilities.workspace?.workspaceFolders) return;
    // Any earlier, the library would ask the editor to register what the capabilities state already.
    connection.onInitialized(() =>
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const folder of foldersOf(removed)) workspace.removeFolder(folder);
        for (const folder of foldersOf(added)) workspace.addFolder(folder);
      }),
    );
  }

  private followDocuments(): void {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => {
      // Neither change moves a line or a column.
      const text = document
        .getText()
        .replace(/\r\n?/g, "\n")
        .replace(/^\ufeff/, " ");
      this.workspace.edit(pathOf(document.uri), text, document.uri);
      this.diagnostics.schedule();
    });
    documents.onDidClose(({ document }) => {
      this.workspace.close(pathOf(document.uri));
      this.diagnostics.clear(document.uri);
    });
    documents.listen(this.connection);
  }

  private answerRequests(): void {
    const { connection, workspace } = this;
    connection.onHover(this.atCursor((cursor, scope) => hover(cursor, scope, this.client.hover?.contentFormat)));
    connection.onDefinition(this.atCursor(definitions));
    connection.onSignatureHelp(
      this.atCursor((cursor, scope) => {
        const { parameterInformation } = this.client.signatureHelp?.signatureInformation ?? {};
        return signatureHelp(cursor, scope, parameterInformation?.labelOffsetSupport);
      }),
    );
    connection.onCompletion(this.atCursor((cursor, scope) => completions(cursor, scope, workspace.isReading)));
    connection.onCompletionResolve((item) => {
      const scope = item.data ? this.scopeOf((item.data as ItemData).uri) : undefined;
      return scope ? withDocumentation(item, scope, this.client.completion?.completionItem?.documentationFormat) : item;
    });
    connection.onDocumentSymbol(({ textDocument: { uri } }) => {
      const source = workspace.sourceAt(pathOf(uri));
      const symbols = source ? documentSymbols(source) : [];
      if (this.client.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
      return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri, range } }));
    });
    connection.onWorkspaceSymbol(async ({ query }) => {
      await workspace.allRead();
      return workspaceSymbols(query, workspace.sources());
    });
  }

  private atCursor<Answer>(
    answer: (cursor: Cursor, scope: Scope) => Answer,
  ): (params: TextDocumentPositionParams) => Answer | null {
    return ({ textDocument, position }) => {
      const scope = this.scopeOf(textDocument.uri);
      return scope ? answer(new Cursor(scope.source.parsed, position), scope) : null;
    };
  }

  private scopeOf(uri: string): Scope | undefined {
    const source = this.workspace.sourceAt(pathOf(uri));
    return source && new Scope(source, this.workspace);
  }
}

/** A document that is no file, such as `untitled:1`, counts as one in the current folder. */
function pathOf(uri: string): string {
  return fileOf(uri) ?? resolve(encodeURIComponent(uri));
}

function foldersOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => fileOf(uri) ?? []);
}

function fileOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
