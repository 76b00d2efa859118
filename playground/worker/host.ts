// The sandbox as a reader meets it: with files that can be changed, since they are in memory, and a clock that runs.
import { encodeUtf8 } from "../../interpreter/bytes.js";
import { BudgetExceeded, Refusal } from "../../interpreter/errors.js";
import type { FileWriter } from "../../interpreter/hosts/files.js";
import type { Host } from "../../interpreter/hosts/host.js";
import { CapturingTerminal, SandboxSystem } from "../../interpreter/hosts/sandbox-system.js";
import { MemoryFiles } from "./memory-files.js";
import type { SiteFiles } from "./site.js";

/** Milliseconds since 1970. */
export type Clock = () => number;

export const NEEDS_MACHINE = { processes: "run programs", network: "use the network", foreign: "call C" };
export const NO_STANDARD_MODULES = "have newLISP's standard modules";

const PROJECT_FOLDER = "/project";
const NEWLISP_FOLDER = "/usr/share/newlisp";
/** A loop that waits for a connection would use up its steps only after minutes of errors. */
const MOST_REFUSALS = 1000;

export class PageHost implements Host {
  readonly terminal: CapturingTerminal;
  readonly system: PageSystem;
  readonly files: MemoryFiles;
  private readonly refusals = new Set<string>();
  private refusalCount = 0;

  constructor(site: SiteFiles, clock: Clock) {
    const refused = (action: string): void => void this.refusals.add(action);
    this.terminal = new CapturingTerminal(refused);
    this.system = new PageSystem({ NEWLISPDIR: NEWLISP_FOLDER, ...site.index.env }, refused, clock);
    this.files = new MemoryFiles(PROJECT_FOLDER, (path) => {
      if (path.startsWith(`${NEWLISP_FOLDER}/`)) refused(NO_STANDARD_MODULES);
    });
    for (const file of site.modules.keys()) {
      // A library's examples often load it with `module`, as if it were installed.
      const paths = [`${PROJECT_FOLDER}/${file}`, `${NEWLISP_FOLDER}/modules/${file.split("/").at(-1)}`];
      for (const path of paths) this.files.provide(encodeUtf8(path), () => encodeUtf8(site.sourceOf(file)));
    }
  }

  fileWriter(): FileWriter {
    return this.files;
  }

  processes(): never {
    this.refuse(NEEDS_MACHINE.processes);
  }

  network(): never {
    this.refuse(NEEDS_MACHINE.network);
  }

  foreign(): never {
    this.refuse(NEEDS_MACHINE.foreign);
  }

  takeRefusals(): string[] {
    const refusals = [...this.refusals];
    this.refusals.clear();
    this.refusalCount = 0;
    return refusals;
  }

  private refuse(action: string): never {
    this.refusals.add(action);
    throw ++this.refusalCount > MOST_REFUSALS ? new BudgetExceeded("steps") : new Refusal(action);
  }
}

class PageSystem extends SandboxSystem {
  /** Whether `sleep` takes its time. While a set-up runs it only puts the clock forward. */
  waits = false;
  private skipped = 0;
  private waited = 0;

  constructor(
    env: Record<string, string>,
    refused: (action: string) => void,
    private readonly clock: Clock,
  ) {
    super(env, refused);
    this.machine = { ...this.machine, now: () => Math.round((clock() + this.skipped) * 1000) };
  }

  /** A page from a disk has no shared memory to wait on, so this keeps the worker busy. */
  override sleep(milliseconds: number = 0): void {
    if (!this.waits) this.skipped += milliseconds;
    else for (const end = this.clock() + milliseconds; this.clock() < end;);
    if (this.waits) this.waited += milliseconds;
  }

  /** For the budget's backstop, which sleeping does not count against. */
  processorSeconds(): number {
    return (this.clock() - this.waited) / 1000;
  }
}
