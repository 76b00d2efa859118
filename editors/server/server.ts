// The language server: joins the protocol's messages to the workspace and the features.
import type { Readable, Writable } from "node:stream";
import {
  CodeActionKind,
  createConnection,
  MessageType,
  StreamMessageWriter,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ReferenceParams,
  type ServerCapabilities,
  type TextDocumentClientCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Cursor } from "./cursor.js";
import { codeActions } from "./features/actions.js";
import { completions, withDocumentation, type ItemData } from "./features/completion.js";
import { Diagnostics } from "./features/diagnostics.js";
import { diagnosticsOf } from "./features/findings.js";
import { hover } from "./features/hover.js";
import { indentation } from "./features/indentation.js";
import { markdownOf, pageUrl, searchEntries } from "./features/look-up.js";
import { highlights, references } from "./features/references.js";
import { prepareRename, refuse, rename } from "./features/rename.js";
import { signatureHelp } from "./features/signatures.js";
import { definitions, documentSymbols, workspaceSymbols } from "./features/symbols.js";
import type { Flags } from "./projects.js";
import { ENTRY, PAGE, SEARCH } from "./requests.js";
import { VisibleNames } from "./scope.js";
import { ForgivingReader } from "./transport.js";
import { fileOf, isCopy, pathOf } from "./uris.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: {} },
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: [" "] },
  completionProvider: { triggerCharacters: [":", "@", "<"], resolveProvider: true },
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentOnTypeFormattingProvider: { firstTriggerCharacter: "\n" },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** How long the messages that came just before the end of the input get. */
const EXIT_DELAY_MS = 200;

/** Serves until the editor sends `exit` or goes away. Either ends the process. */
export function serve(input: Readable, output: Writable, flags: Flags): void {
  const writer = new StreamMessageWriter(output);
  const reader = new ForgivingReader(input, writer);
  new Server(createConnection(reader, writer), flags).listen();
  input.on("end", () => setTimeout(() => process.exit(reader.lifecycle.exitCode), EXIT_DELAY_MS));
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
      // These options may be stated only to an editor that knows them.
      const { rename, codeAction } = this.client;
      const renameProvider = rename?.prepareSupport ? { prepareProvider: true } : true;
      const codeActionProvider = codeAction?.codeActionLiteralSupport
        ? { codeActionKinds: [CodeActionKind.QuickFix] }
        : true;
      return { capabilities: { ...CAPABILITIES, renameProvider, codeActionProvider }, serverInfo: { name: "nldoc" } };
    });
    this.followDocuments();
    this.answerRequests();
    this.answerAcrossFiles();
    this.connection.listen();
  }

  private initialize({ capabilities, workspaceFolders, rootUri, rootPath }: InitializeParams): void {
    const { connection, workspace } = this;
    this.client = capabilities.textDocument ?? {};
    void workspace.cacheInstalledHelp();
    const named = [foldersOf(workspaceFolders ?? []), foldersOf([{ uri: rootUri ?? "" }]), rootPath ? [rootPath] : []];
    for (const folder of named.find((folders) => folders.length > 0) ?? []) workspace.addFolder(folder);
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
      this.workspace.edit(document.uri, text);
      this.diagnostics.schedule();
    });
    documents.onDidClose(({ document }) => {
      this.workspace.close(document.uri);
      if (!isCopy(document.uri)) this.diagnostics.clear(document.uri);
    });
    documents.onDidSave(({ document }) => {
      const source = this.workspace.sourceAt(pathOf(document.uri));
      if (source) void this.workspace.build(source, { isSaved: true });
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
    connection.onDocumentOnTypeFormatting(this.atCursor((cursor, { source }) => indentation(cursor, source)));
    connection.onCodeAction(({ textDocument: { uri }, range, context: { only } }) => {
      const source = workspace.sourceAt(pathOf(uri));
      const isWanted = only?.some((kind) => kind === "" || kind === CodeActionKind.QuickFix) ?? true;
      return source && isWanted && !isCopy(uri) ? codeActions(source, range, diagnosticsOf(source, workspace)) : [];
    });
    connection.onRequest(PAGE, this.atCursor(pageUrl));
  }

  private answerAcrossFiles(): void {
    const { connection, workspace } = this;
    const whenRead =
      <Params, Answer>(answer: (params: Params) => Answer) =>
      async (params: Params): Promise<Answer> => {
        await workspace.allRead();
        return answer(params);
      };
    // Only a build tells which files need each other, and what classes inherit.
    const whenBuilt =
      <Params, Answer>(answer: (params: Params) => Answer) =>
      async (params: Params): Promise<Answer> => {
        await workspace.allBuilt();
        return answer(params);
      };
    connection.onWorkspaceSymbol(whenRead(({ query }) => workspaceSymbols(query, workspace.sources())));
    connection.onDocumentHighlight(whenRead(this.atCursor(highlights)));
    connection.onReferences(
      whenBuilt(
        this.atCursor((cursor, scope, { context }: ReferenceParams) =>
          references(cursor, scope, context?.includeDeclaration ?? true),
        ),
      ),
    );
    connection.onPrepareRename(whenBuilt(this.atCursor(prepareRename)));
    connection.onRenameRequest(async (params) => {
      // Reading alone could miss an override or an alias, and leave the program broken.
      if (!(await workspace.allRebuilt())) refuse("the project is still being loaded");
      return this.atCursor((cursor, scope) => rename(cursor, scope, params.newName))(params);
    });
    connection.onRequest(
      SEARCH,
      whenRead(({ query }: { query: string }) => searchEntries(query, workspace)),
    );
    connection.onRequest(
      ENTRY,
      whenRead(({ name }: { name: string }) => markdownOf(name, workspace)),
    );
  }

  private atCursor<Answer, Params extends TextDocumentPositionParams = TextDocumentPositionParams>(
    answer: (cursor: Cursor, scope: VisibleNames, params: Params) => Answer,
  ): (params: Params) => Answer | null {
    return (params) => {
      const scope = this.scopeOf(params.textDocument.uri);
      return scope ? answer(new Cursor(scope.source, params.position), scope, params) : null;
    };
  }

  private scopeOf(uri: string): VisibleNames | undefined {
    const source = this.workspace.sourceAt(pathOf(uri));
    return source && new VisibleNames(source, this.workspace);
  }
}

function foldersOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => fileOf(uri) ?? []);
}
