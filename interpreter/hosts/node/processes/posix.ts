// What the parts of this folder need of the C library and of descriptors.
import { detailedError } from "../../../errors.js";
import { Libc } from "../posix/libc.js";

const fs = process.getBuiltinModule("node:fs");

const PROTOTYPES = {
  pipe: "int pipe(void *)",
  socketpair: "int socketpair(int, int, int, void *)",
  fcntl: "int fcntl(int, int, ...)",
  ioctl: "int ioctl(int, unsigned long, ...)",
  poll: "int poll(void *, unsigned long, int)",
  read: "long read(int, void *, size_t)",
  write: "long write(int, void *, size_t)",
  lockf: "int lockf(int, int, int64_t)",
  lseek: "int64_t lseek(int, int64_t, int)",
  tcgetattr: "int tcgetattr(int, void *)",
  tcsetattr: "int tcsetattr(int, int, void *)",
  spawn: "int posix_spawn(void *, void *, void *, void *, void *, void *)",
  initActions: "int posix_spawn_file_actions_init(void *)",
  destroyActions: "int posix_spawn_file_actions_destroy(void *)",
  addDup: "int posix_spawn_file_actions_adddup2(void *, int, int)",
  addClose: "int posix_spawn_file_actions_addclose(void *, int)",
  initAttributes: "int posix_spawnattr_init(void *)",
  setFlags: "int posix_spawnattr_setflags(void *, short)",
  setDefaultSignals: "int posix_spawnattr_setsigdefault(void *, void *)",
  sigaddset: "int sigaddset(void *, int)",
  waitpid: "int waitpid(int, void *, int)",
  kill: "int kill(int, int)",
  signal: "intptr_t signal(int, intptr_t)",
  setitimer: "int setitimer(int, void *, void *)",
  getitimer: "int getitimer(int, void *)",
  semget: "int semget(int, int, int)",
  semop: "int semop(int, void *, size_t)",
  semctl: "int semctl(int, int, int, ...)",
} as const;

const [F_GETFD, F_SETFD, FD_CLOEXEC] = [1, 2, 1];
const [AF_UNIX, SOCK_STREAM] = [1, 1];

export class Posix extends Libc<typeof PROTOTYPES> {
  readonly signals = process.getBuiltinModule("node:os").constants.signals;
  /** Otherwise the numbers of macOS are used. */
  readonly isLinux = process.platform === "linux";

  /** `system` is told the reason of each failure, for `sys-error`. */
  constructor(readonly system: { errno: number }) {
    super(PROTOTYPES);
  }

  /** Undefined in place of C's -1. */
  checked(attempt: () => number): number | undefined {
    const result = this.uninterrupted(attempt);
    if (result !== -1) return result;
    this.system.errno = this.errno;
    return undefined;
  }

  /** Two connected descriptors, which no program inherits unless it is given one. */
  pair(kind: "pipe" | "sockets"): [number, number] | undefined {
    const ends = new Int32Array(2);
    const open = (): number =>
      kind === "pipe" ? this.call.pipe(ends) : this.call.socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
    if (this.checked(open) === undefined) return undefined;
    for (const end of ends) this.setInherited(end, false);
    return [ends[0]!, ends[1]!];
  }

  setInherited(descriptor: number, inherited: boolean): void {
    this.call.fcntl(descriptor, F_SETFD, "int", inherited ? 0 : FD_CLOEXEC);
  }

  /** The descriptors that any program started now would get. */
  inherited(): number[] {
    const open = fs.readdirSync("/dev/fd").map(Number);
    return open.filter((descriptor) => this.call.fcntl(descriptor, F_GETFD, "int", 0) === 0);
  }

  /** Opens a file without a name, which is gone when the last process has closed it. */
  scratchFile(): number | undefined {
    const path = `${process.getBuiltinModule("node:os").tmpdir()}/nlisp-${crypto.randomUUID()}`;
    try {
      const descriptor = fs.openSync(path, "wx+", 0o600);
      fs.unlinkSync(path);
      return descriptor;
    } catch (error) {
      this.system.errno = Math.abs((error as NodeJS.ErrnoException).errno ?? 0);
      return undefined;
    }
  }

  close(...descriptors: (number | undefined)[]): void {
    for (const descriptor of descriptors) if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function contentOf(file: number): string {
  const buffer = Buffer.allocUnsafe(fs.fstatSync(file).size);
  return buffer.toString("latin1", 0, fs.readSync(file, buffer, 0, buffer.length, 0));
}

export function replaceContent(file: number, content: string): void {
  try {
    for (let done = 0; done < content.length;) done += fs.writeSync(file, content.slice(done), done, "latin1");
    fs.ftruncateSync(file, content.length);
  } catch (error) {
    throw detailedError("I/O error", `cannot write a temporary file: ${(error as Error).message}`);
  }
}
