import type { Host } from "../host.js";
import type { Foreign } from "./foreign.js";

export function createRealForeign(_host: Host): Foreign {
  return {};
}
