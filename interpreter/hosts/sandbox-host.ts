// The host for code that nobody has vouched for, such as a stranger's pull request.
//
// It holds no means of writing, running, connecting or calling C, so a new built-in has nothing to slip past: asking
// for one is a Refusal. What is left is reading inside a few folders, and a machine that is the same everywhere.
// It trades away libraries that need the world in order to define their names; `--trust` is there for those.
import { Refusal } from "../errors.js";
import { SandboxFiles, type FileAccess } from "./node/files/sandbox-files.js";
import type { Host } from "./host.js";
import { newlispFolder } from "./node/system/newlisp-folder.js";
import { CapturingTerminal, SandboxSystem } from "./sandbox-system.js";

export class SandboxHost implements Host {
  readonly terminal: CapturingTerminal;
  readonly system: SandboxSystem;
  readonly files: SandboxFiles;
  private readonly refusals = new Set<string>();

  /** NEWLISPDIR is readable besides what `access` names. */
  constructor({ searchPath, readable }: FileAccess) {
    const refused = (action: string): void => void this.refusals.add(action);
    const library = newlispFolder();
    this.terminal = new CapturingTerminal(refused);
    this.system = new SandboxSystem(library, refused);
    this.files = new SandboxFiles({ searchPath, readable: [...readable, library] }, refused);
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
