// A file system in memory. It starts with the site's modules, and is gone after the run.
import { Channel } from "../../interpreter/hosts/channel.js";
import { ERRNO } from "../../interpreter/hosts/errno.js";
import type { FileReader, FileStatus, FileWriter, OpenMode } from "../../interpreter/hosts/files.js";
import { FIXED_TIME } from "../../interpreter/hosts/sandbox-system.js";

const MAX_BYTES_WRITTEN = 32 * 2 ** 20;
const MAX_ENTRIES_MADE = 10_000;
const MAX_OPEN_FILES = 64;
const FIRST_HANDLE = 3;
/** Linux's numbers, since that is the system that the sandbox claims to be. */
const ERRORS = { ...ERRNO, EEXIST: 17, ENOTDIR: 20, ENOSPC: 28, ENOTEMPTY: 39 };

class File {
  /** A function stands for content that is fetched only if it is read. */
  constructor(private stored: string | (() => string)) {}

  get content(): string {
    return typeof this.stored === "string" ? this.stored : (this.stored = this.stored());
  }

  set content(bytes: string) {
    this.stored = bytes;
  }
}

class Folder extends Map<string, File | Folder> {}

/** Where a path leads. Its last part need not exist. */
interface FileSlot {
  parent: Folder;
  name: string;
  found: File | Folder | undefined;
  path: string;
}

/** Paths and contents are bytes, as everywhere in the interpreter. */
export class MemoryFiles implements FileReader, FileWriter {
  errno = 0;
  private readonly root = new Folder([["tmp", new Folder()]]);
  private readonly channels = new Map<number, Channel>();
  private bytesLeft = MAX_BYTES_WRITTEN;
  private entriesLeft = MAX_ENTRIES_MADE;

  /** `missed` hears of each absolute path that was expected to exist, and does not. */
  constructor(
    private workingFolder: string,
    private readonly missed: (path: string) => void,
  ) {
    this.ensureFolder(partsOf(workingFolder));
  }

  /** Puts a file at an absolute path. `read` is called when its content is first needed. */
  provide(path: string, read: () => string): void {
    const parts = partsOf(path);
    const name = parts.pop()!;
    this.ensureFolder(parts).set(name, new File(read));
  }

  readFile(path: string): string | undefined {
    return this.file(path)?.content;
  }

  status(path: string): FileStatus | undefined {
    const found = this.existing(path)?.found;
    if (!found) return undefined;
    const [size, mode] = found instanceof File ? [found.content.length, 0o100644] : [0, 0o040755];
    const time = FIXED_TIME / 1e6;
    return { size, mode, device: 0, user: 0, group: 0, accessed: time, modified: time, changed: time };
  }

  list(path: string): string[] | undefined {
    const folder = this.folder(path)?.found as Folder | undefined;
    return folder && [".", "..", ...[...folder.keys()].sort()];
  }

  realPath(path: string): string | undefined {
    return this.existing(path)?.path;
  }

  openToRead(path: string): number | undefined {
    return this.open(path, "read");
  }

  open(path: string, mode: OpenMode): number | undefined {
    if (this.channels.size >= MAX_OPEN_FILES) return this.fail("EMFILE");
    const file = mode === "read" || mode === "update" ? this.file(path) : this.writableFile(path);
    if (!file) return undefined;
    if (mode === "write") file.content = "";
    let handle = FIRST_HANDLE;
    while (this.channels.has(handle)) handle++;
    this.channels.set(handle, new FileChannel(file, mode, (at, bytes) => this.write(file, at, bytes)));
    return handle;
  }

  channel(handle: number): Channel | undefined {
    return this.channels.get(handle) ?? this.fail("EBADF");
  }

  close(handle: number): boolean {
    return this.channel(handle) !== undefined && this.channels.delete(handle);
  }

  writeFile(path: string, content: string): boolean {
    const file = this.writableFile(path);
    if (file) file.content = "";
    return file !== undefined && this.write(file, 0, content);
  }

  appendFile(path: string, content: string): boolean {
    const file = this.writableFile(path);
    return file !== undefined && this.write(file, file.content.length, content);
  }

  copy(from: string, to: string): boolean {
    const content = this.readFile(from);
    return content !== undefined && this.writeFile(to, content);
  }

  rename(from: string, to: string): boolean {
    const source = this.existing(from);
    const target = source && this.slot(to);
    if (!source || !target) return false;
    if (target.found === source.found) return true;
    if (source.found === this.root || target.path.startsWith(`${source.path}/`)) return this.refuse("EINVAL");
    if (target.found instanceof File && source.found instanceof Folder) return this.refuse("ENOTDIR");
    if (target.found instanceof Folder && source.found instanceof File) return this.refuse("EISDIR");
    if (target.found instanceof Folder && target.found.size > 0) return this.refuse("ENOTEMPTY");
    target.parent.set(target.name, source.found!);
    return source.parent.delete(source.name);
  }

