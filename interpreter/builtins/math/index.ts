// Floats, statistics, matrices and dates.
import type { Builtins } from "../../builtin.js";

export const math: Builtins = {};
