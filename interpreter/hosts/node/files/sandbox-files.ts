// The files that a sandboxed program may read.
import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { decodeUtf8, encodeUtf8 } from "../../../bytes.js";
import { ERRNO } from "../../errno.js";
import { FIXED_TIME } from "../../sandbox-system.js";
import { StringChannel, type Channel } from "../../channel.js";
import type { FileReader, FileStatus } from "../../files.js";

const MAX_FILE_SIZE = 32 * 2 ** 20;
const MAX_OPEN_FILES = 64;
const FIRST_HANDLE = 3;

export interface FileAccess {
  /** The working directory. */
  folder: string;
  /** Only files below these can be read, after resolving links; and no dot-file. */
  readable: readonly string[];
  /** Told the absolute paths of what is read, listed or looked for in vain, with and without their links followed. */
  onConsult?: (path: string) => void;
}

export class SandboxFiles implements FileReader {
  errno = 0;
  private readonly channels = new Map<number, Channel>();
  private roots: string[] | undefined = undefined;

  constructor(
    private readonly access: FileAccess,
    private readonly refused: (action: string) => void,
  ) {}

  readFile(path: string): string | undefined {
    return this.withFile(path, (real, status) => {
      if (status.isFile() && status.size <= MAX_FILE_SIZE) return readFileSync(real, "latin1");
      this.errno = status.isFile() ? ERRNO.EINVAL : ERRNO.EISDIR;
      return undefined;
    });
  }

  /** Only the kind and a file's size are real, since the rest differs from one checkout to the next. */
  status(path: string): FileStatus | undefined {
    return this.withFile(path, (_, status) => {
      const [size, mode] = status.isFile() ? [status.size, 0o100644] : [0, 0o040755];
      const time = FIXED_TIME / 1e6;
      return { size, mode, device: 0, user: 0, group: 0, accessed: time, modified: time, changed: time };
    });
  }

  list(path: string): string[] | undefined {
    return this.withFile(path, (real) => {
      const names = readdirSync(real, "latin1").filter((name) => !name.startsWith("."));
      return [".", ".."].concat(names.sort());
    });
  }

  /** Relative to the working directory, so that it is the same wherever the project lies, and can still be read. */
  realPath(path: string): string | undefined {
    return this.withFile(path, (real) => {
      const start = this.access.folder;
      const inside = relative(realPath(start) ?? start, real).replaceAll(sep, "/");
      return isAbsolute(path) ? path : encodeUtf8(inside ? `./${inside}` : ".");
    });
  }

  openToRead(path: string): number | undefined {
    let handle = FIRST_HANDLE;
    while (this.channels.has(handle)) handle++;
    if (this.channels.size >= MAX_OPEN_FILES) {
      this.errno = ERRNO.EMFILE;
      return undefined;
    }
    const content = this.readFile(path);
    if (content === undefined) return undefined;
    this.channels.set(handle, new StringChannel(content));
    return handle;
  }

  channel(handle: number): Channel | undefined {
    if (!this.channels.has(handle)) this.errno = ERRNO.EBADF;
    return this.channels.get(handle);
  }

  close(handle: number): boolean {
    return this.channel(handle) !== undefined && this.channels.delete(handle);
  }

  /** To the program, what it may not read does not exist. Nor does a pipe or device, which could block for ever. */
  private withFile<Result>(path: string, use: (real: string, status: Stats) => Result): Result | undefined {
    const real = path === "" ? undefined : this.locate(path);
    try {
      const status = real === undefined ? undefined : statSync(real);
      if (status?.isFile() || status?.isDirectory()) return use(real!, status);
    } catch {
      // It is as good as missing.
    }
    this.errno = ERRNO.ENOENT;
    return undefined;
  }

  /** The real path of a file or folder that exists and may be read. */
  private locate(path: string): string | undefined {
    const { folder, readable, onConsult } = this.access;
    const candidate = resolve(folder, decodeUtf8(path));
    const real = realPath(candidate);
    onConsult?.(candidate);
    if (real === undefined) return undefined;
    onConsult?.(real);
    this.roots ??= readable.map((root) => realPath(root) ?? root);
    if (this.roots.some((root) => isVisibleBelow(root, real))) return real;
    this.refused("read dot-files, or files outside the project");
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
