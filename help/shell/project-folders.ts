// Which folders are "the current project" for a look-up.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ancestorsOf, realPath } from "../../project/paths.js";

/** The nearest folder with a configuration; else the current one, and then the checkout that it is in. */
export function projectFolders(): string[] {
  const current = currentFolder();
  if (current === undefined) return [];
  for (const folder of ancestorsOf(current)) {
    if (isCatchAll(folder)) break;
    if (existsSync(join(folder, "nldoc.config.json"))) return [folder];
    if (existsSync(join(folder, ".git"))) return [...new Set([current, folder])];
  }
  return [current];
}

/** Whether a folder holds everything rather than a project: the home folder, or the top of a disk. */
export function isCatchAll(folder: string): boolean {
  const home = process.env.HOME ?? process.env.USERPROFILE;
  return dirname(folder) === folder || (Boolean(home) && folder === realPath(home!));
}

/** There is none once it has been removed. */
function currentFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    return undefined;
  }
}
