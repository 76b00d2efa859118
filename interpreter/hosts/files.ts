import type { Channel } from "./channel.js";

export type OpenMode = "read" | "write" | "update" | "append";

/** Times are seconds since 1970. */
export interface FileStatus {
  size: number;
  mode: number;
  device: number;
  user: number;
  group: number;
  accessed: number;
  modified: number;
  changed: number;
}

export function isFolder(status: FileStatus | undefined): boolean {
  return status !== undefined && (status.mode & 0o170000) === 0o040000;
}

/** Each method gives undefined or false where it fails, and leaves the reason in `errno`. */
export interface FileReader {
  /** C's number for the last failure, which `sys-error` reports. Whoever else calls the system sets it too. */
  errno: number;
  readFile(path: string): string | undefined;
  status(path: string, followLink: boolean): FileStatus | undefined;
  /** The names in a folder, `.` and `..` among them. */
  list(path: string): string[] | undefined;
  realPath(path: string): string | undefined;
  /** Gives a handle. */
  openToRead(path: string, blocking: boolean): number | undefined;
  /** What a handle above 2 stands for. In a real host that is any open descriptor: a file, a pipe or a socket. */
  channel(handle: number): Channel | undefined;
  close(handle: number): boolean;
}

export interface FileWriter {
  writeFile(path: string, content: string): boolean;
  appendFile(path: string, content: string): boolean;
  open(path: string, mode: OpenMode, blocking: boolean): number | undefined;
  copy(from: string, to: string): boolean;
  rename(from: string, to: string): boolean;
  delete(path: string): boolean;
  makeFolder(path: string, mode: number): boolean;
  removeFolder(path: string): boolean;
  changeFolder(path: string): boolean;
}