  delete(path: string): boolean {
    const slot = this.existing(path);
    return slot?.found instanceof Folder ? this.refuse("EISDIR") : (slot?.parent.delete(slot.name) ?? false);
  }

  makeFolder(path: string): boolean {
    const slot = this.slot(path);
    return slot?.found ? this.refuse("EEXIST") : slot !== undefined && this.create(slot, new Folder()) !== undefined;
  }

  removeFolder(path: string): boolean {
    const slot = this.folder(path);
    return (
      slot !== undefined && ((slot.found as Folder).size > 0 ? this.refuse("ENOTEMPTY") : slot.parent.delete(slot.name))
    );
  }

  changeFolder(path: string): boolean {
    const slot = this.folder(path);
    if (slot) this.workingFolder = slot.path;
    return slot !== undefined;
  }

  private write(file: File, at: number, bytes: string): boolean {
    const { content } = file;
    const cost = Math.max(0, at - content.length) + bytes.length;
    if (cost > this.bytesLeft) return this.refuse("ENOSPC");
    this.bytesLeft -= cost;
    file.content =
      at >= content.length
        ? content.padEnd(at, "\0") + bytes
        : content.slice(0, at) + bytes + content.slice(at + bytes.length);
    return true;
  }

  private file(path: string): File | undefined {
    const found = this.existing(path)?.found;
    return found instanceof Folder ? this.fail("EISDIR") : found;
  }

  private writableFile(path: string): File | undefined {
    const slot = this.slot(path);
    if (slot?.found instanceof Folder) return this.fail("EISDIR");
    return slot && (slot.found ?? this.create(slot, new File("")));
  }

  private folder(path: string): FileSlot | undefined {
    const slot = this.existing(path);
    return slot?.found instanceof File ? this.fail("ENOTDIR") : slot;
  }

  private create<Entry extends File | Folder>({ parent, name }: FileSlot, entry: Entry): Entry | undefined {
    if (this.entriesLeft-- <= 0) return this.fail("ENOSPC");
    parent.set(name, entry);
    return entry;
  }

  private existing(path: string): FileSlot | undefined {
    const slot = this.slot(path);
    if (slot && !slot.found) this.missed(slot.path);
    return slot && (slot.found ? slot : this.fail("ENOENT"));
  }

  private slot(path: string): FileSlot | undefined {
    if (path === "") return this.fail("ENOENT");
    const parts = partsOf(path.startsWith("/") ? path : `${this.workingFolder}/${path}`);
    const slot: FileSlot = { parent: this.root, name: "", found: this.root, path: `/${parts.join("/")}` };
    for (const name of parts) {
      if (!slot.found) this.missed(slot.path);
      if (!(slot.found instanceof Folder)) return this.fail(slot.found ? "ENOTDIR" : "ENOENT");
      Object.assign(slot, { parent: slot.found, name, found: slot.found.get(name) });
    }
    return slot;
  }

  private ensureFolder(parts: string[]): Folder {
    let folder = this.root;
    for (const name of parts) {
      if (!(folder.get(name) instanceof Folder)) folder.set(name, new Folder());
      folder = folder.get(name) as Folder;
    }
    return folder;
  }

  private fail(error: keyof typeof ERRORS): undefined {
    this.errno = ERRORS[error];
    return undefined;
  }

  private refuse(error: keyof typeof ERRORS): false {
    return this.fail(error) ?? false;
  }
}

function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts;
}

class FileChannel extends Channel {
  private fetched = 0;

  constructor(
    private readonly file: File,
    private readonly mode: OpenMode,
    private readonly writeAt: (at: number, bytes: string) => boolean,
  ) {
    super();
  }

  /** Never more than the caller takes, since another handle may change what lies ahead. */
  protected fetch(wanted: number, forLine: boolean): string {
    if (this.mode === "write") return "";
    const { content } = this.file;
    const end = forLine ? content.indexOf("\n", this.fetched) + 1 || content.length : this.fetched + wanted;
    const bytes = content.slice(this.fetched, end);
    this.fetched += bytes.length;
    return bytes;
  }

  write(bytes: string): boolean {
    const at = this.mode === "append" ? this.file.content.length : this.tell();
    if (this.mode === "read" || !this.writeAt(at, bytes)) return false;
    this.seek(at + bytes.length);
    return true;
  }

  override tell(): number {
    return this.fetched - this.buffered;
  }

  override seek(position: number): number | undefined {
    if (position < -1) return undefined;
    this.discardBuffer();
    return (this.fetched = position < 0 ? this.file.content.length : position);
  }
}
