// The paths that an editor's URIs stand for. One file may have many URIs, and has one path.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { realPath } from "../../project/paths.js";

/** A document that is no file, such as `untitled:1`, counts as one in the current folder. */
export function pathOf(uri: string): string {
  const file = fileOf(uri);
  return file === undefined ? resolve(encodeURIComponent(uri)) : realPath(file);
}

/** Links are not followed. Editors write a drive as `c%3A`, `c:` or `C:`, and some leave backslashes in. */
export function fileOf(uri: string, windows: boolean = process.platform === "win32"): string | undefined {
  const drive = /^file:[/\\]*([a-z])(?::|%3A|\||%7C)(?=[/\\]|%5C|$)/i.exec(uri);
  const plain = drive ? `file:///${drive[1]!.toUpperCase()}:${uri.slice(drive[0].length) || "/"}` : uri;
  try {
    const path = fileURLToPath(drive || windows ? plain.replace(/%5C/gi, "/") : plain, { windows });
    return path.replace(/(?<=[^:/\\])[/\\]+$/, "");
  } catch {
    return undefined;
  }
}

/** Whether it shows another state of some file, as `git:` does in a comparison. */
export function isCopy(uri: string): boolean {
  return !/^(file|untitled):/i.test(uri);
}
