// Floats, statistics, matrices and dates.
import type { Builtins } from "../../builtin.js";
import { bits } from "./bits.js";
import { floats } from "./floats.js";
import { transcendental } from "./transcendental.js";
import { wholeNumbers } from "./whole-numbers.js";

export const math: Builtins = {
  ...floats,
  ...wholeNumbers,
  ...bits,
  ...transcendental,
};
