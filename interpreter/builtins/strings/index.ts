// Strings and regular expressions.
import type { Builtins } from "../../builtin.js";
import { conversions } from "./conversions.js";

export const strings: Builtins = { ...conversions };
