// Keeps what a project's documents refer to inside the project.
import { realpathSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";

/** Where a project's file really is, if it exists and no symbolic link leads out of the project. */
export function realPathInside(root: string, file: string): string | undefined {
  try {
    const realRoot = realpathSync(root);
    const path = realpathSync(join(realRoot, file));
    const inside = relative(realRoot, path);
    return inside.split(sep)[0] === ".." || isAbsolute(inside) ? undefined : path;
  } catch {
    return undefined;
  }
}
