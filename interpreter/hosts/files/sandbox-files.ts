// The files that a sandboxed program may read.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { decodeUtf8 } from "../../bytes.js";
import type { FileReader } from "./files.js";

const MAX_FILE_SIZE = 32 * 2 ** 20;

export interface FileAccess {
  /** Relative paths are looked for in these folders, in turn. The first is the working directory. */
  searchPath: readonly string[];
  /** Only files below these can be read, after resolving links; and no dot-file. */
  readable: readonly string[];
}

export class SandboxFiles implements FileReader {
  /** The real paths of the files that were read, and the paths at which one was looked for in vain. */
  readonly consulted = new Set<string>();

  constructor(
    private readonly access: FileAccess,
    private readonly refused: (action: string) => void,
  ) {}

  readFile(path: string): string | undefined {
    const real = this.locate(path);
    if (real === undefined) return undefined;
    try {
      // A pipe or device could block for ever.
      const status = statSync(real);
      return status.isFile() && status.size <= MAX_FILE_SIZE ? readFileSync(real, "latin1") : undefined;
    } catch {
      return undefined;
    }
  }

  /** The real path of a file or folder that exists and may be read. */
  locate(path: string): string | undefined {
    for (const folder of this.access.searchPath) {
      const candidate = resolve(folder, decodeUtf8(path));
      const real = realPath(candidate);
      this.consulted.add(real ?? candidate);
      if (real === undefined) continue;
      if (this.access.readable.some((root) => isVisibleBelow(realPath(root) ?? root, real))) return real;
      this.refused("read dot-files, or files outside the project");
    }
    return undefined;
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function isVisibleBelow(root: string, path: string): boolean {
  const inside = relative(root, path);
  return !isAbsolute(inside) && !inside.split(sep).some((part) => part.startsWith("."));
}
