// Sockets and HTTP.
import type { Builtins } from "../../builtin.js";

export const network: Builtins = {};
