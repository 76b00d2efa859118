import type { Stats } from "node:fs";
import { beforeZero, decodeUtf8 } from "../../../bytes.js";
import { ERRNO } from "../../errno.js";
import type { Terminal } from "../../system.js";
import type { Channel } from "../../channel.js";
import { FileChannel, StreamChannel, type Attempt, type Mover } from "./descriptors.js";
import type { FileReader, FileStatus, FileWriter, OpenMode } from "../../files.js";

// An `import` of node:fs would load Node's streams too, which slows every start.
const fs = process.getBuiltinModule("node:fs");

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND, O_NONBLOCK, S_IFMT } = fs.constants;
const OPEN_FLAGS: Record<OpenMode, number> = {
  read: O_RDONLY,
  write: O_WRONLY | O_CREAT | O_TRUNC,
  update: O_RDWR,
  append: O_RDWR | O_CREAT | O_APPEND,
};

/** What another process needs to know to use a handle that `open` gave. */
export interface SharedFile {
  handle: number;
  mode: OpenMode;
  blocking: boolean;
}

export class RealFiles implements FileReader, FileWriter {
  errno = 0;
  private readonly channels = new Map<number, Channel>();
  private readonly opened = new Map<number, SharedFile>();
  /** The open regular files, each with its inode. */
  private readonly regular = new Map<FileChannel, number>();

  constructor(private readonly terminal: Terminal) {}

  readFile(path: string): string | undefined {
    return this.attempt(() => fs.readFileSync(this.reach(path), "latin1"));
  }

  status(path: string, followLink: boolean): FileStatus | undefined {
    return this.attempt(() => toFileStatus((followLink ? fs.statSync : fs.lstatSync)(native(path))));
  }

  list(path: string): string[] | undefined {
    return this.attempt(() => [".", ".."].concat(fs.readdirSync(native(path), "latin1")));
  }

  realPath(path: string): string | undefined {
    return this.attempt(() => fs.realpathSync.native(native(path), "latin1"));
  }

  openToRead(path: string, blocking: boolean): number | undefined {
    return this.open(path, "read", blocking);
  }

  open(path: string, mode: OpenMode, blocking: boolean): number | undefined {
    if (mode === "write") this.forgetReadAhead();
    const handle = this.attempt(() => fs.openSync(this.reach(path), OPEN_FLAGS[mode] | (blocking ? 0 : O_NONBLOCK)));
    if (handle !== undefined) this.adopt({ handle, mode, blocking });
    return handle;
  }

  adopt({ handle, mode, blocking }: SharedFile): void {
    const status = fs.fstatSync(handle);
    const channel = status.isFile() ? this.file(handle, status.ino, mode) : this.stream(handle, blocking);
    this.channels.set(handle, channel);
    this.opened.set(handle, { handle, mode, blocking });
  }

  describeOpen(): SharedFile[] {
    return [...this.opened.values()];
  }

  channel(handle: number): Channel | undefined {
    return this.channels.get(handle) ?? (this.isOpen(handle) ? this.stream(handle, true) : undefined);
  }

  close(handle: number): boolean {
    const channel = this.channel(handle);
    if (channel instanceof FileChannel) this.regular.delete(channel);
    this.channels.delete(handle);
    this.opened.delete(handle);
    return channel !== undefined && this.succeeds(() => fs.closeSync(handle));
  }

  /** Call this before another process may use the open files. */
  handOver(): void {
    for (const file of this.regular.keys()) file.handOver();
  }

  /** Completes `handOver` for one who has the means to move a descriptor's own position back. */
  rewind(move: Mover): void {
    for (const file of this.regular.keys()) file.rewind(move);
  }

  writeFile(path: string, content: string): boolean {
    this.forgetReadAhead();
    return this.succeeds(() => fs.writeFileSync(this.reach(path), content, "latin1"));
  }

  appendFile(path: string, content: string): boolean {
    return this.succeeds(() => fs.appendFileSync(this.reach(path), content, "latin1"));
  }

  copy(from: string, to: string): boolean {
    this.forgetReadAhead();
    return this.succeeds(() => {
      const [source, target] = [this.reach(from), this.reach(to)];
      // Node's own copying is for regular files, and would change the mode of one that exists.
      if (fs.statSync(source).isFile() && !fs.existsSync(target)) fs.copyFileSync(source, target);
      else fs.writeFileSync(target, fs.readFileSync(source));
    });
  }

  rename(from: string, to: string): boolean {
    return this.succeeds(() => fs.renameSync(native(from), native(to)));
  }

  delete(path: string): boolean {
    return this.succeeds(() => fs.unlinkSync(native(path)));
  }

  makeFolder(path: string, mode: number): boolean {
    return this.succeeds(() => fs.mkdirSync(native(path), mode & 0o7777));
  }

  removeFolder(path: string): boolean {
    return this.succeeds(() => fs.rmdirSync(native(path)));
  }

  changeFolder(path: string): boolean {
    return this.succeeds(() => process.chdir(decodeUtf8(beforeZero(path))));
  }

  private file(handle: number, inode: number, mode: OpenMode): FileChannel {
    const beforeWriting = (): void => this.forgetReadAhead(inode);
    const file = new FileChannel(handle, this.attempt, { appends: mode === "append", beforeWriting });
    this.regular.set(file, inode);
    return file;
  }

  private stream(handle: number, blocking: boolean): StreamChannel {
    return new StreamChannel(handle, this.attempt, { blocking, beforeWaiting: () => this.terminal.flush() });
  }

  /** Of one file, or of all. */
  private forgetReadAhead(changed?: number): void {
    for (const [file, inode] of this.regular) if (file.buffered > 0 && inode === (changed ?? inode)) file.forget();
  }

  /** The descriptors of Node's event loop have no file type, and are not a program's to use. */
  private isOpen(handle: number): boolean {
    if (this.attempt(() => fs.fstatSync(handle).mode & S_IFMT)) return true;
    this.errno = ERRNO.EBADF;
    return false;
  }

  /** For a path that is about to be opened: it may name a pipe that blocks, or the terminal itself. */
  private reach(path: string): Buffer {
    this.terminal.flush();
    return native(path);
  }

  private readonly attempt: Attempt = (call) => {
    try {
      return call();
    } catch (error) {
      const { errno, code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      this.errno = errno === undefined ? ERRNO.EINVAL : Math.abs(errno);
      return undefined;
    }
  };

  private succeeds(call: () => void): boolean {
    return this.attempt(() => (call(), true)) ?? false;
  }
}

function native(path: string): Buffer {
  return Buffer.from(beforeZero(path), "latin1");
}

function toFileStatus({ size, mode, rdev, uid, gid, atimeMs, mtimeMs, ctimeMs }: Stats): FileStatus {
  const seconds = (milliseconds: number): number => Math.floor(milliseconds / 1000);
  const times = { accessed: seconds(atimeMs), modified: seconds(mtimeMs), changed: seconds(ctimeMs) };
  return { size, mode, device: rdev, user: uid, group: gid, ...times };
}
