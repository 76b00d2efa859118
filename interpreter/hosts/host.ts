// The evaluator's only way to the world. Strings here are bytes, like newLISP's.
import type { FileReader, FileWriter } from "./files.js";
import type { Foreign } from "./foreign.js";
import type { Network } from "./network.js";
import type { Processes } from "./processes.js";
import type { System, Terminal } from "./system.js";

/** What can do harm stands behind a method, which throws a Refusal in a host that does not do such things. */
export interface Host {
  readonly terminal: Terminal;
  readonly system: System;
  readonly files: FileReader;
  fileWriter(): FileWriter;
  processes(): Processes;
  network(): Network;
  foreign(): Foreign;
}
