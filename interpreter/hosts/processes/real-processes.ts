import type { Host } from "../host.js";
import type { Processes } from "./processes.js";

export function createRealProcesses(_host: Host): Processes {
  return {};
}
