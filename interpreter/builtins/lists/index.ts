// Lists and arrays.
import type { Builtins } from "../../builtin.js";
import { basics } from "./basics.js";

export const lists: Builtins = { ...basics };
