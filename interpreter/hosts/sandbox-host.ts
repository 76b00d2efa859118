// The host for code that nobody has vouched for, such as a stranger's pull request.
//
// It holds no means of writing, running, connecting or calling C, so a new built-in has nothing to slip past: asking
// for one is a Refusal. What is left is reading inside a few folders, and a machine that is the same everywhere.
// It trades away libraries that need the world in order to define their names; `--trust` is there for those.
import { Refusal } from "../errors.js";
import { ERRNO } from "./errno.js";
import type { FileReader } from "./files.js";
import type { Host } from "./host.js";
import { CapturingTerminal, SandboxSystem } from "./sandbox-system.js";

export interface SandboxOptions {
  /** What the program may read. The default is nothing. `refused` takes the end of "the sandbox does not …". */
  files?: (refused: (action: string) => void) => FileReader;
  /** All that `env` gives. */
  env?: Readonly<Record<string, string>>;
}

export class SandboxHost implements Host {
  readonly terminal: CapturingTerminal;
  readonly system: SandboxSystem;
  readonly files: FileReader;
  private readonly refusals = new Set<string>();

  constructor({ files = noFiles, env = {} }: SandboxOptions = {}) {
    const refused = (action: string): void => void this.refusals.add(action);
    this.terminal = new CapturingTerminal(refused);
    this.system = new SandboxSystem(env, refused);
    this.files = files(refused);
  }

  fileWriter(): never {
    this.refuse("change files");
  }

  processes(): never {
    this.refuse("run programs");
  }

  network(): never {
    this.refuse("use the network");
  }

  foreign(): never {
    this.refuse("call C");
  }

  /** What was refused since the last time. Each reads as the end of "the sandbox does not …". */
  takeRefusals(): string[] {
    const refusals = [...this.refusals];
    this.refusals.clear();
    return refusals;
  }

  private refuse(action: string): never {
    this.refusals.add(action);
    throw new Refusal(action);
  }
}

function noFiles(): FileReader {
  const fail = (errno: number) => (): undefined => void (files.errno = errno);
  const [missing, notOpen] = [fail(ERRNO.ENOENT), fail(ERRNO.EBADF)];
  const files: FileReader = {
    errno: 0,
    readFile: missing,
    status: missing,
    list: missing,
    realPath: missing,
    openToRead: missing,
    channel: notOpen,
    close: () => notOpen() ?? false,
  };
  return files;
}
