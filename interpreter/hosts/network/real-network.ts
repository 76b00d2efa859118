import type { Host } from "../host.js";
import type { Network } from "./network.js";

export function createRealNetwork(_host: Host): Network {
  return {};
}
