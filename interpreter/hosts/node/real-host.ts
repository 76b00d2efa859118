// The host that really does what a program asks.
import type { FileWriter } from "../files.js";
import { RealFiles } from "./files/real-files.js";
import type { Foreign } from "../foreign.js";
import { createRealForeign } from "./real-foreign.js";
import type { Host } from "../host.js";
import type { Network } from "../network.js";
import { createRealNetwork } from "./network/real-network.js";
import type { Processes } from "../processes.js";
import { createRealProcesses } from "./processes/real-processes.js";
import { RealSystem } from "./system/real-system.js";
import { RealTerminal } from "./system/real-terminal.js";
import type { Terminal } from "../system.js";

export class RealHost implements Host {
  readonly system: RealSystem;
  readonly files: RealFiles;
  /** Whether what `fork` and `process` started goes on when this process exits on purpose. */
  leavesChildren = false;
  private readonly started: { processes?: Processes; network?: Network; foreign?: Foreign } = {};

  constructor(readonly terminal: Terminal = new RealTerminal()) {
    this.system = new RealSystem(terminal);
    this.files = new RealFiles(terminal);
  }

  fileWriter(): FileWriter {
    return this.files;
  }

  // What follows may block, or write to the same terminal, so what was printed before must go out first.

  processes(): Processes {
    this.terminal.flush();
    this.files.handOver();
    return (this.started.processes ??= createRealProcesses(this));
  }

  network(): Network {
    this.terminal.flush();
    return (this.started.network ??= createRealNetwork(this));
  }

  foreign(): Foreign {
    this.terminal.flush();
    return (this.started.foreign ??= createRealForeign(this));
  }
}
