// Calls to C.
import type { Builtins } from "../../builtin.js";
import { addresses } from "./addresses.js";
import { importing } from "./importing.js";

export const foreign: Builtins = { ...importing, ...addresses };
