// Processes, signals and what they share.
import type { Builtins } from "../../builtin.js";
import { programs } from "./programs.js";
import { sharing } from "./sharing.js";
import { signals } from "./signals.js";
import { streams } from "./streams.js";
import { tasks } from "./tasks.js";

export const processes: Builtins = { ...programs, ...streams, ...signals, ...tasks, ...sharing };
