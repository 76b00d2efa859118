// Shared pages and semaphores. A page is a file without a name, since a copy could not map memory at the same address.
import { ERRNO } from "../../errno.js";
import { contentOf, replaceContent, type Posix } from "./posix.js";
import type { Sharing } from "../../processes.js";

const [F_ULOCK, F_LOCK] = [0, 1];
const [IPC_PRIVATE, IPC_CREAT, IPC_RMID] = [0, 0o1000, 0];
const LARGEST_CHANGE = 32_767;

export class RealSharing implements Sharing {
  /** The descriptors of their files. */
  readonly pages = new Set<number>();

  constructor(private readonly posix: Posix) {}

  createPage(): number | undefined {
    const page = this.posix.scratchFile();
    if (page !== undefined) this.pages.add(page);
    return page;
  }

  isPage(page: number): boolean {
    return this.pages.has(page);
  }

  readPage(page: number): string {
    return this.alone(page, () => contentOf(page));
  }

  writePage(page: number, content: string): void {
    this.alone(page, () => replaceContent(page, content));
  }

  releasePage(page: number): void {
    this.pages.delete(page);
    this.posix.close(page);
  }

  createSemaphore(): number | undefined {
    return this.posix.checked(() => this.posix.call.semget(IPC_PRIVATE, 1, IPC_CREAT | 0o600));
  }

  semaphoreValue(id: number): number | undefined {
    const GETVAL = this.posix.isLinux ? 12 : 5;
    return this.control(id, GETVAL);
  }

  changeSemaphore(id: number, change: number, interrupted: () => void): boolean {
    const { posix } = this;
    const fits = Math.abs(change) <= LARGEST_CHANGE;
    // `struct sembuf` is an index, the change and flags.
    while (fits && posix.call.semop(id, Int16Array.of(0, change, 0), 1) !== 0) {
      posix.system.errno = posix.errno;
      if (!posix.failedWith("EINTR")) return false;
      interrupted();
    }
    if (!fits) posix.system.errno = ERRNO.EINVAL;
    return fits;
  }

  removeSemaphore(id: number): boolean {
    return this.control(id, IPC_RMID) !== undefined;
  }

  private control(id: number, command: number): number | undefined {
    return this.posix.checked(() => this.posix.call.semctl(id, 0, command, "long", 0));
  }

  /** So that nobody reads half of what another writes. */
  private alone<Result>(page: number, use: () => Result): Result {
    const { posix } = this;
    posix.uninterrupted(() => posix.call.lockf(page, F_LOCK, 0));
    try {
      return use();
    } finally {
      posix.call.lockf(page, F_ULOCK, 0);
    }
  }
}
