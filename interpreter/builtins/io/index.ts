// Printing, files and the environment.
import type { Builtins } from "../../builtin.js";
import { printing } from "./printing.js";

export const io: Builtins = { ...printing };
