// Sockets and HTTP.
import type { Builtins } from "../../builtin.js";
import { connections } from "./connections.js";
import { packets } from "./packets.js";
import { remote } from "./remote.js";
import { settings } from "./settings.js";
import { transfers } from "./transfers.js";
import { urls } from "./urls.js";

export const network: Builtins = { ...connections, ...transfers, ...settings, ...packets, ...remote, ...urls };
