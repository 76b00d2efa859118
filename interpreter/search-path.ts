// Where a path in a project's code may lead. Nothing tells from which folder the code is meant to be run, so the
// file's own is tried first, and then each above it. Paths here count from the project's root, which is "".

export function isAbsolutePath(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The folders that hold `file`, the nearest first. */
export function foldersAbove(file: string): string[] {
  const folders = isAbsolutePath(file) ? [] : file.split("/").slice(0, -1);
  return [...folders.map((_, up) => folders.slice(0, folders.length - up).join("/")), ""];
}

/** What a relative `path` means from each of `folders`. Only from the first may it lead out of the project. */
export function candidatesFor(path: string, folders: readonly string[]): string[] {
  return folders.map((folder) => joinPath(folder, path)).filter((joined, at) => at === 0 || !joined.startsWith("../"));
}

/** `/a/b/c` gives `a/b/c`, `b/c` and `c`: what may be the same file in a project that lies elsewhere. */
export function tailsOf(path: string): string[] {
  const parts = path.split(/[\\/]/).filter((part) => !/^\.{0,2}$/.test(part));
  return parts.map((_, from) => parts.slice(from).join("/"));
}

function joinPath(folder: string, path: string): string {
  const parts: string[] = [];
  for (const part of `${folder}/${path}`.split("/")) {
    if (part === ".." && (parts.at(-1) ?? "..") !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/") || ".";
}
