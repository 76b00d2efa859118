// Processes, signals and what they share.
import type { Builtins } from "../../builtin.js";

export const processes: Builtins = {};
