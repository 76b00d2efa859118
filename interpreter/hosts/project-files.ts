// A host's files as the code of a project sees them while it is loaded: search-path.ts tells where a path leads.
import { candidatesFor, isAbsolutePath } from "../search-path.js";
import type { Channel } from "./channel.js";
import type { FileReader, FileStatus } from "./files.js";

/** Where the project seems to lie, so that `real-path` gives the same on every machine. */
const VIRTUAL_ROOT = "/project";
/** What `(string (env "ROOT") "/lib")` starts with when the variable is hidden. */
const HIDDEN_ROOT = "nil/";

export interface ReadListener {
  /** `file` counts from the project's root, where it lies inside. */
  read(file: string, content: string): void;
  /** The program wanted what is in a file or folder that is not there. Only to ask whether it exists is no miss. */
  missed(path: string): void;
}

export class ProjectFiles implements FileReader {
  /** Where relative paths are looked for. */
  folders: readonly string[] = [""];

  constructor(
    private readonly files: FileReader,
    private readonly listener: ReadListener,
    /** Where the project lies, for a host whose relative paths count from elsewhere. Those are then tried first. */
    private readonly root?: string,
  ) {}

  get errno(): number {
    return this.files.errno;
  }

  set errno(errno: number) {
    this.files.errno = errno;
  }

  readFile(path: string): string | undefined {
    return this.withContent(path, (found) => {
      const content = this.files.readFile(found);
      if (content !== undefined) this.listener.read(this.nameOf(found), content);
      return content;
    });
  }

  status(path: string, followLink: boolean): FileStatus | undefined {
    return this.withFile(path, (found) => this.files.status(found, followLink));
  }

  list(path: string): string[] | undefined {
    return this.withContent(path, (found) => this.files.list(found));
  }

  realPath(path: string): string | undefined {
    return this.withFile(path, (found) => {
      if (this.root !== undefined || isAbsolutePath(found)) return this.files.realPath(found);
      return found === "." ? VIRTUAL_ROOT : `${VIRTUAL_ROOT}/${found}`;
    });
  }

  openToRead(path: string, blocking: boolean): number | undefined {
    return this.withContent(path, (found) => this.files.openToRead(found, blocking));
  }

  channel(handle: number): Channel | undefined {
    return this.files.channel(handle);
  }

  close(handle: number): boolean {
    return this.files.close(handle);
  }

  exists(path: string): boolean {
    return this.find(path) !== undefined;
  }

  /** A path that leads to the project's `file` from any folder. */
  pathTo(file: string): string {
    return `${this.root ?? VIRTUAL_ROOT}/${file}`;
  }

  private withFile<Result>(path: string, use: (found: string) => Result): Result | undefined {
    const found = this.find(path);
    return found === undefined ? undefined : use(found);
  }

  private withContent<Result>(path: string, use: (found: string) => Result): Result | undefined {
    const found = this.find(path);
    if (found === undefined) this.listener.missed(path);
    return found === undefined ? undefined : use(found);
  }

  /** The path as the host takes it. */
  private find(path: string): string | undefined {
    return this.candidates(path).find((candidate) => this.files.status(candidate, false) !== undefined);
  }

  private candidates(path: string): string[] {
    const { root, folders } = this;
    const isVirtual = root === undefined && `${path}/`.startsWith(`${VIRTUAL_ROOT}/`);
    if (isVirtual) return [...candidatesFor(path.slice(VIRTUAL_ROOT.length), [""]), path];
    if (path === "" || isAbsolutePath(path)) return [path];
    const spellings = path.startsWith(HIDDEN_ROOT) ? [path, path.slice(HIDDEN_ROOT.length)] : [path];
    const inProject = spellings.flatMap((spelling) => candidatesFor(spelling, folders));
    return root === undefined ? inProject : [path, ...inProject.map((file) => this.pathTo(file))];
  }

  /** From the project's root, where it lies inside. */
  private nameOf(found: string): string {
    if (this.root === undefined) return found;
    const real = (this.files.realPath(found) ?? found).replaceAll("\\", "/");
    const root = `${(this.files.realPath(this.root) ?? this.root).replaceAll("\\", "/")}/`;
    return real.startsWith(root) ? real.slice(root.length) : real;
  }
}
