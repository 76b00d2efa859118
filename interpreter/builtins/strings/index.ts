// Strings and regular expressions.
import type { Builtins } from "../../builtin.js";
import { characters } from "./characters.js";
import { conversions } from "./conversions.js";
import { patterns } from "./patterns.js";
import { splitting } from "./splitting.js";

export const strings: Builtins = { ...characters, ...conversions, ...patterns, ...splitting };
