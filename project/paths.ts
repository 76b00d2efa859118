// Where a path leads, and whether it stays inside a folder.
import { lstatSync, readlinkSync, realpathSync, statSync, type Stats } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";

const MAX_LINKS = 40;

/** The way from `folder` to `path`, with `/` between folders. Both are absolute and normalized. */
export function portablePath(folder: string, path: string): string {
  // `relative` normalizes both anew, which takes most of the time of finding a project's files.
  const way = isInside(folder, path)
    ? path.slice(folder.length + Number(!folder.endsWith(sep)))
    : relative(folder, path);
  return sep === "/" ? way : way.replaceAll(sep, "/");
}

/** How a message names a file: from the current folder, if it is below that. */
export function shownPath(path: string): string {
  return isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
}

/** Whether `path` is `folder` or lies below it. Both are absolute and normalized. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** Whether `path`, once links are followed, is in `folder`, and is neither a dot-file nor in a dot-folder. */
export function isPublicIn(folder: string, path: string): boolean {
  const [realFolder, real] = [realPath(folder), realPath(path)];
  return isInside(realFolder, real) && !/(^|\/)\./.test(portablePath(realFolder, real));
}

/** Whether a project may choose `path` as its output: not outside itself, and not where git keeps hooks. */
export function isWritableIn(folder: string, path: string): boolean {
  const [realFolder, real] = [realPath(folder), realPath(path)];
  return isInside(realFolder, real) && !/(^|\/)\.git(\/|$)/i.test(portablePath(realFolder, real));
}

/** `path` with every link followed, even where its end does not exist yet. */
export function realPath(path: string, linksLeft: number = MAX_LINKS): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
    const folder = realPath(dirname(path), linksLeft);
    const own = join(folder, basename(path));
    const dangles = linksLeft > 0 && statusOf(own, lstatSync)?.isSymbolicLink();
    return dangles ? realPath(resolve(folder, readlinkSync(own)), linksLeft - 1) : own;
  }
}

/** What is at `path`, or undefined if nothing can be reached there. */
export function statusOf(path: string, stat: typeof statSync = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** `folder` and each folder above it, the nearest first. */
export function ancestorsOf(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
}

/** The deepest folder that holds all of `folders`. */
export function commonFolder(folders: readonly string[]): string {
  const candidates = ancestorsOf(folders[0]!);
  return candidates.find((candidate) => folders.every((folder) => isInside(candidate, folder))) ?? candidates.at(-1)!;
}
