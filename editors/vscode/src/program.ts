// The copy of nldoc inside the extension. The editor's own Node runs it.
import { join } from "node:path";
import { window, workspace, type WorkspaceFolder } from "vscode";

export interface Invocation {
  command: string;
  args: string[];
  env: Record<string, string>;
}

export function nldoc(...args: string[]): Invocation {
  return {
    command: process.execPath,
    args: [join(__dirname, "server/nldoc.js"), ...args, ...(workspace.isTrusted ? [] : ["--no-load"])],
    env: { ...(process.env as Record<string, string>), ELECTRON_RUN_AS_NODE: "1" },
  };
}

/** That of the active file, or else the one that the user picks. */
export async function currentFolder(): Promise<WorkspaceFolder | undefined> {
  const [active, folders = []] = [window.activeTextEditor?.document.uri, workspace.workspaceFolders];
  if (folders.length === 0) return void window.showErrorMessage("nldoc: open the project's folder first.");
  const folder = active && workspace.getWorkspaceFolder(active);
  return folder ?? (folders.length === 1 ? folders[0] : window.showWorkspaceFolderPick());
}
