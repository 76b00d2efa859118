// Searches as `nldoc apropos` does, and shows the chosen entry beside the code.
import { commands, Uri, window, workspace, type Disposable } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node.js";
import { ENTRY, SEARCH, type SearchResult } from "../../server/requests.js";

const SCHEME = "nldoc";

/** Lets the editor's Markdown preview show an entry. The query of its URI is the name. */
export function entryDocuments(client: () => LanguageClient): Disposable {
  return workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ query }) => client().sendRequest<string>(ENTRY, { name: query }),
  });
}

export function searchDocumentation(client: LanguageClient): void {
  const picker = window.createQuickPick();
  picker.placeholder = "A name, or words of its description";
  picker.onDidChangeValue(async (query) => {
    picker.busy = true;
    const found = await client.sendRequest<SearchResult[]>(SEARCH, { query });
    if (picker.value !== query) return;
    picker.busy = false;
    // The editor would hide what matches only in its text.
    picker.items = found.map(({ name, summary }) => ({ label: name, description: summary, alwaysShow: true }));
  });
  picker.onDidAccept(() => {
    const name = picker.selectedItems[0]?.label;
    if (name === undefined) return;
    picker.hide();
    // The editor keeps a document's text for as long as its URI is the same.
    const uri = Uri.from({ scheme: SCHEME, path: `/${Date.now()}/${name.replaceAll("/", "∕")}`, query: name });
    void commands.executeCommand("markdown.showPreviewToSide", uri);
  });
  picker.onDidHide(() => picker.dispose());
  picker.show();
}
